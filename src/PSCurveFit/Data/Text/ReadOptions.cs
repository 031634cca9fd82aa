using System.Globalization;
using System.Text;

namespace PSCurveFit.Data.Text;

/// <summary>What the user settled. Whatever is left unset is detected.</summary>
internal sealed record ReadOptions
{
    /// <summary>One space stands for runs of blanks.</summary>
    public string? Delimiter { get; init; }

    /// <summary>What the user's files mostly have. A file whose lines lack it is not held to it.</summary>
    public string? UsualDelimiter { get; init; }

    public char? DecimalSeparator { get; init; }

    /// <summary>A byte-order mark overrides it.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Each of them begins a comment. The default is #.</summary>
    public string? CommentCharacters { get; init; }

    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>A .NET format, or strftime's if it has a %.</summary>
    public string? DateFormat { get; init; }

    public string? WorksheetName { get; init; }

    /// <summary>Tables by their number from 1, their name, a part of it or a pattern.</summary>
    public IReadOnlyList<string> Tables { get; init; } = [];

    /// <summary>
    /// Whether every table is wanted, each under the header that it has whatever names are asked for.
    /// </summary>
    public bool ListsTables { get; init; }

    /// <summary>Whether the variables run along the rows.</summary>
    public bool Transpose { get; init; }

    /// <summary>Whether data sets are chosen by gnuplot's index, for which a format's tables then serve.</summary>
    public bool UsesIndex { get; init; }

    /// <summary>
    /// Whether x and y are given by their numbers, so that doubts about names and layout are settled.
    /// </summary>
    public bool ChoosesByNumber { get; init; }

    /// <summary>Gives null to read every column. It is asked only of large files.</summary>
    public Func<ColumnDemand?> Demand { get; init; } = () => null;

    /// <summary>Set for the files of a batch.</summary>
    public BatchMemory? Memory { get; init; }

    /// <summary>Physical lines, or worksheet rows, to pass over.</summary>
    public int Skip { get; init; }

    /// <summary>Column names that the user asked for. They choose among tables, header rows and worksheets.</summary>
    public IReadOnlyCollection<string> WantedNames { get; init; } = [];

    /// <summary>Names, or numbers from 1, of the columns whose text is kept even where it is a number.</summary>
    public IReadOnlyCollection<string> TextColumns { get; init; } = [];

    public bool KeepsSettings { get; init; }

    public bool KeepAllText { get; init; }

    /// <summary>Whether the user has said how the text is laid out, which no named format then overrules.</summary>
    public bool DescribesLayout => Delimiter != null || CommentCharacters != null || Skip > 0 || Transpose;

    public bool KeepsText(int column, string? name) =>
        KeepAllText
        || TextColumns.Any(wanted =>
            NameSearch.MayAnswer(wanted, new ColumnHeading(name))
            || wanted == (column + 1).ToString(CultureInfo.InvariantCulture)
        );

    /// <summary>How many of the wanted names stand whole among these.</summary>
    public int CountWanted(string?[] names) =>
        WantedNames.Count == 0
            ? 0
            : WantedNames.Count(wanted => Array.Exists(names, name => NameSearch.AreSame(wanted, name)));
}
