using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>
/// The names in some commands and in the functions that they call. It goes by tokens, since drawing commands are never
/// parsed, so a keyword counts as a name that is read.
/// </summary>
internal sealed class Mentions
{
    private readonly Scope scope;
    private readonly Queue<Definition> unread = [];

    public Mentions(Scope scope, IEnumerable<Place> commands)
    {
        this.scope = scope;
        foreach (Place command in commands)
        {
            Scan(command, arguments: []);
        }
        while (unread.Count > 0)
        {
            Definition function = unread.Dequeue();
            Scan(function.Place, function.Arguments!);
        }
    }

    public HashSet<string> Read { get; } = [];

    public HashSet<string> Assigned { get; } = [];

    /// <summary>Those of <see cref="Assigned"/> of which only an element is.</summary>
    public HashSet<string> AssignedArrays { get; } = [];

    /// <summary>The names of loops, sums and ranges, which have a value only for a while.</summary>
    public HashSet<string> Counters { get; } = [];

    /// <summary>Functions, each as <see cref="CallOf"/> names it.</summary>
    public HashSet<string> Called { get; } = [];

    public List<string> Texts { get; } = [];

    public bool UsesShell => HasBackquotes || Called.Contains(CallOf("system"));

    public bool UsesRandom => Called.Contains(CallOf("rand"));

    /// <summary>All that the commands depend on.</summary>
    public IEnumerable<string> Needs => Read.Except(Counters).Concat(Called);

    private bool HasBackquotes { get; set; }

    /// <summary>A function and a variable may have the same name.</summary>
    public static string CallOf(string function) => function + "()";

    private void Scan(Place text, string[] arguments)
    {
        var parser = new Parser(text, Dialect.Gnuplot);
        if (parser.Is("!"))
        {
            // The shell's words need not be tokens, but gnuplot does expand its macros among them.
            Read.UnionWith(CommandSyntax.MacrosIn(text.Text));
            return;
        }
        Stack<string> subscripted = [];
        while (!parser.AtEnd)
        {
            string before = parser.Previous.Text;
            Token token = parser.Advance();
            HasBackquotes |= token.Kind == TokenKind.Backquoted;
            if (token.Kind == TokenKind.Text)
            {
                Texts.Add(token.Text);
            }
            else if (token.Kind == TokenKind.Name && !arguments.Contains(token.Text))
            {
                NoteName(token.Text, before, parser);
            }
            else if (token.Kind == TokenKind.Dollar)
            {
                Read.Add(token.Place.Text);
            }
            else if (token.Place.Text == "[")
            {
                subscripted.Push(before);
            }
            else if (token.Place.Text == "]" && subscripted.Count > 0)
            {
                NoteElement(subscripted.Pop(), parser);
            }
        }
    }

    private void NoteName(string name, string before, Parser parser)
    {
        if (parser.Is("("))
        {
            NoteCall(name, parser.Following);
        }
        else if (before == "[" && (parser.Is("=") || parser.Is("in")))
        {
            Counters.Add(name);
        }
        else if (before == "array" || parser.Is("="))
        {
            Assigned.Add(name);
        }
        else
        {
            Read.Add(name);
        }
    }

    private void NoteElement(string array, Parser parser)
    {
        if (parser.Is("="))
        {
            Assigned.Add(array);
            AssignedArrays.Add(array);
        }
    }

    private void NoteCall(string function, Token firstArgument)
    {
        if (function is "exists" or "exist" or "value" && firstArgument.Kind == TokenKind.Text)
        {
            Read.Add(firstArgument.Text);
        }
        if (Called.Add(CallOf(function)) && scope.Functions.TryGetValue(function, out Definition? definition))
        {
            unread.Enqueue(definition);
        }
    }
}
