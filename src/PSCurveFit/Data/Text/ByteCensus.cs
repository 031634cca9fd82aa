namespace PSCurveFit.Data.Text;

/// <summary>The zeros and control characters at the head of a file that has no byte-order mark.</summary>
internal readonly struct ByteCensus
{
    // In UTF-16 every second byte of Latin text is 0. One byte in five leaves room for other scripts.
    private const int MostBytesPerZeroInUtf16 = 5;

    // Binary data has its zeros in both places.
    private const int LeastImbalanceOfZeros = 4;

    // Of random bytes one in 12 is a zero or a control. Text may have a stray one, and UTF-16 more: α is B1 03.
    private const int LeastBytesPerControl = 32;
    private const int LeastBytesPerControlInUtf16 = 16;

    // Ctrl+Z ends old files, and escapes follow it in ASCII.
    private const byte FirstOfText = 0x1A;

    private readonly int length;
    private readonly int controls;
    private readonly int runsOfZeros;
    private readonly int evenZeros;
    private readonly int oddZeros;
    private readonly bool isAllZeros;

    public ByteCensus(ReadOnlySpan<byte> head)
    {
        // A logger that loses power leaves zeros at the end.
        length = head.Length;
        while (length > 0 && head[length - 1] == 0)
        {
            length--;
        }
        isAllZeros = length == 0 && head.Length > 0;
#if NET
        if (!head.ContainsAnyInRange<byte>(0, '\t' - 1) && !head.ContainsAnyInRange<byte>('\r' + 1, FirstOfText - 1))
        {
            return;
        }
#endif
        for (int i = 0; i < length; i++)
        {
            if (head[i] is >= FirstOfText or (>= (byte)'\t' and <= (byte)'\r'))
            {
                continue;
            }
            runsOfZeros += head[i] == 0 && (i == 0 || head[i - 1] != 0) ? 1 : 0;
            if (head[i] != 0)
            {
                controls++;
            }
            else if (i % 2 == 0)
            {
                evenZeros++;
            }
            else
            {
                oddZeros++;
            }
        }
    }

    public bool SuggestsUtf16
    {
        get
        {
            int oneSidedZeros = Math.Max(evenZeros, oddZeros) - LeastImbalanceOfZeros * Math.Min(evenZeros, oddZeros);
            return oneSidedZeros > length / MostBytesPerZeroInUtf16 && controls <= length / LeastBytesPerControlInUtf16;
        }
    }

    public bool IsLittleEndian => oddZeros > evenZeros;

    /// <summary>A run of zeros counts once, since C programs pad the fields of a text's header with them.</summary>
    public bool SuggestsBinary =>
        isAllZeros || controls + runsOfZeros > 1 + (length - evenZeros - oddZeros) / LeastBytesPerControl;
}
