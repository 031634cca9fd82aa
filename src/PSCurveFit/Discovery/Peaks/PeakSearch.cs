namespace PSCurveFit.Discovery.Peaks;

/// <summary>
/// Finds the peaks of one spectrum. Plain bumps seed a model, and rounds of local changes improve it, each with the noise
/// measured anew from what the last left, until nothing changes.
/// </summary>
internal sealed class PeakSearch(Spectrum spectrum, PeakChoices choices, CancellationToken cancellation) : IDisposable
{
    public const int MostRounds = 8;

    // The peaks are judged again if the noise at their scale has changed by this factor.
    private const double OtherNoise = 1.5;

    // Each peak is thought over about so many times in a round, as its neighbours change.
    private const int RethinksPerPeak = 3;

    private readonly ShapeRunners runners = new(cancellation);
    private readonly BaselineChoice baselines = new(spectrum, choices.Baseline);

    /// <summary>The best so far, which stands if the search is cancelled.</summary>
    public Decomposition Best { get; private set; } = Decomposition.Empty(spectrum);

    public SpectrumNoise Noise { get; private set; } = SpectrumNoise.BeforeFit(spectrum);

    public void Dispose() => runners.Dispose();

    public void Run(Action<int>? roundDone = null)
    {
        var editor = new PeakEditor(Noise, new Prices(spectrum, choices, MainSign()), runners);
        Seed(editor);
        for (int round = 1; round <= MostRounds; round++)
        {
            string before = Structure(Best);
            Best = editor.Prune(Best);
            RethinkUnsettled(editor);
            Tune.Show("rethought", Best);
            Best = editor.Refit(Best);
            Best = editor.Add(Best, editor.Bumps(Best), kept => Best = kept);
            Tune.Show("added", Best);
            Best = baselines.Improve(Best, editor);
            Tune.Show("baseline", Best);
            editor = WithNewNoise(editor);
            roundDone?.Invoke(round);
            if (Structure(Best) == before && Array.TrueForAll(Best.Peaks, peak => peak.IsSettled) && round > 1)
            {
                break;
            }
        }
        Best = editor.Prune(Best);
    }

    private static string Structure(Decomposition whole) => $"{whole.Baseline.Form.Name} {whole.Peaks.Length}";

    private int MainSign()
    {
        if (choices.Direction != FitPeakDirection.Auto)
        {
            return choices.Direction == FitPeakDirection.Up ? 1 : -1;
        }
        var focus = new Focus(Best, Noise, runners, [], PeakEditor.Typical(Best));
        return Seeds.MainSign(focus.Adopt(focus.FitBaseline(PolynomialBaseline.Over(spectrum, 1))));
    }

    private void Seed(PeakEditor editor)
    {
        List<Bump> bumps = PeakScan.Of(spectrum, spectrum.Y, Noise.Weights, editor.Prices.OfPlainPeak);
        int most = Math.Min(PeakChoices.MostPeaks, spectrum.Count / 6);
        Peak[] seeds = [.. Seeds.Of(bumps, Noise, editor.Prices).Take(most).Select(PeakShape.Gaussian.Drawn)];
        Decomposition seeded = Best.Replace([], seeds, Best.Baseline);
        Tune.Show($"seeds sign {editor.Prices.MainSign}", seeded);
        Focus overview = editor.Overview(seeded);
        Best = overview.Adopt(overview.FitBaseline(baselines.First(seeded, editor)));
        Best = editor.Refit(Best);
        Tune.Show("first", Best);
    }

    private void RethinkUnsettled(PeakEditor editor)
    {
        int budget = RethinksPerPeak * (Best.Peaks.Length + 2);
        List<Outline> done = [];
        for (; budget > 0; budget--)
        {
            // The tallest first, since their errors swamp the rest, but each has its turn before any has another.
            Peak? next = Best
                .Peaks.Where(peak => !peak.IsSettled)
                .OrderBy(peak => done.Count(place => place.WidthsFrom(peak.Outline) < 0.2))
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

    private PeakEditor WithNewNoise(PeakEditor editor)
    {
        Noise = SpectrumNoise.AfterFit(Best);
        double RiseAt(Outline place) => Noise.VarianceAt(place) / editor.Noise.VarianceAt(place);

        Best = Best.Marking(peak => RiseAt(peak.Outline) is > OtherNoise or < 1 / OtherNoise, settled: false);
        if (Tune.Trace) Console.WriteLine($"noise {Quantiles.Median(Noise.Level.Deviations):G3} {Noise.Level.Growth} corr {Noise.Correlation.For(2):G3} {Noise.Correlation.For(8):G3} {Noise.Correlation.For(32):G3} {Noise.Correlation.For(128):G3}");
        return editor.For(Noise, place => RiseAt(place) < 1 / OtherNoise);
    }
}
