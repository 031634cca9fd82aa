using PSCurveFit.Data;
using PSCurveFit.Fitting;

namespace PSCurveFit.Discovery;

/// <summary>What a search found in one set. A search that has more to hand over derives from this.</summary>
/// <param name="Data">The set, whose own remarks must be given even if there is no result to carry them.</param>
/// <param name="Results">What is to be logged and emitted, which may be nothing.</param>
internal record Finding(DataSet Data, IReadOnlyList<FitResult> Results) : SetOutcome(Results)
{
    /// <summary>About the search as a whole. No result holds them.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];
}

/// <summary>
/// Searches one set, which has one input and at least one point, and is not yet reduced or weighted. Several threads
/// call it at once. It reports the steps that are done and their total, from any thread.
/// </summary>
internal delegate T SetSearch<out T>(DataSet data, Workers workers, Action<int, int> progress)
    where T : Finding;
