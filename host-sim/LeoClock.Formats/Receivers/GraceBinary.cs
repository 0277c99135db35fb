using System.Buffers.Binary;
using System.Text;

namespace LeoClock.Formats;

/// <summary>
/// The binary form of GRACE's GNV1B and CLK1B, read as their text form. After a header of text, each big-endian record
/// has a time, the satellite's letter, a frame's letter or a clock's number, some reals, and a byte of quality bits.
/// </summary>
internal sealed class GraceBinary(ByteSource bytes) : ForwardStream
{
    private const int HeaderLineBytes = 81;
    private const int BytesBeforeReals = 6;
    private const int OrbitReals = 12;
    private const int ClockReals = 4;

    private byte[] _text = [];
    private int _sent;
    private int _reals;
    private int _promised;
    private int _left;
    private bool _isInHeader = true;

    public override long Position { get => bytes.Position; set => throw new NotSupportedException(); }

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("PRODUCER AGENCY"u8) && head.IndexOf("FILE FORMAT 0=BINARY 1=ASCII  : 0"u8) >= 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_sent == _text.Length)
        {
            // Daily files may be joined, so a header may follow the last record.
            _text = Encoding.Latin1.GetBytes(_isInHeader || _left == 0 ? HeaderLine() : Record());
            _sent = 0;
        }

        count = Math.Min(count, _text.Length - _sent);
        Array.Copy(_text, _sent, buffer, offset, count);
        _sent += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            bytes.Dispose();
        }

        base.Dispose(disposing);
    }

    private string HeaderLine()
    {
        var line = Encoding.Latin1.GetString(Take(HeaderLineBytes));
        if (line is not ([] or [.., '\n']))
        {
            throw new InputException(bytes.Path, "this GRACE file is damaged, or longer than its header says");
        }

        _isInHeader = !line.StartsWith("END OF HEADER", StringComparison.Ordinal);
        switch (line.Split(':', StringSplitOptions.TrimEntries))
        {
            case ["NUMBER OF DATA RECORDS", var number]:
                _left = _promised = Numbers.Whole(number) ?? 0;
                break;
            case [var name, _] when name.StartsWith("FILE TYPE", StringComparison.Ordinal):
                _reals = name.Contains("GNV1B") || name.Contains("GNI1B") ? OrbitReals
                    : name.Contains("CLK1B") ? ClockReals
                    : throw new InputException(bytes.Path, "of GRACE's binary products, GNV1B and CLK1B are read");
                break;
        }

        return line;
    }

    private string Record()
    {
        var length = BytesBeforeReals + sizeof(double) * _reals + 1;
        var record = Take(length);
        if (record.Length < length || !char.IsAsciiLetter((char)record[4]))
        {
            throw new InputException(
                bytes.Path, $"binary record {_promised - _left + 1} of {_promised} is damaged or cut short");
        }

        _left--;
        var kind = _reals == OrbitReals ? $"{(char)record[5]}" : $"{(sbyte)record[5]}";
        var reals = Enumerable.Range(0, _reals)
            .Select(i => BinaryPrimitives.ReadDoubleBigEndian(record.AsSpan(BytesBeforeReals + sizeof(double) * i)))
            .Select(real => FormattableString.Invariant($"{real:R}"));
        var time = BinaryPrimitives.ReadInt32BigEndian(record);
        return $"{time} {(char)record[4]} {kind} {string.Join(' ', reals)} {record[^1]:B8}\n";
    }

    private byte[] Take(int count)
    {
        var taken = new byte[count];
        return taken[..bytes.ReadAtLeast(taken, count, throwOnEndOfStream: false)];
    }
}
