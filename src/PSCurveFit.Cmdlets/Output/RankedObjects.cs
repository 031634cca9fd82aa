using System.Management.Automation;
using PSCurveFit.Discovery.Formulas;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>Results with their place in a ranking of models.</summary>
internal static class RankedObjects
{
    /// <summary>The type name under which a result prints as a ranking's row.</summary>
    public const string RowType = "PSCurveFit.FitResult#Ranked";

    private static readonly string[] Names = ["Rank", "Name", "Weight"];

    public static PSObject Wrap(RankedModel model, int rank) => Wrap(model.Fit, [rank, model.Name, model.Weight]);

    /// <summary>For a result that has come through a job or a file.</summary>
    public static PSObject WrapLike(FitSummary fit, PSObject copy) =>
        Wrap(fit, Array.ConvertAll(Names, name => copy.Properties[name]?.Value));

    private static PSObject Wrap(FitSummary fit, object?[] values)
    {
        PSObject wrapped = ResultObjects.Wrap(fit, own: [.. Names.Select((name, i) => (name, values[i]))]);
        wrapped.TypeNames.Insert(0, RowType);
        return wrapped;
    }
}
