using System.Runtime.CompilerServices;

namespace PSCurveFit.Data.Cells;

/// <summary>A column's cells, each as it reads by itself. Threads may set different rows at once.</summary>
internal sealed class RawColumn(int index, string? name, int capacity, bool keepsText, double[]? spare = null)
{
    private readonly object gate = new();
    private string?[]? texts;

    public string? Name { get; } = name;

    public string Title => Name == null ? $"column {index + 1}" : $"column '{Name}'";

    public bool KeepsText { get; } = keepsText;

    public double[] Values { get; private set; } =
        spare != null && spare.Length >= capacity ? spare : Allocate(capacity);

    /// <summary>Whether it has only a form for each cell, and no values. See <see cref="ColumnDemand"/>.</summary>
    public bool IsUnread { get; private init; }

    /// <summary>The first cell of a column that is unread.</summary>
    public string? FirstText { get; private init; }

    public CellForm[] Forms { get; private set; } = new CellForm[capacity];

    public string?[]? Texts => texts;

    public bool HasShortYears { get; private set; }

    /// <summary>The first cell that can be read in two ways, for messages.</summary>
    public (int Row, string Text) Example { get; private set; } = (int.MaxValue, "");

    public static RawColumn Unread(int index, string? name, CellForm[] forms, string? firstText) =>
        new(index, name, capacity: 0, keepsText: false)
        {
            Forms = forms,
            IsUnread = true,
            FirstText = firstText,
        };

    /// <summary>An array that every row will be written to, so that it need not be cleared.</summary>
    public static double[] Allocate(int rows) =>
#if NET
        GC.AllocateUninitializedArray<double>(rows);
#else
        new double[rows];
#endif

    /// <summary>Returns whether the cell's text is wanted too, through <see cref="SetText"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Set(int row, Cell cell)
    {
        Values[row] = cell.Value;
        Forms[row] = cell.Form;
        if (cell.ShortYear)
        {
            HasShortYears = true;
        }
        return KeepsText || IsKept(cell.Form) || (IsDoubtful(cell) && row < Example.Row);
    }

    public void SetText(int row, Cell cell, string text)
    {
        if (IsDoubtful(cell) && row < Example.Row)
        {
            lock (gate)
            {
                Example = row < Example.Row ? (row, text) : Example;
            }
        }
        if (KeepsText || IsKept(cell.Form))
        {
            if (texts == null)
            {
                Interlocked.CompareExchange(ref texts, new string?[Forms.Length], null);
            }

            // Labels come in long runs, which can share one string.
            string? above = row > 0 ? texts[row - 1] : null;
            texts[row] = text == above ? above : text;
        }
    }

    public void Clear(int row)
    {
        Forms[row] = CellForm.Empty;
        texts?[row] = null;
    }

    public void Resize(int rows)
    {
        double[] values = Values;
        CellForm[] forms = Forms;
        Array.Resize(ref values, rows);
        Array.Resize(ref forms, rows);
        Values = values;
        Forms = forms;
        if (texts != null)
        {
            Array.Resize(ref texts, rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsKept(CellForm form) => form is (> CellForm.Empty and < CellForm.Number) or CellForm.Quantity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDoubtful(Cell cell) =>
        cell.ShortYear || cell.Form is CellForm.CommaOrThousands or CellForm.EitherFirst or CellForm.HoursOrMinutes;
}
