using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace LeoClock.Receivers;

/// <summary>A line's fields between commas, in turn. Past the last, they are empty.</summary>
internal ref struct AsciiFields(ReadOnlySpan<byte> line)
{
    private const int MostExactDigits = 15;

    private ReadOnlySpan<byte> _rest = line;

    private static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>Takes the next field if it is this word, which is given with its comma.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(ReadOnlySpan<byte> word)
    {
        var isNext = _rest.StartsWith(word);
        _rest = isNext ? _rest[word.Length..] : _rest;
        return isNext;
    }

    // The fields are too short for a vector search to pay.
    public void Skip(int count)
    {
        var text = _rest;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == ',' && --count == 0)
            {
                _rest = text[(at + 1)..];
                return;
            }
        }

        _rest = [];
    }

    public void SkipPast(byte mark) => _rest = _rest.IndexOf(mark) is >= 0 and var at ? _rest[(at + 1)..] : [];

    /// <summary>
    /// Takes a number; NaN where the field is none. The library's parser would double an epoch's instructions, so the
    /// usual case is done here: 15 digits and powers of ten up to 22 are exact, and their quotient rounds correctly.
    /// </summary>
    public double Real()
    {
        var text = _rest;
        var sign = text is [(byte)'-', ..] ? 1 : 0;
        var mantissa = 0L;
        var point = AfterDigits(text, sign, ref mantissa);
        var hasPoint = point < text.Length && text[point] == '.';
        var end = hasPoint ? AfterDigits(text, point + 1, ref mantissa) : point;
        var power = hasPoint ? end - point - 1 : 0;
        var digits = point - sign + power;
        text = text[end..];
        if (text is [(byte)'e', (byte)'-', >= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9', ..])
        {
            power += 10 * (text[2] - '0') + (text[3] - '0');
            text = text[4..];
        }

        if (text is not [(byte)',', ..] || digits is 0 or > MostExactDigits || power >= PowersOfTen.Length)
        {
            return UnusualReal();
        }

        _rest = text[1..];
        return (sign == 0 ? mantissa : -mantissa) / PowersOfTen[power];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterDigits(ReadOnlySpan<byte> text, int at, ref long number)
    {
        while ((uint)at < (uint)text.Length && text[at] - (ulong)'0' is <= 9 and var digit)
        {
            number = 10 * number + (long)digit;
            at++;
        }

        return at;
    }

    private double UnusualReal()
    {
        var isNumber = Utf8Parser.TryParse(_rest, out double value, out var length)
            && _rest[length..] is [(byte)',', ..];
        Skip(1);
        return isNumber ? value : double.NaN;
    }
}
