using System.Runtime.CompilerServices;

namespace PSCurveFit.Common;

/// <summary>A way out that a message offers. The phrasebooks show the form of words that each must take.</summary>
internal sealed class Remedy([CallerMemberName] string name = "") : Phrase(name)
{
    public static readonly Remedy GiveStartsApart = new();
    public static readonly Remedy ResumeFromResult = new();
    public static readonly Remedy ResumeFit = new();
    public static readonly Remedy ChooseByStart = new();
    public static readonly Remedy HoldParameter = new();
    public static readonly Remedy HoldSomeParameters = new();
    public static readonly Remedy KeepPositive = new();
    public static readonly Remedy SearchEverywhere = new();
    public static readonly Remedy ShareParameters = new();
    public static readonly Remedy UseRobustLoss = new();
    public static readonly Remedy UseCountingLoss = new();
    public static readonly Remedy CountFromFirstTime = new();
    public static readonly Remedy LeavePointsOut = new();
    public static readonly Remedy RangeOnData = new();
    public static readonly Remedy LookAtResiduals = new();
    public static readonly Remedy LookAtFit = new();
    public static readonly Remedy CheckChosenColumns = new();
    public static readonly Remedy ChooseColumns = new();
    public static readonly Remedy ListTables = new();
    public static readonly Remedy PoolTables = new();
    public static readonly Remedy CheckColumnsAndFormats = new();
    public static readonly Remedy CheckAxes = new();
    public static readonly Remedy ChooseTwoInputs = new();
    public static readonly Remedy NameEncoding = new();
    public static readonly Remedy ChooseLog = new();
    public static readonly Remedy ReplaceReadOnly = new();
    public static readonly Remedy RunShellFirst = new();
    public static readonly Remedy PassValueIn = new();
    public static readonly Remedy RunAsScript = new();
    public static readonly Remedy DrawResult = new();
    public static readonly Remedy ListModels = new();
    public static readonly Remedy TransformY = new();
    public static readonly Remedy ReadColumnsInChoice = new();
    public static readonly Remedy QuoteForVariables = new();
    public static readonly Remedy GiveFileItself = new();
    public static readonly Remedy UseRowNumber = new();
    public static readonly Remedy ReadHashAsText = new();
    public static readonly Remedy FitWithoutErrors = new();
    public static readonly Remedy FitInOneCommand = new();
    public static readonly Remedy EvaluateExpression = new();
    public static readonly Remedy FindIntervals = new();
    public static readonly Remedy CompareFits = new();
    public static readonly Remedy PipeFitsToCompare = new();
}
