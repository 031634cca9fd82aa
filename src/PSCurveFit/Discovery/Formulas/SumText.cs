using System.Text.RegularExpressions;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Writes a sum as a user would type it.</summary>
internal static class SumText
{
    // None is a usual name of a variable or a constant, or a parameter in the library.
    private const string Letters = "abcdfghmprsuvw";

    private static readonly Regex Placeholder = new(@"\b[A-Z]\b");

    /// <summary>
    /// The library's names joined by +, or else a formula in which those are calls, as in "Gaussian() + a/x". Either
    /// can be fitted.
    /// </summary>
    public static string NameOf(TermSum sum)
    {
        if (!sum.Foreground.All(term => term.IsOfLibrary))
        {
            return FormulaOf(sum);
        }
        IEnumerable<string> names = sum.Foreground.Select(term => term.Model.Name);
        return string.Join(" + ", sum.Degree < 0 ? names : names.Append(BasisTerms.Polynomials[sum.Degree]));
    }

    public static bool HasLettersFor(TermSum sum) =>
        sum.Terms.Where(term => !term.IsOfLibrary).Sum(term => term.Parameters.Length) <= Letters.Length;

    private static string FormulaOf(TermSum sum)
    {
        var letters = new Queue<char>(Letters);
        string Written(FormulaTerm term)
        {
            if (term.IsOfLibrary)
            {
                return $"{term.Model.Name}()";
            }
            Dictionary<string, char> names = term.Parameters.ToDictionary(name => name, _ => letters.Dequeue());
            return Placeholder.Replace(term.Text, name => names[name.Value].ToString());
        }

        return string.Join(" + ", sum.Terms.Select(Written));
    }
}
