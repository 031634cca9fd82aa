using System.Text.RegularExpressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting;

/// <summary>What the readers of several commands need to know of tokens and expressions.</summary>
internal static class CommandSyntax
{
    /// <summary>An @name, in or out of quotes.</summary>
    public static readonly Regex Macro = new(@"@(\w+)");

    public static IEnumerable<string> MacrosIn(string text) =>
        Macro.Matches(text).Cast<Match>().Select(macro => macro.Groups[1].Value);

    /// <summary>The keywords of a list such as "se$t uns$et", in full.</summary>
    public static string[] Spelled(string keywords) => keywords.Replace("$", "").Split(' ');

    /// <summary>Whether "name =" comes next.</summary>
    public static bool AtAssignment(this Parser parser) =>
        parser.Current.Kind == TokenKind.Name && parser.Following.Place.Text == "=";

    public static void RefuseBackquotes(Token token)
    {
        if (token.Kind == TokenKind.Backquoted)
        {
            throw Lexer.BackquoteRefused(token.Place);
        }
    }

    /// <summary>By how much a token deepens the brackets.</summary>
    public static int Nesting(Token token) =>
        token.Place.Text switch
        {
            "(" or "[" or "{" => 1,
            ")" or "]" or "}" => -1,
            _ => 0,
        };

    /// <summary>Whether evaluating this node, even only to see its value, would change later results.</summary>
    public static bool HasEffect(Expression node) =>
        node is Call { Name: "rand" } or Operation { Kind: Operator.Assign };
}
