using System.IO.Compression;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.Lzw;

namespace LeoClock.Formats;

/// <summary>
/// The bytes of a file, a pipe or standard input, read once. Compression is told from the content, never from the name.
/// </summary>
internal sealed class ByteSource : ForwardStream
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    public const int BufferBytes = 1 << 16;

    // Real products shrink 3 to 20 times. The ratio stops a decompression bomb long before the size does.
    private const int MaxExpansion = 200;
    private const long BytesFreeOfExpansionLimit = 16 << 20;

    // An archive server's .Z is sometimes gzipped again on its way.
    private const int MaxCompressionLayers = 2;

    private readonly PeekStream _stored;
    private readonly PeekStream _plain;

    // Without this switch, a gzip file that was cut short reads as if it were whole.
    static ByteSource() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <exception cref="InputException">The file is missing or unreadable.</exception>
    public ByteSource(string path)
    {
        Path = path;
        var file = Open(path);
        StoredLength = file.CanSeek ? file.Length : 0;
        try
        {
            _plain = _stored = new PeekStream(file);
            for (var layer = 0; layer < MaxCompressionLayers && Decompressor(_plain) is { } decompressor; layer++)
            {
                _plain = new PeekStream(decompressor);
            }
        }
        catch (Exception e) when (IsDamage(e))
        {
            file.Dispose();
            throw Damaged();
        }
    }

    public string Path { get; }

    /// <summary>The file's size; 0 for a pipe.</summary>
    public long StoredLength { get; }

    /// <summary>The first few hundred bytes.</summary>
    public ReadOnlySpan<byte> Head => _plain.Head;

    public override long Position { get => _plain.Position; set => throw new NotSupportedException(); }

    /// <summary>Whether the path can be read only once.</summary>
    public static bool IsPipe(string path)
    {
        if (!File.Exists(path))
        {
            return path == StandardInput;
        }

        // /dev/stdin and a shell's <(...) are links, which lead to no file.
        var file = new FileInfo(path);
        return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is not FileInfo { Exists: true, Length: > 0 };
    }

    /// <summary>The first bytes, or all that there are. Call it before reading.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        try
        {
            return _plain.Peek(count);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged();
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_plain.Position > BytesFreeOfExpansionLimit && _plain.Position > MaxExpansion * _stored.Position)
        {
            throw new InputException(
                Path, $"it expands more than {MaxExpansion} times when decompressed, which is past the limit");
        }

        try
        {
            return _plain.Read(buffer, offset, count);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged();
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _plain.Dispose();
        }

        base.Dispose(disposing);
    }

    private static Stream Open(string path)
    {
        try
        {
            return path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = File.Exists(path) ? $"can't be read ({e.Message})" : "no such file";
            throw new InputException(path, Directory.Exists(path) ? "this is a folder, not a file" : cause);
        }
    }

    private static Stream? Decompressor(PeekStream stream) => stream.Head switch
    {
        [0x1F, 0x8B, ..] => new GZipStream(stream, CompressionMode.Decompress),
        [0x1F, 0x9D, ..] => new LzwInputStream(stream),
        _ => null,
    };

    // The .Z decoder indexes its tables with the codes that it reads, so damage can surface as an index error.
    private static bool IsDamage(Exception e) =>
        e is InvalidDataException or SharpZipBaseException or IndexOutOfRangeException;

    private InputException Damaged() => new(Path, "the compressed data is damaged or cut short");
}
