namespace PSCurveFit.Data.Reading;

/// <summary>The evidence on rows such as "12,5", which hold either two whole numbers or one with a decimal comma.</summary>
internal sealed class LoneCommas
{
    private int rows, withoutComma;
    private bool zeroLed, threeDigits = true, evenSteps = true;
    private double last, step;

    /// <summary>The first row with a comma.</summary>
    public string Example { get; private set; } = "";

    public int ExampleRecord { get; private set; }

    /// <summary>No whole number is written 05, and few tables lack their second cell in many rows.</summary>
    public bool IsOneColumn => !evenSteps && (zeroLed || (withoutComma > 1 && 5 * withoutComma >= rows));

    public bool CouldBeThousands => threeDigits;

    /// <summary>Whether the part before the comma counts up or down as an x would.</summary>
    public bool HasEvenSteps => evenSteps;

    /// <summary>Null unless every row of the table is digits around at most one comma.</summary>
    public static LoneCommas? Weigh(TextSource source, int firstRecord, int endRecord, Workers workers)
    {
        var evidence = new LoneCommas();
        bool all = source.Visit(workers.Single, chunk =>
        {
            ReadOnlySpan<byte> records = chunk.Span;
            for (int record = chunk.FirstRecord; !records.IsEmpty && record < endRecord; record++)
            {
                ReadOnlySpan<byte> line = Chunk.TakeRecord(ref records);
                if (record >= firstRecord && line is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'"' or (byte)' ' or (byte)'.', ..] && !evidence.Add(line, record))
                {
                    return false;
                }
            }
            return true;
        });
        return all && evidence.Example.Length > 0 ? evidence : null;
    }

    private bool Add(ReadOnlySpan<byte> line, int record)
    {
        Cell cell = NumberText.ParsePlain(line);
        if (!cell.IsValue || cell.Form is CellForm.DecimalPoint or CellForm.PointOrThousands)
        {
            return false;
        }
        int comma = line.IndexOf((byte)',');
        if (comma >= 0 && Example.Length == 0)
        {
            (Example, ExampleRecord) = (TextFile.Decode(line), record);
        }
        withoutComma += comma < 0 ? 1 : 0;
        threeDigits &= comma < 0 || cell.Form == CellForm.CommaOrThousands;
        zeroLed |= (comma >= 0 && line.Slice(comma + 1) is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..]) || line.StartsWith("-0,"u8);
        double whole = comma < 0 ? cell.Value : NumberText.ParsePlain(line.Slice(0, comma)).Value;
        step = rows == 1 ? whole - last : step;
        evenSteps &= rows == 0 || (whole - last == step && step != 0);
        (last, rows) = (whole, rows + 1);
        return true;
    }
}
