using System.Text;

namespace PSCurveFit.Data.Reading;

/// <summary>Picks a table's names from the lines above it: titles, settings, names, units and damaged rows.</summary>
internal sealed class HeaderFinder(List<Run> runs, Dialect dialect, ReadOptions options)
{
    private const int NearLines = 5, FarLines = 60;

    private readonly FieldSplitter splitter = new(dialect);

    /// <summary>Also moves the region's start past a row of column numbers, or back over damaged first rows.</summary>
    public Header Find(Region table)
    {
        if (table.First < table.Last && NumbersColumns(runs[table.First], table) && runs[table.First + 1].HasCells)
        {
            table.First++;
            return new Header(table.First - 1, splitter.Texts(runs[table.First - 1].Text));
        }
        List<int> above = LinesAbove(table);
        int damaged = 0;
        while (damaged < above.Count && IsDamagedRow(table, runs[above[damaged]]))
        {
            damaged++;
        }
        int labelled = damaged;
        while (labelled < above.Count && IsLabelledRow(table, runs[above[labelled]]) && above[labelled] == table.First - 1 - labelled)
        {
            labelled++;
        }

        Header header = Best(table, above, labelled);
        if (labelled > damaged && !StandsOverRows(header, above, labelled))
        {
            Header own = Best(table, above, damaged);
            bool strayRow = labelled == damaged + 1 && labelled == above.Count && own.Run < 0;
            (header, labelled) = (own, strayRow ? labelled : damaged);
        }
        bool atTop = above.Skip(labelled).All(i => runs[i].IsComment);
        for (int k = 0; k < labelled && (header.Run >= 0 || (atTop && above[k] == table.First - 1)) && above[k] != header.Run; k++)
        {
            table.First = above[k];
            runs[above[k]].IsVoid = k >= damaged;
        }
        return header;
    }

    public bool CouldName(Region table, Run run) => run.Shape.Texts > 1 && NamesIn(table, run) != null;

    public bool Repeats(Header header, Run run)
    {
        if (header.Run < 0)
        {
            return false;
        }
        string[] cells = splitter.Texts(run.Text), names = splitter.Texts(runs[header.Run].Text);
        return cells.Length == names.Length && 2 * cells.Where((cell, i) => ReadOptions.SameName(cell, names[i])).Count() >= cells.Length;
    }

    /// <summary>Whether a line begins like "Gain:" or "n =".</summary>
    public bool HasKey(Run run) =>
        splitter.Texts(run.Text) is [var first, ..] cells && (first is [.., ':' or '='] || cells is [_, ":" or "=", ..]);

    /// <summary>Whether a line begins as the table's rows do, and is no wider.</summary>
    public bool IsDamagedRow(Region table, Run run)
    {
        int column = table.FirstCoreColumn;
        Shape shape = run.Shape;
        if (!run.HasCells || shape.Width > table.Usual.Width || (shape.Lead == Shape.Summary && table.Usual.Lead != Shape.Summary))
        {
            return false;
        }
        if (shape[column] == table.Core.Lead)
        {
            return !table.Usual.IsLabelled || (shape.Width == table.Usual.Width && table.Hits(shape) >= table.Clashes(shape));
        }
        if (table.Usual.IsLabelled || shape.Texts == 0)
        {
            return shape.Texts == 0 && shape.Values < table.Core.Values && shape[column] == Shape.Missing && shape.Width > 1;
        }

        // 1.2.3 or 4.5x, but not 2theta or 1/T.
        return splitter.Texts(run.Text) is var cells && column < cells.Length && cells[column] is var cell
            && cell.Count(char.IsDigit) > cell.Count(char.IsLetter) && !char.IsLetter(cell[0]) && shape[column] == Shape.Text
            && cell.IndexOfAny(['*', '>', '=', '(', '[']) < 0;
    }

    private bool IsLabelledRow(Region table, Run run) =>
        run.Shape.Width == table.Usual.Width && table.Hits(run.Shape) >= Math.Max(1, table.Core.Values - 1) && !HasKey(run);

    // Under a header, "oops,3" is a damaged row. Under "Operator,Kim" in a list of settings, "Gain,3" is another setting.
    private bool StandsOverRows(Header header, List<int> above, int rows)
    {
        if (rows >= above.Count || header.Run != above[rows] && (rows + 1 >= above.Count || header.Run != above[rows + 1]))
        {
            return false;
        }
        Run names = runs[header.Run];
        bool listed = header.Run > 0 && runs[header.Run - 1].Shape is { Width: 2, IsLabelled: true };
        bool wanted = options.CountWanted(header.Names) > 0;
        return wanted || (names.Shape.Values == 0 && !HasKey(names) && (names.Shape.Width > 2 || (!listed && above[rows] >= above[0] - 1 && runs[above[0]].Count == 1)));
    }

    // The ",1,2,3" over a plate, or pandas' ",0,1".
    private bool NumbersColumns(Run run, Region table)
    {
        if (run.Count > 1 || run.Shape[0] != Shape.Empty || table.Usual[0] == Shape.Empty || run.Shape.Values < 2 || run.Shape.Texts > 0)
        {
            return false;
        }
        string[] cells = splitter.Texts(run.Text);
        double[] numbers = [.. cells.Where(cell => cell.Length > 0).Select(cell => cell.All(char.IsDigit) ? dialect.Parser.Parse(cell).Value : double.NaN)];
        return options.CountWanted(cells) > 0 || (numbers[0] is 0 or 1 && numbers.Select((number, i) => number - i).All(start => start == numbers[0]));
    }

    // Nearest first, up to the rows of another table.
    private List<int> LinesAbove(Region table)
    {
        var above = new List<int>();
        bool passedText = false;
        for (int i = table.First - 1; i >= 0 && above.Count < FarLines; i--)
        {
            Run run = runs[i];
            if (run.Shape is { Values: > 0, Texts: 0 } && (passedText || run.Count > 2 || run.Shape.Values >= table.Core.Values) && run.Shape.Lead != Shape.Quantity)
            {
                break;
            }
            if (!run.IsBlank)
            {
                above.Add(i);
                passedText |= run.Shape.Texts > 0;
            }
        }
        return above;
    }

    private Header Best(Region table, List<int> above, int nearest)
    {
        Header best = Header.None;
        double bestScore = 0, distance = 0;
        for (int k = nearest; k < above.Count && (k < nearest + NearLines || options.WantedNames.Count > 0); k++)
        {
            Run run = runs[above[k]];
            string?[]? names = run.Count == 1 ? NamesIn(table, run) : null;
            if (names == null)
            {
                distance += run.IsComment || run.Shape.Texts == 0 || !TextFile.Decode(run.Text).Any(char.IsLetter) ? 0.05 : 0.3;
                continue;
            }
            double quality = Quality(table, run, names), score = quality - distance - (k - nearest >= NearLines ? 9 : 0);
            score += 100 * options.CountWanted(names);
            if (score > bestScore)
            {
                (best, bestScore) = (new Header(above[k], names), score);
            }
            distance += quality > 0.8 ? 0.3 : 0.1;
        }
        return best;
    }

    // 1 for a line of distinct words, one over each column; less for units, numbers, gaps and settings.
    private double Quality(Region table, Run run, string?[] names)
    {
        int columns = 0, named = 0, units = 0, numbers = 0, fractions = 0;
        var distinct = new HashSet<string>();
        for (int column = 0; column < table.Usual.Width; column++)
        {
            columns += table.Core[column] != Shape.Empty ? 1 : 0;
            if (table.Core[column] != Shape.Empty && column < names.Length && names[column]?.Trim() is { Length: > 0 } name)
            {
                Cell cell = dialect.Parser.Parse(name);
                named++;
                distinct.Add(name);
                units += Vocabulary.IsUnit(name) && !cell.IsValue ? 1 : 0;
                numbers += cell.IsValue && cell.Form != CellForm.Quantity ? 1 : 0;
                fractions += cell.IsValue && cell.Form is < CellForm.ShortInteger or > CellForm.LongInteger && cell.Form != CellForm.Quantity ? 1 : 0;
            }
        }
        if (named == 0 || (numbers == named && (run.IsComment || table.Usual.IsLabelled || numbers == columns)) || (fractions > 0 && named < 3)
            || (numbers > 0 && (run.IsComment || dialect.IsBlankSeparated) && named < 3) || (names[0] is [.., ':' or '='] && names[named - 1] is not [.., ':']))
        {
            return double.NegativeInfinity;
        }
        return (double)named / columns * (units > 0.6 * named ? 0.45 : 1) * (numbers > 0 ? 0.75 : 1) * (distinct.Count < named ? 0.85 : 1)
            * (run.IsComment ? 0.7 : 1);
    }

    // The line's cells, each over its column, or null if they do not line up with the table.
    private string?[]? NamesIn(Region table, Run run)
    {
        if (run.Text.IsEmpty)
        {
            return null;
        }
        string line = TextFile.Decode(run.Text).TrimStart('\uFEFF'), bare = line.TrimStart(' ').TrimStart([.. dialect.CommentCharacters]);
        if (!run.IsComment)
        {
            bare = line is ['%' or '!' or ';', ' ', ..] or ['/', '/', ..] && dialect.Delimiter != ";" ? line.TrimStart('%', '!', ';', '/') : line;
        }
        if (!line.Any(char.IsLetter) || DelimiterDetector.Declared(run.Text) != null)
        {
            return null;
        }
        string[] cells = Split(bare, dialect.Delimiter);
        if (run.IsComment && cells is ["", ..])
        {
            cells = table.Usual.Width == cells.Length - 1 ? [.. cells.Skip(1)] : Split(line, dialect.Delimiter);
        }
        bool covers = cells.Length >= table.Core.Width || (cells.Length > 1 && 2 * cells.Length > table.Core.Width && !table.Usual.IsLabelled);
        if (!dialect.IsBlankSeparated && covers && (!run.IsComment || cells.Length >= table.Usual.Width))
        {
            bool overGaps = cells.Length < table.Usual.Width && Enumerable.Range(0, cells.Length).Any(c => table.Usual[c] == Shape.Empty && cells[c].Length > 0);
            return (overGaps ? Align(table, cells) : null) ?? cells;
        }
        return Align(table, cells) ?? OtherSplits(bare).Select(other => Align(table, other)).FirstOrDefault(names => names != null)
            ?? (dialect.IsBlankSeparated && !run.IsComment && Widest(table) == cells.Length ? cells : null)
            ?? (options.CountWanted(cells) > 0 && cells.Length > table.Usual.Width && !run.IsComment && !bare.Any("([".Contains) && cells.Length < 2 * table.Usual.Width && Array.IndexOf(cells, "") < 0 && EndsInRemarks(cells) ? cells : null);
    }

    private static bool EndsInRemarks(string[] cells) =>
        " comment comments note notes remark remarks flag flags ".IndexOf($" {cells[cells.Length - 1]} ", StringComparison.OrdinalIgnoreCase) >= 0;

    private int Widest(Region table) => Enumerable.Range(table.First, table.Last - table.First + 1).Max(i => runs[i].Shape.Width);

    // Headers are often spaced more freely than their rows: "Time (s)   Signal (V)".
    private IEnumerable<string[]> OtherSplits(string line)
    {
        string[] words = Split(line, Dialect.Blanks);
        yield return Split(line, "\t");
        yield return [.. line.Replace("\t", "  ").Split(["  "], StringSplitOptions.RemoveEmptyEntries).Select(cell => cell.Trim())];
        yield return Split(line, ",");
        yield return Split(line, ";");
        var names = new List<string>();
        foreach (string word in words)
        {
            string last = names.Count > 0 ? names[names.Count - 1] : "";
            bool open = last.LastIndexOfAny(['(', '[']) > last.LastIndexOfAny([')', ']']);
            if (names.Count > 0 && (open || word is ['(' or '[' or '/', ..] || last is [.., '/']))
            {
                names[names.Count - 1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }
        yield return [.. names];
    }

    private string[] Split(string line, string delimiter)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + "\n");
        FieldSplitter used = delimiter == dialect.Delimiter ? splitter : new FieldSplitter(dialect with { Delimiter = delimiter });
        return used.Texts(bytes.AsSpan(0, bytes.Length - 1));
    }

    private string?[]? Align(Region table, string[] cells)
    {
        Shape usual = table.Usual;
        List<string> names = [.. cells.Where(cell => cell.Length > 0).Select(cell => dialect.IsBlankSeparated ? cell.TrimEnd(',', ';') : cell)];
        List<int> columns = [.. Enumerable.Range(0, usual.Width).Where(column => usual[column] != Shape.Empty)];
        if (names is [[.., ':'], _, ..] && names.Count == columns.Count + 1)
        {
            names.RemoveAt(0);
        }
        if (names.Count == columns.Count - 1 && dialect.IsBlankSeparated && usual.Letters.IndexOf("DH", StringComparison.Ordinal) is >= 0 and int date)
        {
            columns.Remove(date + 1);
        }
        else if (names.Count == columns.Count - 1 && usual.IsLabelled && names.Count > 1)
        {
            // R leaves the column of row names without a header.
            columns.RemoveAt(0);
        }
        if (names.Count != columns.Count)
        {
            return null;
        }
        var aligned = new string?[usual.Width];
        for (int i = 0; i < names.Count; i++)
        {
            aligned[columns[i]] = names[i];
        }
        return aligned;
    }
}
