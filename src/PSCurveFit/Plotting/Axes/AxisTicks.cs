using System.Globalization;

namespace PSCurveFit.Plotting.Axes;

/// <summary>Chooses round values along an axis, and their labels. The terminal and figures share them.</summary>
internal static class AxisTicks
{
    // Labels are written out in full only while they have a few zeros. These are the limits for equal steps and for
    // decades.
    private const double LargestPlain = 1e6;
    private const double LeastPlainStep = 1e-3;
    private const double LeastPlainDecade = 1e-5;

    // Over more decades, the multiples within one could not be told apart.
    private const double WidestWithMinorTicks = 1e9;

    // The outer ticks of a range about 0 stay within this share of it, clear of the frame.
    private const double InnerShare = 0.95;

    // Keeps the logarithm of a power of ten from being rounded to just under its whole number.
    private const double LogarithmSlack = 1e-9;

    private static readonly int[] RoundMultiples = [1, 2, 5];

    /// <summary>Whether the ticks are at powers of ten, and not at equal steps.</summary>
    public static bool HasDecades(this AxisScale scale) => scale.Logarithmic && scale.High > 10 * scale.Low;

    /// <summary>Round values with their labels, which cut the range into at most so many parts.</summary>
    public static AxisTick[] Ticks(this AxisScale scale, double parts)
    {
        if (scale.HasDates())
        {
            return DateTicks.Of(scale, Math.Max(parts, 2));
        }
        AxisTick[] ticks = scale.HasDecades() ? Decades(scale, parts) : Multiples(scale, RoundStep(scale, parts));
        return scale.IsBroken ? [new AxisTick(0, "0"), .. ticks] : ticks;
    }

    /// <summary>For a range about 0: that, and the largest round value on each side.</summary>
    public static AxisTick[] TicksAboutZero(this AxisScale scale)
    {
        double largest = InnerShare * scale.High;
        double power = PowerOfTenBelow(largest);
        double leadingDigit = Math.Floor(largest / power);
        double step = power * Math.Min(leadingDigit, 5);
        return Array.FindAll(Multiples(scale, step), tick => Math.Abs(tick.Value) <= step);
    }

    /// <summary>The whole multiples of each power of ten, where there are few enough decades.</summary>
    public static double[] MinorTicks(this AxisScale scale)
    {
        if (!scale.HasDecades() || scale.High > WidestWithMinorTicks * scale.Low)
        {
            return [];
        }
        return MultiplesOfPowers(scale, Powers(scale), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
    }

    public static int LongestLabel(this IEnumerable<AxisTick> ticks) =>
        ticks.Select(tick => tick.Label.Length).DefaultIfEmpty(0).Max();

    /// <summary>The least of 1, 2 or 5 times a power of ten that cuts the range into at most so many parts.</summary>
    private static double RoundStep(AxisScale scale, double parts)
    {
        double rough = (scale.High - scale.Low) / Math.Max(parts, 2);
        double power = PowerOfTenBelow(rough);
        foreach (int multiple in RoundMultiples)
        {
            if (rough <= multiple * power)
            {
                return multiple * power;
            }
        }
        return 10 * power;
    }

    private static AxisTick[] Multiples(AxisScale scale, double step)
    {
        string format = FormatFor(scale, step);
        double first = Math.Ceiling(scale.Low / step);
        int count = (int)(Math.Floor(scale.High / step) - first) + 1;
        IEnumerable<double> values = Enumerable.Range(0, count).Select(i => (first + i) * step);
        return [.. values.Select(value => new AxisTick(value, value == 0 ? "0" : Text(value, format)))];
    }

    /// <summary>Just enough digits to tell one step from the next.</summary>
    private static string FormatFor(AxisScale scale, double step)
    {
        double size = Math.Max(Math.Abs(scale.Low), Math.Abs(scale.High));
        int place = (int)Math.Floor(Math.Log10(step) + LogarithmSlack);

        // Large values gain by an exponent only if they end in more than three zeros.
        if ((size >= LargestPlain && place > 3) || size < LeastPlainStep)
        {
            int decimals = (int)Math.Floor(Math.Log10(size)) - place;
            return $"0.{new string('#', Math.Max(decimals, 0))}e0";
        }
        return $"F{Math.Max(0, -place)}";
    }

    private static AxisTick[] Decades(AxisScale scale, double parts)
    {
        double decades = DecadeCount(scale);
        int stride = (int)Math.Ceiling(decades / Math.Max(parts, 2));
        IEnumerable<int> powers = Powers(scale).Where(power => power % stride == 0);
        double[] values = MultiplesOfPowers(scale, powers, MultiplesInDecade(decades, parts));
        string format = scale.Low > LeastPlainDecade && scale.High < LargestPlain ? "0.#####" : "0e0";
        return Array.ConvertAll(values, value => new AxisTick(value, Text(value, format)));
    }

    private static int[] MultiplesInDecade(double decades, double parts)
    {
        if (RoundMultiples.Length * decades <= parts)
        {
            return RoundMultiples;
        }

        // Fewer than two decades might hold only one power of ten.
        return decades < 2 ? [1, 3] : [1];
    }

    private static double DecadeCount(AxisScale scale) => Math.Log10(scale.High) - Math.Log10(scale.Low);

    /// <summary>The exponents of all the decades that the range touches.</summary>
    private static IEnumerable<int> Powers(AxisScale scale) =>
        Enumerable.Range((int)Math.Floor(Math.Log10(scale.Low)), (int)DecadeCount(scale) + 2);

    private static double[] MultiplesOfPowers(AxisScale scale, IEnumerable<int> powers, int[] multiples)
    {
        var values = powers.SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)));
        return [.. values.Where(scale.Contains)];
    }

    private static double PowerOfTenBelow(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));

    private static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
