using PSCurveFit.Compilation;

namespace PSCurveFit.Discovery.Peaks;

/// <summary>A runner of each shape's value and derivatives, for one search on one thread.</summary>
internal sealed class ShapeRunners(CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<PeakShape, TapeRunner> runners = [];

    public CancellationToken Cancellation => cancellation;

    public TapeRunner this[PeakShape shape] =>
        runners.TryGetValue(shape, out TapeRunner? runner)
            ? runner
            : runners[shape] = new TapeRunner(shape.Model.Gradient(), cancellation);

    public void Dispose()
    {
        foreach (TapeRunner runner in runners.Values)
        {
            runner.Dispose();
        }
    }
}
