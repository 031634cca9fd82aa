using System.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

internal static class LibraryExpansion
{
    /// <summary>
    /// Writes out a model that is only library names joined by + and *; any other is returned as it is. Components whose parameters
    /// would collide are numbered from 1.
    /// </summary>
    public static string Expand(string text)
    {
        string[] names = [.. text.Split('+', '*').Select(name => name.Trim())];
        if (!Array.TrueForAll(names, Lexer.IsName) || names.Contains("x") || names.Length > Expression.MostDepth)
        {
            return text;
        }
        FitModel[] parts = [.. names.Select(ModelLibrary.Find).OfType<FitModel>()];
        if (parts.Length < names.Length)
        {
            // With no x it could only be a constant, so beside a library name, or near one, a stranger is a slip.
            string stranger = names.First(name => ModelLibrary.Find(name) == null);
            string hint = Words.Suggestion(stranger, ModelLibrary.All.Select(model => model.Name));
            return parts.Length == 0 && (hint.Length == 0 || stranger.Length < 5) ? text : throw new FitException(
                Fault.UnknownName, $"'{stranger}' is not a model of the library.{hint} Get-FitModel lists them; to mix one with a formula, copy its Formula.");
        }

        List<string>[] parameters = Array.ConvertAll(parts, part => new Usage(Parser.Parse(part.Formula, Dialect.Plain), new Scope(Dialect.Plain), ["x"]).Unknowns);
        bool Collides(int i) => parameters.Where((other, k) => k != i && other.Intersect(parameters[i]).Any()).Any();
        string joiners = string.Concat(text.Where(c => c is '+' or '*'));
        var expanded = new StringBuilder();
        for (int i = 0, number = 0; i < parts.Length; i++)
        {
            string formula = Collides(i) ? Numbered(parts[i].Formula, parameters[i], ++number) : parts[i].Formula;
            bool inProduct = (i > 0 && joiners[i - 1] == '*') || (i < joiners.Length && joiners[i] == '*');
            bool needsBrackets = parts.Length > 1 && Parser.Parse(formula, Dialect.Plain) is Operation top
                && (top.Kind == Operator.Conditional || (inProduct && top.Kind is Operator.Add or Operator.Subtract));
            expanded.Append(needsBrackets ? $"({formula})" : formula).Append(i == joiners.Length ? "" : joiners[i] == '+' ? " + " : " * ");
        }
        return expanded.ToString();
    }

    private static string Numbered(string formula, List<string> parameters, int number)
    {
        var numbered = new StringBuilder(formula);
        foreach (Variable variable in Parser.Parse(formula, Dialect.Plain).Walk().OfType<Variable>().OrderByDescending(variable => variable.Place.End))
        {
            if (parameters.Contains(variable.Name))
            {
                numbered.Insert(variable.Place.End, (char.IsDigit(variable.Name[variable.Name.Length - 1]) ? "_" : "") + Words.Number(number));
            }
        }
        return numbered.ToString();
    }
}
