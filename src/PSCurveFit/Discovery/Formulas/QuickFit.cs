using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Fits one candidate with a few attempts of the search for a start, where a whole search makes dozens.
/// </summary>
internal sealed class QuickFit : IDisposable
{
    // A draw costs a fraction of an iteration, so the best of several is taken downhill.
    private const int DrawsForEachParameter = 6;

    // Attempts that end so near each other have found one minimum, which is then taken to be the lowest.
    private const double SameLevel = 0.02;

    // Most candidates are far off, which a few steps show.
    private static readonly Polishing Rough = new(8, 1e-2);

    private readonly SumProposal proposal;
    private readonly DataSet sample;
    private readonly CancellationToken cancellation;
    private readonly CandidateEvaluator evaluator;
    private readonly int[] nonlinear;
    private Candidate? best;

    public QuickFit(SumProposal proposal, DataSet sample, CancellationToken cancellation)
    {
        this.proposal = proposal;
        this.sample = sample;
        this.cancellation = cancellation;
        Bound = CompiledSums.Of(proposal.Sum);
        nonlinear = Bound.Structure.Nonlinear;
        evaluator = new CandidateEvaluator(Bound.Model, sample, Bound.Bounds, cancellation);
    }

    public BoundModel Bound { get; }

    /// <summary>Null if it cannot be evaluated, or only with complex values.</summary>
    /// <param name="hopeless">A fit whose objective stays above this is left rough.</param>
    public Candidate? Run(double hopeless)
    {
        if (nonlinear.Length == 0)
        {
            Offer(evaluator.Score(Bound.Bounds.Fill(Bound.Given)));
            return best;
        }
        double[] inherited = Inherited();
        int[] open = Array.FindAll(nonlinear, j => double.IsNaN(inherited[j]));
        if (open.Length == 0)
        {
            Offer(evaluator.Polish(Bound.Bounds.Fill(inherited), Rough));
        }
        else
        {
            Draw(inherited, open, attempts: open.Length + 1);
        }
        if (open.Length < nonlinear.Length && proposal.Sum.Shapes.Length == 1)
        {
            Draw(Bound.Given, nonlinear, attempts: 1);
        }
        return best?.Objective < hopeless ? Polish(best.Values, Polishing.Quick) : best;
    }

    /// <summary>Takes a fit of another sample, or a rough one, to its minimum.</summary>
    public Candidate? Polish(double[] values, Polishing how)
    {
        Offer(evaluator.Polish(values, how));
        return best;
    }

    public void Dispose() => evaluator.Dispose();

    /// <summary>The parent's values for each shape that it has too, and NaN for the rest.</summary>
    private double[] Inherited()
    {
        double[] values = [.. Bound.Given];
        proposal.Start?.CopyTo(values, 0);
        List<FormulaTerm?> unused =
        [
            .. proposal.Parent?.Sum.Shapes.Select((term, i) => i == proposal.Dropped ? null : term) ?? [],
        ];
        for (int shape = 0; shape < proposal.Sum.Shapes.Length; shape++)
        {
            int same = unused.IndexOf(proposal.Sum.Shapes[shape]);
            if (same >= 0)
            {
                proposal.Parent!.ValuesOf(same).CopyTo(values, proposal.Sum.StartOf(shape));
                unused[same] = null;
            }
        }
        return values;
    }

    private void Draw(double[] given, int[] open, int attempts)
    {
        var features = new DataFeatures(Bound.Structure, sample, Unexplained());
        var sampler = new StartSampler(Bound.Structure, Bound.Bounds, features, new SeededRandom(open.Length));
        double[] known = Bound.Bounds.Fill(given);
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            Candidate? start = evaluator.BestOf(DrawsForEachParameter * (1 + open.Length), _ =>
                sampler.Draw(known, open)
            );
            Candidate? found = start == null ? null : evaluator.Polish(start.Values, Rough);
            bool isConfirmed =
                found != null && best != null && Math.Abs(found.Objective / best.Objective - 1) < SameLevel;
            Offer(found);
            if (start == null || isConfirmed)
            {
                return;
            }
        }
    }

    /// <summary>Where a new term is looked for: in the residuals of a parent that it joins, or else in y.</summary>
    private double[] Unexplained() =>
        proposal.Parent is { } parent && parent.Sum.Shapes.Length < proposal.Sum.Shapes.Length
            ? parent.Model.WeightedResiduals(parent.Values, sample, cancellation)
            : sample.Y;

    private void Offer(Candidate? found)
    {
        if (found != null && found.Beats(best) && evaluator.ComplexShare(found.Values) == 0)
        {
            best = found;
        }
    }
}
