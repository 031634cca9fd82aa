namespace PSCurveFit.Discovery.Peaks;

internal static class Tune
{
    public static readonly bool Trace = Environment.GetEnvironmentVariable("TRACE") != null;

    public static double Get(string name, double usual) =>
        Words.TryParse(Environment.GetEnvironmentVariable(name), out double value) ? value : usual;

    public static void Show(string what, Decomposition d)
    {
        if (Trace)
            Console.WriteLine($"{what} [{d.Baseline.Form.Name}] " + string.Join(" ", d.Peaks.Take(30).Select(p => $"{p.Shape.Formula.Name.Substring(0, 3)}({p.Center:G5},{p.Outline.Height:G3},{p.Width:G3})")) + $" n={d.Peaks.Length}");
    }
}
