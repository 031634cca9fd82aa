using System.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting;

/// <summary>
/// Cuts a script into lines, commands and blocks. It knows quotes, comments and continuations, and nothing of what
/// commands mean.
/// </summary>
internal sealed class ScriptCursor(Place range)
{
    // Far above real use. It is there to stop a macro that names itself.
    private const int MostMacroRounds = 16;

    private readonly string text = range.Source.Text;

    public int Position { get; set; } = range.Start;

    public bool AtEnd => Position >= range.End;

    /// <summary>
    /// Replaces each @name outside quotes with the text of that variable. As in gnuplot, a whole line is expanded
    /// before any of it runs.
    /// </summary>
    public static Place ExpandMacros(Place line, Scope scope)
    {
        int rounds = 0;
        while (new ScriptCursor(line).ExpandOnce(scope) is { } expanded)
        {
            if (++rounds > MostMacroRounds)
            {
                throw line.Error(
                    Fault.LimitExceeded,
                    $"Macros are nested more than {MostMacroRounds} deep. Check that none names itself."
                );
            }
            line = line.Rewritten(expanded);
        }
        return line;
    }

    /// <summary>The next line, with those that its backslashes and open braces join to it.</summary>
    public Place ReadCompound()
    {
        int start = Position;
        int depth = 0;
        int outermostBrace = 0;
        while (!AtEnd && (text[Position] != '\n' || depth > 0))
        {
            if (depth == 0)
            {
                outermostBrace = Position;
            }
            depth += Nesting(Position);
            Position = Past(Position);
        }
        int end = Position++;
        return depth > 0 ? throw Unclosed(outermostBrace) : Span(start, end);
    }

    /// <summary>The next command, up to a semicolon, a comment or the line's end; null if there is none.</summary>
    public Place? ReadCommand(bool sameLine = false)
    {
        SkipWhile(c => c is ';' or '#' || (char.IsWhiteSpace(c) && !(sameLine && c == '\n')));
        int start = Position;
        while (!AtEnd && text[Position] is not (';' or '\n' or '#'))
        {
            Position = Past(Position);
        }
        return Position > start ? Span(start, Position) : null;
    }

    /// <summary>What stands between the next pair of braces; null if no brace comes next.</summary>
    public Place? TryReadBlock()
    {
        SkipWhile(c => c is ' ' or '\t');
        if (AtEnd || text[Position] != '{')
        {
            return null;
        }
        int brace = Position;
        for (int depth = 0; !AtEnd; Position = Past(Position))
        {
            depth += Nesting(Position);
            if (depth == 0)
            {
                return Span(brace + 1, Position++);
            }
        }
        throw Unclosed(brace);
    }

    /// <summary>From the start of a command that was read here to the end of all.</summary>
    public Place From(Place command) => Span(command.Start, range.End);

    /// <summary>What has been read since the cursor stood at a position.</summary>
    public string TextSince(int position) =>
        position < range.End ? Span(position, Math.Min(Position, range.End)).Text : "";

    /// <summary>Takes a word if it comes next on this line.</summary>
    public bool Accept(string word)
    {
        SkipWhile(c => c is ' ' or '\t');
        int end = Position + word.Length;
        bool found =
            end <= range.End
            && string.CompareOrdinal(text, Position, word, 0, word.Length) == 0
            && (end == range.End || !Lexer.IsNameCharacter(text[end]));
        if (found)
        {
            Position = end;
        }
        return found;
    }

    /// <summary>The lines up to one that ends them, as they stand; null if none does.</summary>
    public Place? ReadLines(Func<string, bool> isEnd)
    {
        int start = Position;
        while (!AtEnd)
        {
            int lineStart = Position;
            int lineBreak = text.IndexOf('\n', Position, range.End - Position);
            int lineEnd = lineBreak < 0 ? range.End : lineBreak;
            Position = lineEnd + 1;
            if (isEnd(Span(lineStart, lineEnd).Text))
            {
                return Span(start, lineStart);
            }
        }
        return null;
    }

    /// <summary>Whether only blanks come before a position, on a line that continues no other.</summary>
    public bool StartsLine(int position)
    {
        int before = position - 1;
        while (before >= 0 && text[before] is ' ' or '\t')
        {
            before--;
        }
        bool isContinued = before > 0 && Continues(before - 1);
        return before < 0 || (text[before] == '\n' && !isContinued);
    }

    private Place Span(int start, int end) => new(range.Source, start, end);

    private FitException Unclosed(int brace) =>
        Span(brace, brace + 1).Error(Fault.InvalidScript, "This '{' is never closed. Add its '}'.");

    private int Nesting(int position) =>
        text[position] switch
        {
            '{' => 1,
            '}' => -1,
            _ => 0,
        };

    private bool Continues(int position) =>
        text[position] == '\\' && position + 1 < range.End && text[position + 1] == '\n';

    private void SkipWhile(Func<char, bool> skipped)
    {
        while (!AtEnd && (skipped(text[Position]) || Continues(Position)))
        {
            Position = Past(Position);
        }
    }

    /// <summary>A line that starts with '!' belongs to the shell, whatever it holds.</summary>
    private bool StartsShellLine(int position) => text[position] == '!' && StartsLine(position);

    /// <summary>The closing backquote if a pair of them starts here, and else the same position.</summary>
    private int OverBackquotes(int position) =>
        text[position] == '`' ? Math.Max(position, Lexer.ClosingBackquote(range, position)) : position;

    /// <summary>
    /// The position after the character, string, comment, shell command or continuation that starts at one.
    /// </summary>
    private int Past(int position)
    {
        char first = text[position];
        if (first == '#' || StartsShellLine(position))
        {
            return PastLine(position);
        }
        if (first is '"' or '\'')
        {
            return PastString(position);
        }
        return Continues(position) ? position + 2 : OverBackquotes(position) + 1;
    }

    /// <summary>A backslash continues even a comment.</summary>
    private int PastLine(int position)
    {
        while (position < range.End && text[position] != '\n')
        {
            position += Continues(position) ? 2 : 1;
        }
        return position;
    }

    /// <summary>A string with no closing quote ends with its line.</summary>
    private int PastString(int opening)
    {
        char quote = text[opening];
        int position = opening + 1;
        while (position < range.End && text[position] != '\n')
        {
            if (text[position] == quote)
            {
                return position + 1;
            }

            // Only double quotes know backquotes and escapes.
            if (quote == '"')
            {
                position = OverBackquotes(position);
            }
            bool takesNext = Continues(position) || (quote == '"' && text[position] == '\\');
            position += takesNext ? 2 : 1;
        }
        return Math.Min(position, range.End);
    }

    /// <summary>Null if there is no macro to expand.</summary>
    private string? ExpandOnce(Scope scope)
    {
        StringBuilder? expanded = null;
        int copied = Position;
        for (; !AtEnd; Position = Past(Position))
        {
            if (MacroAt(Position) is { } macro)
            {
                expanded ??= new StringBuilder();
                expanded.Append(text, copied, Position - copied).Append(ExpansionOf(macro, scope));
                ExpressionLimits.CheckTextLength(expanded.Length);
                copied = macro.End;
            }
        }
        return expanded?.Append(text, copied, range.End - copied).ToString();
    }

    private Place? MacroAt(int position)
    {
        if (text[position] != '@')
        {
            return null;
        }
        int end = position + 1;
        while (end < range.End && Lexer.IsNameCharacter(text[end]))
        {
            end++;
        }
        return end > position + 1 ? Span(position, end) : null;
    }

    private static string ExpansionOf(Place macro, Scope scope)
    {
        string name = macro.Text.Substring(1);
        if (scope.Find(name) is not { Kind: ValueKind.Text } value)
        {
            throw macro.Error(
                Fault.UnknownName,
                $"The macro '{name}' is not a variable that holds text. "
                    + "Set it on an earlier line, outside any braces around this."
            );
        }
        return value.Text;
    }
}
