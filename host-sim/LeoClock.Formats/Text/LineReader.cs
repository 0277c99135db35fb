namespace LeoClock.Formats;

/// <summary>
/// Streams a text file's lines without allocating. It undoes gzip and .Z, reads UTF-8, UTF-16 and Latin-1 with any line ending,
/// and holds the limits on size and line length.
/// </summary>
public sealed class LineReader : IDisposable
{
    public const int MaxLineLength = 16384;

    private const char DosEndOfFile = '\x1A';

    private readonly TextSource _source;
    private readonly char[] _buffer = new char[4 * MaxLineLength];
    private int _lineStart;
    private int _lineLength;
    private int _next;
    private int _end;
    private bool _exhausted;
    private bool _repeat;

    /// <exception cref="InputException">The file is missing, unreadable or not text.</exception>
    public LineReader(string path)
        : this(new ByteSource(path))
    {
    }

    internal LineReader(ByteSource bytes)
    {
        Path = bytes.Path;
        _source = new TextSource(bytes);
    }

    public string Path { get; }

    /// <summary>The current line without its ending. It is valid until the next move.</summary>
    public ReadOnlySpan<char> Line => _buffer.AsSpan(_lineStart, _lineLength);

    /// <summary>The current line's number, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the file stops on this line with no line ending, as one that was cut short does.</summary>
    public bool IsUnterminated { get; private set; }

    /// <summary>Moves to the next line, or returns false at the end of the file.</summary>
    public bool Next()
    {
        if (_repeat)
        {
            _repeat = false;
            return true;
        }

        int length;
        while ((length = _buffer.AsSpan(_next, _end - _next).IndexOfAny('\n', '\r')) < 0 || _next + length + 2 >= _end)
        {
            // The characters after a carriage return must be in hand too, since they may belong to the same ending.
            if (_exhausted || (length < 0 && _end - _next > MaxLineLength))
            {
                break;
            }

            Fill();
        }

        if (_next == _end)
        {
            return false;
        }

        Number++;
        IsUnterminated = length < 0;
        (_lineStart, _lineLength) = (_next, IsUnterminated ? _end - _next : length);
        if (_lineLength > MaxLineLength)
        {
            throw Error($"the line is longer than the limit of {MaxLineLength} characters");
        }

        _next += _lineLength;
        _next += _buffer.AsSpan(_next, _end - _next) switch
        {
            [] => 0,
            ['\r', '\r', '\n', ..] => 3,
            ['\r', '\n', ..] => 2,
            _ => 1,
        };

        // Files joined with cat or copy carry these marks in their middle.
        if (Line is ['\uFEFF', ..])
        {
            (_lineStart, _lineLength) = (_lineStart + 1, _lineLength - 1);
        }

        _lineLength = Line.ContainsAnyExcept('\0') ? Line.TrimEnd(DosEndOfFile).Length : 0;
        return true;
    }

    /// <summary>Moves to the next line that is not blank.</summary>
    public bool NextFilled()
    {
        while (Next())
        {
            if (!Line.IsWhiteSpace())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The next line that is not blank, without a move; empty if it is not near.</summary>
    public ReadOnlySpan<char> Peek()
    {
        var ahead = _buffer.AsSpan(_next, _end - _next).TrimStart("\r\n");
        return ahead.IndexOfAny('\n', '\r') is >= 0 and var length ? ahead[..length] : ahead;
    }

    /// <summary>Makes the next move land on the current line again.</summary>
    public void Unread() => _repeat = true;

    /// <summary>An error that names the file and the current line.</summary>
    public InputException Error(string cause) => Number == 0 ? new(Path, cause) : new(Path, Number, cause);

    public void Dispose() => _source.Dispose();

    private void Fill()
    {
        _buffer.AsSpan(_next, _end - _next).CopyTo(_buffer);
        (_end, _next, _lineStart, _lineLength) = (_end - _next, 0, 0, 0);
        var count = _source.Read(_buffer.AsSpan(_end));

        // Text copied from a web page keeps its columns with no-break spaces.
        _buffer.AsSpan(_end, count).Replace('\u00A0', ' ');
        _end += count;
        _exhausted = count == 0;
    }
}
