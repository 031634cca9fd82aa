using System.Text.RegularExpressions;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>
/// A built term with one parameter less, where a fit comes near what laws usually have: a whole or half power, a sine
/// or cosine with no phase, or a constant that equals the amplitude.
/// </summary>
internal static class PinnedSums
{
    private const double AddedObscurity = 0.25;

    // Laws have no higher powers, and a power, a quarter turn or a ratio that is further off than this is not worth a
    // fit.
    private const double HighestPower = 5;
    private const double MostOffPower = 0.35;
    private const double MostOffRatio = 0.2;

    private static readonly Regex Power = new(@"\*\*([A-Z])\b");

    private static readonly Regex Phased = new(@"sin\((.+) \+ F\)");

    // An amplitude that multiplies a power of x has another unit than a constant.
    private static readonly Regex HasUnit = new(@"^A[*/](sqrt\(x\)|\(?x\b)");

    public static IEnumerable<SumProposal> Of(ScreenedSum fit) =>
        fit.Sum.Shapes is [{ IsOfLibrary: false } term]
            ? WithRoundPower(fit, term).Concat(WithNoPhase(fit, term)).Concat(WithTiedConstant(fit, term))
            : [];

    // Two powers could be rounded to give any model of the library again, under an odd name.
    private static IEnumerable<SumProposal> WithRoundPower(ScreenedSum fit, FormulaTerm term) =>
        from Match match in Power.Matches(term.Text)
        let name = match.Groups[1].Value
        where !term.IsPinned && OccursOnce(term.Text, name)
        let fitted = fit.Values[Array.IndexOf(term.Parameters, name)]
        from power in new[] { Math.Floor(2 * fitted) / 2, Math.Ceiling(2 * fitted) / 2 }
        where power is not (0 or 1) && Math.Abs(power) <= HighestPower && Math.Abs(power - fitted) <= MostOffPower
        let written = power < 0 ? $"({Words.Number(power)})" : Words.Number(power)
        select Proposal(fit, term.Text.Replace(match.Value, $"**{written}"), fit.Sum.Terms.Skip(1));

    private static IEnumerable<SumProposal> WithNoPhase(ScreenedSum fit, FormulaTerm term)
    {
        if (Phased.Matches(term.Text) is not { Count: 1 } found || !OccursOnce(term.Text, "sin"))
        {
            yield break;
        }
        double quarters = fit.Values[Array.IndexOf(term.Parameters, "F")] / (Math.PI / 2);
        double nearest = Math.Round(quarters);
        string wave = $"{(nearest % 2 == 0 ? "sin" : "cos")}({found[0].Groups[1].Value})";
        SumProposal pinned = Proposal(fit, term.Text.Replace(found[0].Value, wave), fit.Sum.Terms.Skip(1));

        // Half a turn changes the wave's sign, which its factor takes over.
        bool isTurned = (nearest % 4 + 4) % 4 >= 2;
        if (isTurned && term.Text.Contains("C*sin"))
        {
            pinned.Start![Array.IndexOf(pinned.Sum.Shapes[0].Parameters, "C")] *= -1;
        }
        if (Math.Abs(quarters - nearest) <= MostOffPower)
        {
            yield return pinned;
        }
    }

    /// <summary>c + a*f(x) becomes a*(1 - f(x)) or a*(1 + f(x)).</summary>
    private static IEnumerable<SumProposal> WithTiedConstant(ScreenedSum fit, FormulaTerm term)
    {
        bool isAmplitudeAndConstant = fit.Sum is { Terms.Length: 2, Degree: 0 } && fit.Model.Linear.Length == 2;
        if (
            !isAmplitudeAndConstant
            || !term.Text.StartsWith("A", StringComparison.Ordinal)
            || HasUnit.IsMatch(term.Text)
        )
        {
            yield break;
        }
        double ratio = fit.Values[0] / fit.Values[fit.Values.Length - 1];
        if (Math.Abs(Math.Abs(ratio) - 1) <= MostOffRatio)
        {
            string shape = term.Text[1] == '*' ? term.Text.Substring(2) : "1" + term.Text.Substring(1);
            yield return Proposal(fit, $"A*(1 {(ratio < 0 ? '-' : '+')} {shape})", []);
        }
    }

    private static bool OccursOnce(string text, string part) =>
        text.IndexOf(part, StringComparison.Ordinal) == text.LastIndexOf(part, StringComparison.Ordinal);

    private static SumProposal Proposal(ScreenedSum fit, string text, IEnumerable<FormulaTerm> background)
    {
        FormulaTerm free = fit.Sum.Shapes[0];
        var pinned = FormulaTerm.Pinned(text, free.Obscurity + AddedObscurity);
        return new SumProposal(new TermSum([pinned, .. background]))
        {
            Start = Array.ConvertAll(pinned.Parameters, name => fit.Values[Array.IndexOf(free.Parameters, name)]),
        };
    }
}
