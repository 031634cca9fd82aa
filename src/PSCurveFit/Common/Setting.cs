using System.Runtime.CompilerServices;

namespace PSCurveFit.Common;

/// <summary>Something that the user can set, which a message names.</summary>
internal sealed class Setting([CallerMemberName] string name = "") : Phrase(name)
{
    public static readonly Setting X = new();
    public static readonly Setting Y = new();
    public static readonly Setting Output = new();
    public static readonly Setting XError = new();
    public static readonly Setting YError = new();
    public static readonly Setting Using = new();
    public static readonly Setting Errors = new();
    public static readonly Setting Range = new();
    public static readonly Setting Dummy = new();
    public static readonly Setting Via = new();
    public static readonly Setting Shared = new();
    public static readonly Setting Delimiter = new();
    public static readonly Setting DecimalSeparator = new();
    public static readonly Setting DateFormat = new();
    public static readonly Setting Encoding = new();
    public static readonly Setting Skip = new();
    public static readonly Setting MissingValue = new();
    public static readonly Setting CommentCharacter = new();
    public static readonly Setting WorksheetName = new();
    public static readonly Setting Table = new();
    public static readonly Setting Transpose = new();
    public static readonly Setting GroupBy = new();
    public static readonly Setting Property = new();
    public static readonly Setting ExcludeRange = new();
    public static readonly Setting Weight = new();
    public static readonly Setting Curve = new();
    public static readonly Setting Trials = new();
    public static readonly Setting RemoveOutlier = new();
    public static readonly Setting Parameter = new();
    public static readonly Setting Every = new();
    public static readonly Setting TimeOrigin = new();
    public static readonly Setting Loss = new();
    public static readonly Setting LossScale = new();
    public static readonly Setting NoErrorScaling = new();
    public static readonly Setting TimeoutSeconds = new();
    public static readonly Setting ThrottleLimit = new();
    public static readonly Setting ConfidenceLevel = new();
    public static readonly Setting Method = new();
    public static readonly Setting SampleCount = new();
    public static readonly Setting Count = new();
    public static readonly Setting Direction = new();
    public static readonly Setting Baseline = new();
    public static readonly Setting MinimumHeight = new();
}
