namespace PSCurveFit.Searching;

/// <summary>The strongest periodic components of unevenly spaced data, in cycles over its whole span.</summary>
internal sealed class Periodogram
{
    // Padding to four times the length puts a few bins on every peak, so that a parabola can place it.
    private const int Oversampling = 4;

    // Enough for a few waves and their side lobes.
    private const int MostPeaks = 8;

    // Few uneven points can show a wave past their mean sampling rate, so up to four times that rate is looked at. Such
    // a peak counts only if it is among the three highest, and higher than any alias of it could be by rounding.
    private const int MostPointsForFastWaves = 256;
    private const int FastReach = 4;
    private const int MostFastPeaks = 3;
    private const double FastLead = 1.01;
    private const double FastShare = 0.3;

    private const int LeastCells = 64;

    private readonly List<PowerPeak> peaks = [];
    private readonly List<PowerPeak> fastPeaks = [];

    public Periodogram(double[] positions, double[] signal, int count)
    {
        int reach = count <= MostPointsForFastWaves ? FastReach : 1;
        if (OnGrid(positions, signal, count, leastCells: 2 * count * reach) is not { } real)
        {
            return;
        }
        var imaginary = new double[real.Length];
        Transform(real, imaginary);

        int lastBin = Math.Min(count / 2 * Oversampling * reach, real.Length / 2 - 2);
        List<PowerPeak> highest = [.. PeaksOf(real, imaginary, lastBin).OrderByDescending(peak => peak.Height)];
        double nyquist = count / 2.0;
        peaks = [.. highest.Where(peak => peak.Cycles <= nyquist).Take(MostPeaks)];
        double? toBeat = FastLead * peaks.FirstOrDefault()?.Height;
        fastPeaks = [.. highest.Take(MostFastPeaks).Where(peak => peak.Cycles > nyquist && peak.Height > toBeat)];
    }

    public bool IsEmpty => peaks.Count == 0;

    /// <summary>A peak, the higher ones more often.</summary>
    public double Draw(SeededRandom random)
    {
        List<PowerPeak> choice = fastPeaks.Count > 0 && random.NextDouble() < FastShare ? fastPeaks : peaks;
        double left = random.NextDouble() * choice.Sum(peak => peak.Height);
        foreach (PowerPeak peak in choice)
        {
            left -= peak.Height;
            if (left <= 0)
            {
                return peak.Cycles;
            }
        }
        return choice[0].Cycles;
    }

    /// <summary>
    /// Shares each point between its two cells of a grid, which is padded with zeros. Null if there is no span.
    /// </summary>
    private static double[]? OnGrid(double[] positions, double[] signal, int count, int leastCells)
    {
        (double least, double greatest) = Quantiles.Range(positions, count);
        double span = greatest - least;
        if (!(span > 0 && double.IsFinite(span)))
        {
            return null;
        }
        int cells = LeastCells;
        while (cells < leastCells)
        {
            cells *= 2;
        }
        var grid = new double[cells * Oversampling];
        double mean = signal.Take(count).Average();
        for (int i = 0; i < count; i++)
        {
            double place = (positions[i] - least) / span * cells;
            int cell = double.IsNaN(place) ? 0 : (int)place;
            grid[cell] += (signal[i] - mean) * (cell + 1 - place);
            grid[cell + 1] += (signal[i] - mean) * (place - cell);
        }
        return grid;
    }

    private static IEnumerable<PowerPeak> PeaksOf(double[] real, double[] imaginary, int lastBin)
    {
        double PowerAt(int bin) => real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
        for (int bin = 2; bin <= lastBin; bin++)
        {
            double before = PowerAt(bin - 1);
            double power = PowerAt(bin);
            double after = PowerAt(bin + 1);
            if (power > before && power >= after)
            {
                double vertex = bin + 0.5 * (before - after) / (before - 2 * power + after);
                yield return new PowerPeak(vertex / Oversampling, Math.Sqrt(power));
            }
        }
    }

    // Radix 2, by decimation in time. MathNet's transform looks for native providers on first use, which takes longer
    // than a search.
    private static void Transform(double[] real, double[] imaginary)
    {
        int size = real.Length;
        for (int i = 1, mirror = 0; i < size; i++)
        {
            int bit = size >> 1;
            for (; (mirror & bit) != 0; bit >>= 1)
            {
                mirror ^= bit;
            }
            mirror |= bit;
            if (i < mirror)
            {
                (real[i], real[mirror]) = (real[mirror], real[i]);
            }
        }
        for (int half = 1; half < size; half *= 2)
        {
            double turnCos = Math.Cos(Math.PI / half);
            double turnSin = Math.Sin(Math.PI / half);
            for (int start = 0; start < size; start += 2 * half)
            {
                double cos = 1;
                double sin = 0;
                for (int a = start, b = start + half; a < start + half; a++, b++)
                {
                    double x = cos * real[b] - sin * imaginary[b];
                    double y = cos * imaginary[b] + sin * real[b];
                    (real[b], imaginary[b]) = (real[a] - x, imaginary[a] - y);
                    (real[a], imaginary[a]) = (real[a] + x, imaginary[a] + y);
                    (cos, sin) = (cos * turnCos - sin * turnSin, sin * turnCos + cos * turnSin);
                }
            }
        }
    }

    private sealed record PowerPeak(double Cycles, double Height);
}
