using PSCurveFit.Data;

namespace PSCurveFit.Fitting;

/// <summary>What came of one input. The target is the input that an error is about.</summary>
internal sealed record BatchOutcome(object? Target)
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null if nothing was fitted.</summary>
    public SetOutcome? Fitted { get; init; }

    /// <summary>Sets that wait to be fitted together.</summary>
    public IReadOnlyList<DataSet> Held { get; init; } = [];

    public FitException? Error { get; init; }
}

/// <summary>
/// Fits many inputs in parallel, with the outcomes in input order. One bad input is an outcome like any other.
/// </summary>
internal sealed class Batch(IBatchMethod method, Workers workers) : IDisposable
{
    /// <summary>Reads an input into data sets, and adds to the notes what it detected.</summary>
    public delegate List<DataSet> Reader(Workers workers, List<string> notes);

    public OrderedWork<BatchOutcome> Work { get; } = new(workers);

    public void Add(IEnumerable<(object? Target, Reader Read)> inputs) =>
        Work.Add(inputs.Select(input => Guarded(input.Target, ReadAndFit(input.Target, input.Read))));

    public void AddTogether(List<DataSet> sets) =>
        Work.Add([
            Guarded(null, (threads, _) => new BatchOutcome(null) { Fitted = method.FitTogether(sets, threads) }),
        ]);

    public void Dispose() => Work.Dispose();

    private static OrderedWork<BatchOutcome>.Work Guarded(object? target, OrderedWork<BatchOutcome>.Work work) =>
        (threads, addAfter) =>
        {
            try
            {
                return work(threads, addAfter);
            }
            catch (FitException error)
            {
                return new BatchOutcome(target) { Error = error };
            }
            catch (OutOfMemoryException)
            {
                string message =
                    $"{target ?? "The input"} does not fit in memory. Split it, or lower {Setting.ThrottleLimit}.";
                return new BatchOutcome(target) { Error = new FitException(Fault.LimitExceeded, message) };
            }
        };

    // The sets of one input become jobs of their own, so that they too are fitted in parallel.
    private OrderedWork<BatchOutcome>.Work ReadAndFit(object? target, Reader read) =>
        (threads, addAfter) =>
        {
            List<string> notes = [];
            List<DataSet> sets = method.Stack(read(threads, notes));
            if (sets.Count == 1)
            {
                return Fit(target, sets[0], threads) with { Notes = notes };
            }
            addAfter(sets.Select(set => Guarded(target ?? set.Group, (share, _) => Fit(target, set, share))));
            return new BatchOutcome(target) { Notes = notes };
        };

    private BatchOutcome Fit(object? target, DataSet set, Workers threads) =>
        method.Hold(set) is { } held
            ? new BatchOutcome(target) { Held = [held] }
            : new BatchOutcome(target) { Fitted = method.FitAlone(set, threads) };
}
