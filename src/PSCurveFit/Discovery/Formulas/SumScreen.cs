using PSCurveFit.Data;
using PSCurveFit.Models;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// The best quick fit of every candidate that has been tried on one sample. The fits of one call are independent of
/// each other and are entered in order, so threads change nothing.
/// </summary>
internal sealed class SumScreen(DataSet sample, ModelCriterion criterion)
{
    // A rough fit that is this many times the lowest objective is not taken further.
    private const double HopelessFactor = 10;

    // Some frequency or other takes a wave through fewer values of x, whatever y is.
    private const int LeastPlacesForWave = 10;

    private readonly Dictionary<string, ScreenedSum> fits = [];
    private readonly HashSet<string> tried = [];

    private readonly int places = sample.Places().Count();

    public DataSet Sample => sample;

    public ModelCriterion Criterion => criterion;

    /// <summary>The best first.</summary>
    public List<ScreenedSum> Ranked() =>
        [.. fits.Values.OrderBy(fit => fit.Score).ThenBy(fit => fit.Sum.Key, StringComparer.Ordinal)];

    public ScreenedSum? Find(TermSum sum) => fits.TryGetValue(sum.Key, out ScreenedSum? fit) ? fit : null;

    /// <summary>Whether a fit's shapes are determined, and it has no pole.</summary>
    public bool IsSound(ScreenedSum fit) =>
        Determination.Holds(fit, this) && !Poles.LieInRange(fit.Bound, fit.Values, sample);

    /// <summary>How plainly a fit's neighbouring residuals go together. Noise gives about 0 +/- 1.</summary>
    public double PatternOf(ScreenedSum fit) =>
        fit.Objective <= 2 * criterion.Floor
            ? 0
            : ResidualPattern.Strength(sample, fit.Model.WeightedResiduals(fit.Values, sample));

    /// <summary>Fits those that are sensible and new.</summary>
    public void Try(IEnumerable<SumProposal> proposals, Workers workers)
    {
        bool IsWorthTrying(SumProposal proposal) =>
            proposal.Sum.IsSensible && CanJudge(proposal.Sum) && tried.Add(AttemptOf(proposal));

        double hopeless =
            HopelessFactor * fits.Values.Select(fit => fit.Objective).DefaultIfEmpty(double.PositiveInfinity).Min();
        Fit([.. proposals.Where(IsWorthTrying)], (_, fit) => fit.Run(hopeless), workers);
    }

    /// <summary>Enters fits that are near their minima, from this screen or another.</summary>
    public void Polish(IEnumerable<ScreenedSum> rough, Workers workers) =>
        Fit(
            [.. rough.Select(fit => new SumProposal(fit.Sum, fit))],
            (proposal, fit) => fit.Polish(proposal.Parent!.Values, Polishing.Thorough),
            workers
        );

    // A sum of shapes has many minima, and so is tried again from each parent. A lone shape is tried once from its own
    // values with another background, and once afresh.
    private static string AttemptOf(SumProposal proposal) =>
        proposal switch
        {
            { Parent: null } or { Sum.Shapes: [] } => proposal.Sum.Key,
            { Sum.Shapes: [var only] } => $"{proposal.Sum.Key} from {proposal.Parent.Sum.Shapes.Contains(only)}",
            _ => $"{proposal.Sum.Key} from {proposal.Parent.Sum.Key} without {proposal.Dropped}",
        };

    // One of two shapes is free to serve a point or two, and of unlike ones there are hundreds of pairs to try.
    private static double LeastPlacesForEachParameter(TermSum sum) =>
        sum.Foreground switch
        {
            { Length: < 2 } => 0,
            _ when sum.Shapes.Length == 0 => 2.5,
            _ when sum.Foreground.All(term => term == LibraryTerms.Exponential) => 0,
            _ => 5,
        };

    // With a parameter for each x, a curve passes through the means of any replicates. Only a line may.
    private bool CanJudge(TermSum sum) =>
        criterion.CanJudge(sum.ParameterCount)
        && sum.ParameterCount <= Math.Max(2, places - 1)
        && places >= sum.ParameterCount * LeastPlacesForEachParameter(sum)
        && (places >= LeastPlacesForWave || !Array.Exists(sum.Shapes, term => term.IsWave));

    private ScreenedSum Scored(TermSum sum, BoundModel bound, Candidate found)
    {
        double obscurity = sum.Obscurity + Misuse.Obscurity(sum, found.Values, sample);
        return new ScreenedSum(sum, bound, found.Values, found.Objective)
        {
            Obscurity = obscurity,
            Score = criterion.Misfit(found.Objective) + criterion.Penalty(sum.ParameterCount, obscurity),
        };
    }

    private void Fit(SumProposal[] proposals, Func<SumProposal, QuickFit, Candidate?> run, Workers workers)
    {
        var found = new ScreenedSum?[proposals.Length];
        void FitOne(int i, int worker)
        {
            using var fit = new QuickFit(proposals[i], sample, workers.Cancellation);
            if (run(proposals[i], fit) is { } best)
            {
                found[i] = Scored(proposals[i].Sum, fit.Bound, best);
            }
        }

        try
        {
            workers.For(proposals.Length, FitOne);
        }
        finally
        {
            // When time runs out, the fits that were finished still count.
            foreach (ScreenedSum fit in found.OfType<ScreenedSum>())
            {
                if (!(Find(fit.Sum)?.Objective <= fit.Objective))
                {
                    fits[fit.Sum.Key] = fit;
                }
            }
        }
    }
}
