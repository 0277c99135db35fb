using System.Text;
using System.Text.RegularExpressions;

namespace LeoClock.Formats;

/// <summary>A file's characters. The encoding is told from the content, never from the name.</summary>
internal sealed partial class TextSource : IDisposable
{
    private const long MaxBytes = 1L << 30;

    private readonly string _path;
    private readonly ByteSource _bytes;
    private readonly StreamReader _reader;

    /// <param name="bytes">It is disposed of with this, or at once where it is no text.</param>
    public TextSource(ByteSource bytes)
    {
        _path = bytes.Path;
        _bytes = bytes;
        try
        {
            var encoding = bytes.StoredLength > MaxBytes ? throw TooLarge() : EncodingOf(bytes.Head);
            Stream text = GraceBinary.Recognises(bytes.Head) ? new GraceBinary(bytes) : bytes;
            _reader = new StreamReader(text, encoding, detectEncodingFromByteOrderMarks: true, ByteSource.BufferBytes);
        }
        catch (InputException)
        {
            bytes.Dispose();
            throw;
        }
    }

    public int Read(Span<char> buffer)
    {
        var count = _reader.Read(buffer);
        return _bytes.Position > MaxBytes ? throw TooLarge() : count;
    }

    public void Dispose() => _reader.Dispose();

    // Some producers leave a few NULs in a comment, so one control character proves nothing.
    private static bool IsBinary(ReadOnlySpan<byte> head) => head.ToArray().Count(value => value is < 9 or (> 13 and < 26)) > head.Length / 32 + 1;

    private Encoding EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            throw new InputException(_path, "this is a zip archive or a spreadsheet; unpack it, or save it as CSV"),
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] or [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
            throw new InputException(_path, "only gzip and .Z compression are read; decompress this file first"),
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..]) when IsBinary(head) => throw new InputException(_path, "this is binary data, not text"),
        _ => Declared(head) ?? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Latin1Fallback()),
    };

    /// <summary>One legacy code page can't be told from another, so a comment may name it.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> head)
    {
        if (Declaration().Match(Encoding.Latin1.GetString(head)) is not { Success: true } match)
        {
            return null;
        }

        var name = match.Groups["name"].Value;
        var pages = CodePagesEncodingProvider.Instance;
        return Numbers.Whole(name) is > 0 and <= ushort.MaxValue and var page
            ? pages.GetEncoding(page)
            : pages.GetEncoding(name);
    }

    [GeneratedRegex(@"(?im)^#[-* ]*(en)?coding *[:=] *(cp(?=\d))?(?<name>[-\w]+)")]
    private static partial Regex Declaration();

    private InputException TooLarge() => new(_path, $"it is larger than the limit of {MaxBytes >> 30} GiB of text; split it into several files");
}
