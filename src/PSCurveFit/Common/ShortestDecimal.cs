#if NET
using System.Globalization;
using System.Runtime.CompilerServices;

namespace PSCurveFit.Common;

/// <summary>
/// Writes a number of ordinary size exactly as the format "R" does, in a fraction of the time. A log entry has a score
/// of them. The method is Giulietti's Schubfach, over a range in which 128 bits make it exact with no table.
/// </summary>
internal static class ShortestDecimal
{
    // Outside these, "R" writes an exponent.
    private const double Least = 1e-4;
    private const double Limit = 1e15;

    private const int FractionBits = 52;
    private const long LeadingBit = 1L << FractionBits;
    private const int ExponentBias = 1023 + FractionBits;
    private const double Log10Of2 = 0.3010299956639812;

    // The least number has 20 decimal places.
    private static readonly ulong[] PowersOfFive = PowersOf(5, count: 21);

    /// <summary>False for a number that is left to the library. The text needs room for 24 characters.</summary>
    [MethodImpl(Jit.Optimized)]
    public static bool TryFormat(double value, Span<char> text, out int length)
    {
        length = 0;
        double size = Math.Abs(value);
        if (size is not (>= Least and < Limit))
        {
            return false;
        }
        ulong digits = (ulong)(long)size;
        int places = 0;
        if ((long)digits != size && !TryShorten(size, out digits, out places))
        {
            return false;
        }
        if (value < 0)
        {
            text[length++] = '-';
        }
        length += Write(digits, places, text[length..]);
        return true;
    }

    /// <summary>The fewest digits that read back as the number, and of those the nearest to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShorten(double size, out ulong digits, out int places)
    {
        long bits = BitConverter.DoubleToInt64Bits(size);
        ulong mantissa = (ulong)(bits & (LeadingBit - 1) | LeadingBit);
        int halvings = ExponentBias - (int)(bits >> FractionBits);

        // With so many places, what rounds to the number spans from 1 to 10 units of the last place.
        places = (int)(halvings * Log10Of2) + 1;
        ulong five = PowersOfFive[places];
        int shift = halvings - places + 1;

        // In those units the number is 2*mantissa*five / 2^shift, and the span ends five / 2^shift to either side.
        ulong high = Math.BigMul(2 * mantissa, five, out ulong low);
        ulong whole = high << (64 - shift) | low >> shift;
        long fraction = (long)(low & ((1UL << shift) - 1));
        ulong below = whole + (ulong)((fraction - (long)five) >> shift);
        ulong above = whole + (ulong)((fraction + (long)five) >> shift);

        // Below a power of two the span is narrower, and a tie needs a rule.
        long half = 1L << (shift - 1);
        if (mantissa == LeadingBit || fraction == half)
        {
            digits = 0;
            return false;
        }

        // The span holds at most one multiple of ten. Its ends are never whole, since their numerators are odd.
        ulong tens = above / 10 * 10;
        digits = tens > below ? tens : whole + (fraction > half ? 1UL : 0);
        for (; digits % 10 == 0; places--)
        {
            digits /= 10;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(ulong digits, int places, Span<char> text)
    {
        digits.TryFormat(text, out int count, default, CultureInfo.InvariantCulture);
        if (places == 0)
        {
            return count;
        }
        int point = Math.Max(1, count - places);
        int length = point + 1 + places;
        int moved = Math.Min(count, places);
        text.Slice(count - moved, moved).CopyTo(text[(length - moved)..]);
        text[(count - moved)..(length - moved)].Fill('0');
        text[point] = '.';
        return length;
    }

    private static ulong[] PowersOf(ulong factor, int count)
    {
        var powers = new ulong[count];
        powers[0] = 1;
        for (int i = 1; i < count; i++)
        {
            powers[i] = powers[i - 1] * factor;
        }
        return powers;
    }
}
#endif
