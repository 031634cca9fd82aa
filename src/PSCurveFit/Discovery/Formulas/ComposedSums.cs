namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// Terms that are built around one that has been fitted, and start from its values. There are too many to try blindly.
/// </summary>
internal static class ComposedSums
{
    private const double OfWave = 4;
    private const double AddedObscurity = 1;

    // W is the wave. The sign of C turns a form over, so that its peaks may lie in the crests or in the troughs.
    private static readonly string[] FunctionsOfWave =
    [
        "A*exp(C*W)",
        "A/(1 + C*W)",
        "A*sqrt(1 + C*W)",
        "A*tanh(C*W)",
        "A*W**3",
    ];

    // T is a term less its amplitude, from the operator on.
    private static readonly string[] AroundTerm =
    [
        "(A + K*x)T",
        "(A + K*x**2)T",
        "AT*exp(-K*x)",
        "AT/(1 + K*x)",
        "AT/(1 + K*x**2)",
        "A*sqrt(1T)",
        "A*(1T)**2",
        "A*x*(1 + KT)",
    ];

    /// <summary>A periodic curve that is no sine has many minima, but its period is that of the best sine.</summary>
    public static IEnumerable<SumProposal> OfSine(ScreenedSum sine)
    {
        double[] wave = sine.ValuesOf(0);
        double frequency = 2 * Math.PI * wave[1];
        double phase = wave[2];
        double trough = phase + Math.Sign(wave[0]) * Math.PI / 2;
        SumProposal From(FormulaTerm term, double b, double f) =>
            new(sine.Sum.Replacing(0, term), sine, Dropped: 0) { Start = Array.ConvertAll(term.Parameters, name => name
                    == "B"
                        ? b
                    : name == "F" ? f
                    : double.NaN) };

        return FunctionsOfWave
            .Select(form => From(FormulaTerm.Built(form.Replace("W", "sin(B*x + F)"), OfWave), frequency, phase))
            .Append(From(CompoundTerms.RectifiedWave, frequency / 2, trough / 2));
    }

    /// <summary>A lone term of the grammar times one more factor, or under a root or a square.</summary>
    public static IEnumerable<SumProposal> Around(ScreenedSum fit)
    {
        if (fit.Sum.Foreground is not [{ Recipe: not null } inner])
        {
            return [];
        }
        double ValueOf(string name) =>
            Array.IndexOf(inner.Parameters, name) is > 0 and int j ? fit.Values[j] : double.NaN;
        return from form in AroundTerm
            let text = form.Replace("T", inner.Text.Substring(1)).Replace("(1*", "(")
            let term = FormulaTerm.Built(text, inner.Obscurity + AddedObscurity)
            select new SumProposal(new TermSum([term, .. fit.Sum.Terms.Skip(1)]))
            {
                Start = Array.ConvertAll(term.Parameters, ValueOf),
            };
    }
}
