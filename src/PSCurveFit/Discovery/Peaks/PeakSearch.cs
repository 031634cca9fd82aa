namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Finds the peaks of one spectrum. Plain bumps seed a model, and rounds of local changes improve it, each with the
/// noise
/// measured anew from what the last left, until nothing changes.
/// </summary>
/// <param name="mainSign">The sign that most peaks are taken to have.</param>
internal sealed class PeakSearch(
    Spectrum spectrum,
    PeakChoices choices,
    int mainSign,
    SpectrumNoise noise,
    ShapeRunners runners
)
{
    public const int MostRounds = 7;

    // A peak is judged again if the noise at its place and scale has changed by this factor.
    private const double OtherNoise = 1.5;

    // Each peak is thought over about so many times in a round, as its neighbours change.
    private const int RethinksPerPeak = 2;

    // A peak that has moved by less than this many widths is the same one.
    private const double SamePlace = 0.2;

    private readonly BaselineChoice baselines = new(spectrum, choices.Baseline);
    private PeakEditor editor = new(noise, new Prices(spectrum, choices, mainSign), runners);

    /// <summary>The best so far, which stands if the search is cancelled.</summary>
    public Decomposition Best { get; private set; } = Decomposition.Empty(spectrum);

    public SpectrumNoise Noise => editor.Noise;

    private int CountMiss =>
        choices.Count is int wanted ? Math.Abs(new PeakFormula(Best, choices).Peaks.Length - wanted) : 0;

    public void Run(Action<int> roundDone)
    {
        Seed();
        for (int round = 1; round <= MostRounds; round++)
        {
            Decomposition before = Best;
            Best = editor.Prune(Best);
            RethinkUnsettled();
            Best = editor.Refit(Best);
            Best = editor.Add(Best, editor.Bumps(Best), kept => Best = kept);
            Best = baselines.Improve(Best, editor);
            MeasureNoise();
            roundDone(round);
            if (round > 1 && HasSettled(before))
            {
                break;
            }
        }
        Best = editor.Prune(Best);
    }

    /// <summary>Each search judges both by its own noise, which favours its own answer.</summary>
    public bool Beats(PeakSearch other)
    {
        double LeadAsSeenBy(PeakSearch judge)
        {
            Func<Decomposition, Prices, double> costOf = judge.editor.Judge(judge.Best);
            return costOf(other.Best, other.editor.Prices) - costOf(Best, editor.Prices);
        }
        return CountMiss == other.CountMiss
            ? LeadAsSeenBy(this) + LeadAsSeenBy(other) > 0
            : CountMiss < other.CountMiss;
    }

    /// <summary>Brings the peaks to the number and the shapes that are to be reported.</summary>
    public void Finish()
    {
        var finishing = new Finishing(editor, choices);
        Best = finishing.WithCount(Best, kept => Best = kept);
        Best = finishing.WithBestShapes(Best);
    }

    private void Seed()
    {
        const int leastPointsPerSeed = 6;
        List<Bump> bumps = PeakScan.Of(spectrum, spectrum.Y, Noise.Weights, editor.Prices.OfPlainPeak);
        int most = Math.Min(PeakChoices.MostPeaks, spectrum.Count / leastPointsPerSeed);
        Peak[] seeds = [.. Seeds.Of(bumps, Noise, editor.Prices).Take(most).Select(PeakShape.Gaussian.Drawn)];
        Decomposition seeded = Best.Replace([], seeds, Best.Baseline);
        Focus overview = editor.Overview(seeded);
        Best = editor.Refit(overview.Adopt(overview.FitBaseline(baselines.First(seeded, editor))));
    }

    private void RethinkUnsettled()
    {
        List<Outline> done = [];
        for (int budget = RethinksPerPeak * (Best.Peaks.Length + 3); budget > 0; budget--)
        {
            // The tallest first, since their errors swamp the rest, but each has its turn before any has another.
            Peak? next = Best
                .Peaks.Where(peak => !peak.IsSettled)
                .OrderBy(peak => done.Count(place => place.WidthsFrom(peak.Outline) < SamePlace))
                .ThenByDescending(peak => Math.Abs(peak.Outline.Height))
                .FirstOrDefault();
            if (next == null)
            {
                return;
            }
            done.Add(next.Outline);
            Best = editor.Rethink(Best, next);
        }
    }

    private void MeasureNoise()
    {
        var measured = SpectrumNoise.AfterFit(Best, choices.LeastHeight);
        double RiseAt(Outline place) => measured.VarianceAt(place) / Noise.VarianceAt(place);
        Best = Best.Marking(peak => RiseAt(peak.Outline) is > OtherNoise or < 1 / OtherNoise, settled: false);
        editor = editor.For(measured, place => RiseAt(place) < 1 / OtherNoise);
    }

    private bool HasSettled(Decomposition before) =>
        Best.Baseline.Form.Name == before.Baseline.Form.Name
        && Best.Peaks.Length == before.Peaks.Length
        && Array.TrueForAll(Best.Peaks, peak => peak.IsSettled);
}
