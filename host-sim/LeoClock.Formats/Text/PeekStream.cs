namespace LeoClock.Formats;

/// <summary>A forward-only stream whose first bytes can be looked at before they are read, so that pipes work as files do.</summary>
internal sealed class PeekStream : ForwardStream
{
    private const int HeadLength = 512;

    private readonly Stream _inner;
    private byte[] _peeked = [];
    private int _peekedLength;
    private bool _hasEnded;
    private long _position;

    public PeekStream(Stream inner)
    {
        _inner = inner;
        Peek(HeadLength);
    }

    public ReadOnlySpan<byte> Head => _peeked.AsSpan(0, Math.Min(_peekedLength, HeadLength));

    public override long Position { get => _position; set => throw new NotSupportedException(); }

    /// <summary>The first bytes, or all that there are. Call it before reading.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (count > _peekedLength && !_hasEnded)
        {
            Array.Resize(ref _peeked, count);
            var room = _peeked.AsSpan(_peekedLength);
            _peekedLength += _inner.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            _hasEnded = _peekedLength < count;
        }

        return _peeked.AsSpan(0, Math.Min(count, _peekedLength));
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_position < _peekedLength)
        {
            count = Math.Min(count, _peekedLength - (int)_position);
            Array.Copy(_peeked, _position, buffer, offset, count);
        }
        else
        {
            count = _hasEnded ? 0 : _inner.Read(buffer, offset, count);
        }

        _position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
