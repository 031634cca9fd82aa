using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>
/// The expressions that a model gives, and which column measures which. Several become one formula with a further
/// input, the output's number, and their columns become one data set. All else is then an ordinary fit.
/// </summary>
/// <param name="AreNamed">Whether columns find their outputs by name, and not by their order.</param>
internal sealed record ModelOutputs(IReadOnlyList<string> Texts, bool AreNamed)
{
    /// <summary>Each point pays for every output before its own.</summary>
    public const int MostOutputs = 200;

    /// <summary>Of named outputs, the one for a column that has none of the names.</summary>
    public int? Fallback { get; init; }

    /// <summary>Named outputs that the model uses itself. One may be a mere rate, or just what was measured.</summary>
    public IReadOnlyList<string> Intermediates { get; init; } = [];

    public bool AreSeveral => Texts.Count > 1;

    /// <summary>The one formula for all the outputs, which are given with their texts.</summary>
    public static (Expression Body, string Text) Joined(IReadOnlyList<Expression> outputs, IReadOnlyList<string> texts)
    {
        if (outputs.Count > MostOutputs)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"A model has at most {MostOutputs} outputs, not {outputs.Count}. For many curves of one form, "
                    + $"{Remedy.ShareParameters}."
            );
        }
        Expression body = outputs[outputs.Count - 1];
        string text = texts[outputs.Count - 1];
        for (int number = outputs.Count - 2; number >= 0; number--)
        {
            string test = $"{Formula.OutputNumber} == {number}";
            Expression isThis = Parser.Parse(test, Dialect.Plain);
            body = new Operation(outputs[number].Place, Operator.Conditional, isThis, outputs[number], body);
            text = $"{test} ? ({texts[number]}) : {text}";
        }
        return (body, text);
    }

    /// <summary>Of the sets of one input, joins those that differ only in their column.</summary>
    public List<DataSet> Stack(List<DataSet> sets) =>
        AreSeveral ? [.. sets.GroupBy(set => (set.Source, OutputStack.GroupOf(set))).SelectMany(Assign)] : sets;

    private IEnumerable<DataSet> Assign(IEnumerable<DataSet> together)
    {
        List<DataSet> columns = [.. together];
        if (!AreNamed)
        {
            return columns.Count == Texts.Count
                ? [OutputStack.Of(columns, [.. Enumerable.Range(0, Texts.Count)])]
                : throw Mismatch(
                    columns,
                    $"{Setting.Output} has {Words.Count(Texts.Count, "expression")}, but the data has "
                        + $"{Words.Count(columns.Count, "measured column")} ({Titles(columns)}). "
                        + $"Give {Setting.Y} a column for each, in the same order."
                );
        }

        int[] numbers = [.. columns.Select(column => OutputNames.Find(column.YTitle, Texts))];
        if (Fallback is int fallback && Array.TrueForAll(numbers, number => number < 0))
        {
            return columns.Select(column => OutputStack.Of([Doubted(column, Texts[fallback])], [fallback]));
        }
        if (Array.IndexOf(numbers, -1) is >= 0 and int stranger)
        {
            string title = columns[stranger].YTitle;
            throw Mismatch(
                columns,
                $"the column '{title}' has the name of no state.{Words.Suggestion(title, Texts)} The model has "
                    + $"{Words.List(Texts)}. Say what each column measures, as in {Setting.Output} "
                    + $"{string.Join(", ", Texts.Take(columns.Count))}."
                    + (columns.Count == 1 ? " If its rows measure different states, give each state a column." : "")
            );
        }
        return numbers.Distinct().Count() == numbers.Length
            ? [OutputStack.Of(columns, numbers)]
            : throw Mismatch(
                columns,
                $"two of the columns {Titles(columns)} are named after one state. Say what each measures, with "
                    + $"{Setting.Output}."
            );
    }

    private DataSet Doubted(DataSet column, string output)
    {
        string warning =
            $"The data was taken to measure {output}, and not {Words.List(Intermediates)}. Say which it is by ending "
            + $"the model on it, as in '...; {output}'.";
        return Intermediates.Count == 0
            ? column
            : column with
            {
                Remarks = [.. column.Remarks, new Remark(WarningId.DoubtfulColumns, warning)],
            };
    }

    private static string Titles(List<DataSet> columns) => Words.List(columns.Select(column => $"'{column.YTitle}'"));

    private static FitException Mismatch(List<DataSet> columns, string message) =>
        new(Fault.UnknownColumn, $"{DataSet.NameOf(columns[0].Source)}: {message}");
}
