using System.Text;

namespace LeoClock.Formats;

/// <summary>Reads each byte that is not UTF-8 as Latin-1. That keeps fixed columns in place, and keeps µ and ° from legacy code pages.</summary>
internal sealed class Latin1Fallback : DecoderFallback
{
    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private byte[] _bytes = [];
        private int _next;

        public override int Remaining => _bytes.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_bytes, _next) = (bytesUnknown, 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? (char)_bytes[_next++] : '\0';

        public override bool MovePrevious()
        {
            var moved = _next > 0;
            _next -= moved ? 1 : 0;
            return moved;
        }
    }
}
