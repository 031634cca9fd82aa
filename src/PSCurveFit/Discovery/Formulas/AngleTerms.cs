using PSCurveFit.Data;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Where x may be an angle in degrees, waves whose period is a turn, a half or a quarter.</summary>
internal static class AngleTerms
{
    // From nearly half a turn to two turns.
    private const double LeastSpan = 160;
    private const double MostSpan = 720;

    private const double Obscurity = 3;

    private static readonly FormulaTerm[] Waves =
    [
        FormulaTerm.Built("A*sin(pi*x/180 + F)", Obscurity),
        FormulaTerm.Built("A*sin(pi*x/90 + F)", Obscurity),
        FormulaTerm.Built("A*sin(pi*x/45 + F)", Obscurity),
    ];

    /// <param name="sample">In order of x.</param>
    public static FormulaTerm[] For(DataSet sample) =>
        sample.Inputs[0][sample.Count - 1] - sample.Inputs[0][0] is >= LeastSpan and <= MostSpan ? Waves : [];
}
