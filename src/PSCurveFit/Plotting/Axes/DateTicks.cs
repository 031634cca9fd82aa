using System.Globalization;
using PSCurveFit.Expressions.Text;

namespace PSCurveFit.Plotting.Axes;

/// <summary>Ticks at round moments of the calendar, in UTC. Their labels are in the order of ISO 8601.</summary>
internal static class DateTicks
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const double Week = 7 * Day;
    private const double MeanMonth = 365.2425 / 12 * Day;

    // Dates are kept to the millisecond, so a shorter range than this has too few.
    private const double ShortestRange = 0.005;

    // In seconds. Each divides a day, or is whole days.
    // csharpier-ignore
    private static readonly double[] EvenSteps =
    [
        0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30,
        Minute, 2 * Minute, 5 * Minute, 10 * Minute, 15 * Minute, 30 * Minute,
        Hour, 2 * Hour, 3 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 4 * Day, Week, 2 * Week,
    ];

    private static readonly int[] MonthSteps = [1, 2, 3, 6];
    private static readonly int[] YearSteps = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

    /// <summary>Whether the axis is of dates, and lies within the calendar.</summary>
    public static bool HasDates(this AxisScale scale) =>
        scale is { DateOrigin: double origin, Logarithmic: false }
        && scale.High - scale.Low >= ShortestRange
        && scale.Low + origin > SecondsOf(DateTime.MinValue) + Day
        && scale.High + origin < SecondsOf(DateTime.MaxValue) - Day;

    /// <summary>Ticks that cut the range into at most so many parts, unless that would leave fewer than two.</summary>
    public static AxisTick[] Of(AxisScale scale, double parts)
    {
        double leastStep = (scale.High - scale.Low) / parts;
        AxisTick[] ticks = WithStep(scale, leastStep);
        while (ticks.Length < 2)
        {
            ticks = WithStep(scale, leastStep /= 2);
        }
        return ticks;
    }

    /// <summary>A moment to the second, or its day alone if it is midnight.</summary>
    public static string Spell(double seconds) =>
        Text(DateOf(seconds), seconds % Day == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF");

    private static AxisTick[] WithStep(AxisScale scale, double leastStep)
    {
        double origin = scale.DateOrigin!.Value;
        double low = scale.Low + origin;
        double high = scale.High + origin;
        double step = Array.Find(EvenSteps, even => even >= leastStep);
        int months = MonthSteps.Concat(YearSteps.Select(years => 12 * years)).First(n => n * MeanMonth >= leastStep);
        IEnumerable<DateTime> moments = step > 0 ? EvenMoments(low, high, step) : FirstsOfMonths(low, high, months);
        string format = step switch
        {
            0 => months < 12 ? "yyyy-MM" : "yyyy",
            >= Day => "yyyy-MM-dd",
            >= Minute => "HH:mm",
            >= 1 => "HH:mm:ss",
            >= 0.1 => "HH:mm:ss.f",
            >= 0.01 => "HH:mm:ss.ff",
            _ => "HH:mm:ss.fff",
        };

        List<AxisTick> ticks = [];
        DateTime? dayBefore = null;
        foreach (DateTime moment in moments)
        {
            string day = step is > 0 and < Day && moment.Date != dayBefore ? Text(moment, "yyyy-MM-dd") : "";
            ticks.Add(new AxisTick(SecondsOf(moment) - origin, Text(moment, format), day));
            dayBefore = moment.Date;
        }
        return [.. ticks];
    }

    private static IEnumerable<DateTime> EvenMoments(double low, double high, double step)
    {
        // Weeks begin on Monday, and 1970 began on a Thursday.
        double start = step >= Week ? 4 * Day : 0;
        for (double count = Math.Ceiling((low - start) / step); start + count * step <= high; count++)
        {
            yield return DateOf(start + count * step);
        }
    }

    private static IEnumerable<DateTime> FirstsOfMonths(double low, double high, int step)
    {
        static int MonthOf(DateTime date) => 12 * date.Year + date.Month - 1;
        int first = MonthOf(DateOf(low));
        return Enumerable
            .Range(first, MonthOf(DateOf(high)) - first + 1)
            .Where(month => month % step == 0)
            .Select(month => new DateTime(month / 12, month % 12 + 1, 1, 0, 0, 0, DateTimeKind.Utc))
            .Where(date => SecondsOf(date) >= low);
    }

    private static DateTime DateOf(double seconds) =>
        CivilTime.Epoch.AddTicks((long)Math.Round(1000 * seconds) * TimeSpan.TicksPerMillisecond);

    private static double SecondsOf(DateTime date) => (date - CivilTime.Epoch).TotalSeconds;

    private static string Text(DateTime date, string format) => date.ToString(format, CultureInfo.InvariantCulture);
}
