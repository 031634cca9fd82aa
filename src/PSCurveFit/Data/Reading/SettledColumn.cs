using System.Globalization;
using System.Runtime.CompilerServices;

namespace PSCurveFit.Data.Reading;

/// <summary>Decides what a column holds, and settles the cells that can be read in two ways from the evidence of the others.</summary>
internal sealed class SettledColumn
{
    private readonly int rows;
    private readonly Findings findings;
    private readonly int[] counts = new int[(int)CellForm.Minutes + 1];

    public SettledColumn(RawColumn raw, int rows, Findings findings)
    {
        (Raw, this.rows, this.findings) = (raw, rows, findings);
        Tally();
    }

    public RawColumn Raw { get; }

    public FormSet Forms { get; private set; }

    public ColumnKind Kind { get; set; }

    /// <summary>The row after the last cell that is not empty.</summary>
    public int Length { get; private set; }

    public FitException? Ambiguity { get; set; }

    public int Count(char letter)
    {
        int count = 0;
        for (int form = 0; form < counts.Length; form++)
        {
            count += Cell.Letter((CellForm)form) == letter ? counts[form] : 0;
        }
        return count;
    }

    /// <summary>Reads a column of numbers as dates, if all of them match.</summary>
    public bool TryReadAsDates(DateFormat format)
    {
        int[] numbers = [.. Enumerable.Range(0, rows).Where(row => Cell.Letter(Raw.Forms[row]) == Shape.Number)];
        if (numbers.Length == 0 || !Array.TrueForAll(numbers, row => format.ParseExactly(Raw.Texts![row]!.Trim()).IsValue))
        {
            return false;
        }
        Array.ForEach(numbers, row => Raw.Set(row, format.ParseExactly(Raw.Texts![row]!.Trim())));
        Tally();
        return true;
    }

    /// <summary>Takes the units off a column that has the same one throughout.</summary>
    public void StripUnits(CellParser parser)
    {
        if (Count(Shape.Quantity) <= Math.Max(Count(Shape.Number), Count(Shape.Duration)) || Count(Shape.Quantity) < Count(Shape.Text))
        {
            return;
        }
        int[] quantities = [.. Enumerable.Range(0, rows).Where(row => Raw.Forms[row] == CellForm.Quantity)];
        string unit = UnitOf(quantities[0], out _);
        if (Array.FindIndex(quantities, row => UnitOf(row, out _) != unit) is >= 0 and int odd)
        {
            string text = $"{Raw.Title} has both '{unit}' and '{UnitOf(quantities[odd], out _)}' as units. Write its numbers in one unit.";
            Ambiguity = findings.Ambiguity(quantities[odd], text);
            return;
        }
        foreach (int row in quantities)
        {
            UnitOf(row, out string number);
            Cell cell = parser.Parse(number);
            Raw.Set(row, cell);
            Raw.SetText(row, cell, Raw.Texts![row]!);
        }
        findings.Note($"{Raw.Title} is in {unit}");
        Tally();

        string UnitOf(int row, out string number) => NumberText.SplitUnit(CellParser.Tidy(Raw.Texts![row]!), out number) ?? "";
    }

    /// <param name="table">The forms in the table's other columns of values.</param>
    /// <param name="file">The forms anywhere in the file.</param>
    public void Settle(FormSet table, FormSet file)
    {
        int numbers = Count(Shape.Number), dates = Count(Shape.Date), durations = Count(Shape.Duration);
        char letter = numbers >= Math.Max(dates, durations) ? Shape.Number : dates >= durations ? Shape.Date : Shape.Duration;
        KeepOnly(letter);
        Kind = !IsMostlyValues ? ColumnKind.Text : letter switch
        {
            Shape.Number => ColumnKind.Number,
            Shape.Date => ColumnKind.Date,
            _ => ColumnKind.Duration,
        };
        if (letter == Shape.Number)
        {
            SettleNumbers(table, file);
        }
        else if (letter == Shape.Date)
        {
            SettleDates(table, file);
        }
    }

    public bool IsMostlyValues =>
        Math.Max(Count(Shape.Number), Math.Max(Count(Shape.Date), Count(Shape.Duration))) is > 0 and int values
        && values >= Count(Shape.Text) + Count(Shape.Summary) + Count(Shape.Quantity);

    /// <summary>For durations that do not belong to a column of dates.</summary>
    public void SettleDurations()
    {
        if (Forms.Has(CellForm.HoursOrMinutes))
        {
            bool stopwatch = Forms.Has(CellForm.Duration) && Any(CellForm.HoursOrMinutes, value => value >= DateText.Day);
            if (stopwatch || Forms.Has(CellForm.Minutes) || Raw.Name?.IndexOf("m:s", StringComparison.OrdinalIgnoreCase) >= 0)
            {
                Change(CellForm.HoursOrMinutes, value => value / 60);
            }
            else if (!(Raw.Name?.IndexOf("h:m", StringComparison.OrdinalIgnoreCase) >= 0))
            {
                findings.Warn(
                    Raw.Example.Row,
                    $"'{Raw.Example.Text}' in {Raw.Title} is read as hours and minutes. Say which it is with -DateFormat 'HH:mm' or 'mm:ss'.");
            }
        }
        PassMidnights();
    }

    // Times of day that only ever rise, except from evening to morning, run into the next day.
    private void PassMidnights()
    {
        var midnights = new List<int>();
        double last = 0;
        for (int row = 0; row < rows; row++)
        {
            double time = Raw.Values[row];
            if (time >= DateText.Day || time < 0 || (time < last && last - time < 0.6 * DateText.Day))
            {
                return;
            }
            midnights.AddRange(time < last ? [row] : []);
            last = double.IsNaN(time) ? last : time;
        }
        if (midnights.Count == 0 || midnights.Exists(row => Raw.Values[row] == Raw.Values[0] && Raw.Values[0] < 3600))
        {
            return;
        }
        for (int row = 0, days = 0; row < rows; row++)
        {
            days += days < midnights.Count && midnights[days] == row ? 1 : 0;
            Raw.Values[row] += days * DateText.Day;
        }
        findings.Warn(midnights[0], $"the time in {Raw.Title} passes midnight, and is counted on past 24 hours. Add dates if that is wrong.");
    }

    private void SettleNumbers(FormSet table, FormSet file)
    {
        bool mixed = Forms.Has(CellForm.DecimalComma) && Forms.Has(CellForm.DecimalPoint);
        if (mixed && Kind != ColumnKind.Text)
        {
            CellForm rarer = counts[(int)CellForm.DecimalComma] < counts[(int)CellForm.DecimalPoint] ? CellForm.DecimalComma : CellForm.DecimalPoint;
            findings.Warn(FirstRow(rarer), $"{Raw.Title} has both decimal points and decimal commas. Use -DecimalSeparator to read only one kind.");
        }
        bool? own = Forms.Prefers(CellForm.DecimalComma, CellForm.DecimalPoint);
        bool? comma = mixed ? null : own ?? table.Prefers(CellForm.DecimalComma, CellForm.DecimalPoint);
        if (Forms.Has(CellForm.CommaOrThousands))
        {
            // A point outside the table proves nothing, since version numbers have one everywhere.
            comma = own ?? (mixed ? null : CommaBySizes() ?? comma ?? (file.Has(CellForm.DecimalComma) && !table.Has(CellForm.DecimalPoint) ? true : null));
            if (comma == false)
            {
                Change(CellForm.CommaOrThousands, NumberText.AsThousands);
                findings.Note($"commas in {Raw.Title} separate thousands");
            }
            else if (comma == null)
            {
                Ambiguity ??= findings.Ambiguity(
                    Raw.Example.Row,
                    $"'{Raw.Example.Text}' in {Raw.Title} may have a decimal comma or a thousands separator. " +
                    "Use -DecimalSeparator ',' for the first, or -DecimalSeparator '.' for the second.");
            }
        }
        if (comma == true && Forms.Has(CellForm.PointOrThousands) && Kind != ColumnKind.Text)
        {
            if (!Forms.Has(CellForm.ThreeDigits))
            {
                findings.Warn(
                    FirstRow(CellForm.PointOrThousands),
                    $"points in {Raw.Title} are read as thousands separators, since the table has decimal commas. Confirm it with -DecimalSeparator ','.");
            }
            Change(CellForm.PointOrThousands, NumberText.AsThousands);
        }
        if (comma == true && (Forms.Has(CellForm.DecimalComma) || Forms.Has(CellForm.CommaOrThousands)))
        {
            findings.Note($"{Raw.Title} has decimal commas");
        }
    }

    // Beside 12345, thousands are not separated. Beside 950, neither 1,234 nor 12,450 is a fraction.
    private bool? CommaBySizes() =>
        Forms.Has(CellForm.LongInteger) ? true
        : Forms.Has(CellForm.ThreeDigits) && Any(CellForm.CommaOrThousands, value => Math.Abs(value) < 10 || NumberText.AsThousands(value) % 10 == 0) ? false
        : null;

    private void SettleDates(FormSet table, FormSet file)
    {
        if (Forms.Has(CellForm.DayFirst) && Forms.Has(CellForm.MonthFirst))
        {
            Ambiguity ??= findings.Ambiguity(
                Math.Max(FirstRow(CellForm.DayFirst), FirstRow(CellForm.MonthFirst)),
                $"{Raw.Title} has the day first in some dates and the month first in others. Name the right order with -DateFormat.");
            return;
        }
        if (Raw.HasShortYears && MayBeginWithYear())
        {
            Ambiguity ??= findings.Ambiguity(
                Raw.Example.Row, $"'{Raw.Example.Text}' in {Raw.Title} may begin or end with its year. Use -DateFormat, such as 'yy-MM-dd' or 'dd-MM-yy'.");
        }
        if (!Forms.Has(CellForm.EitherFirst))
        {
            return;
        }
        bool? dayFirst = Order(Forms) ?? Order(table) ?? Order(file);
        if (dayFirst == null)
        {
            Ambiguity ??= findings.Ambiguity(
                Raw.Example.Row, $"'{Raw.Example.Text}' in {Raw.Title} may have the day or the month first. Use -DateFormat 'dd/MM/yyyy' or 'MM/dd/yyyy'.");
            return;
        }
        if (dayFirst == false)
        {
            Change(CellForm.EitherFirst, DateFormat.SwapDayAndMonth);
        }
        findings.Note($"dates in {Raw.Title} have the {(dayFirst == true ? "day" : "month")} first");

        static bool? Order(FormSet forms) => forms.Prefers(CellForm.DayFirst, CellForm.MonthFirst);
    }

    // Read with the year last, 25-03-04 and 25-03-05 are a year apart: the "years" change more often than the "days".
    private bool MayBeginWithYear()
    {
        DateTime[] days = [.. Raw.Values.Take(rows).Where(double.IsFinite).Select(DateText.DayOf).Distinct()];
        return !Forms.Has(CellForm.MonthFirst) && days.Select(day => day.Year).Distinct().Count() > days.Select(day => day.Day).Distinct().Count();
    }

    private int FirstRow(CellForm form) => Array.IndexOf(Raw.Forms, form);

    private bool Any(CellForm form, Func<double, bool> test) => Enumerable.Range(0, rows).Any(row => Raw.Forms[row] == form && test(Raw.Values[row]));

    private void Change(CellForm form, Func<double, double> change)
    {
        for (int row = 0; row < rows; row++)
        {
            Raw.Values[row] = Raw.Forms[row] == form ? change(Raw.Values[row]) : Raw.Values[row];
        }
    }

    [MethodImpl(Hot.Optimized)]
    private void Tally()
    {
        Array.Clear(counts, 0, counts.Length);
        foreach (CellForm form in Raw.Forms.AsSpan(0, rows))
        {
            counts[(int)form]++;
        }
        Forms = default;
        for (int form = 0; form < counts.Length; form++)
        {
            Forms = counts[form] > 0 ? Forms.With((CellForm)form) : Forms;
        }
        for (Length = rows; Length > 0 && Raw.Forms[Length - 1] <= CellForm.Void;)
        {
            Length--;
        }
    }

    // A date among numbers is unreadable, not a huge number.
    [MethodImpl(Hot.Optimized)]
    private void KeepOnly(char letter)
    {
        for (int row = Count(letter) == rows ? rows : 0; row < rows; row++)
        {
            char own = Cell.Letter(Raw.Forms[row]);
            if (own != letter)
            {
                if (Shape.IsValue(own) && Raw.Texts?[row] == null)
                {
                    Raw.SetText(row, new Cell(CellForm.Text), Spell(own, Raw.Values[row]));
                }
                Raw.Values[row] = double.NaN;
            }
        }
    }

    private static string Spell(char letter, double value) =>
        letter == Shape.Date && value is > -6e10 and < 2.5e11 ? DateText.Epoch.AddSeconds(value).ToString("s", CultureInfo.InvariantCulture)
        : letter == Shape.Duration && Math.Abs(value) < 9e11 ? TimeSpan.FromSeconds(value).ToString()
        : Words.Exact(value);
}
