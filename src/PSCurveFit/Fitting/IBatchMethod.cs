using PSCurveFit.Data;

namespace PSCurveFit.Fitting;

/// <summary>The results of one set, or of sets that were fitted together.</summary>
internal record SetOutcome(IReadOnlyList<FitResult> Results);

/// <summary>What a batch does with its data sets. Several threads call it at once.</summary>
internal interface IBatchMethod
{
    /// <summary>Joins those sets of one input that are fitted as one.</summary>
    List<DataSet> Stack(List<DataSet> sets);

    /// <summary>Checks a set that is to wait for all the others. Null if each is fitted alone.</summary>
    DataSet? Hold(DataSet set);

    SetOutcome FitAlone(DataSet set, Workers workers);

    SetOutcome FitTogether(List<DataSet> held, Workers workers);
}
