using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>A frame that has ended.</summary>
/// <param name="Bytes">The space packet; empty where the frame was damaged.</param>
/// <param name="Packet">Null where it was damaged, or fits no packet that this release knows.</param>
public sealed record DecodedFrame(byte[] Bytes, int SequenceCount, IPacket? Packet);

/// <summary>Decodes one direction of a link, for a reader who takes whatever comes.</summary>
public sealed class FrameDecoder
{
    private readonly PacketReader _reader = new();

    /// <summary>The frames that these bytes complete.</summary>
    public List<DecodedFrame> Read(ReadOnlySpan<byte> bytes)
    {
        List<DecodedFrame> frames = [];
        while (_reader.Read(ref bytes, out var raw) is not ReadResult.NeedMore and var result)
        {
            frames.Add(result == ReadResult.Damaged
                ? new DecodedFrame([], 0, null)
                : new DecodedFrame(raw.Bytes.ToArray(), raw.SequenceCount, PacketCatalog.Create(raw.Id) is { } packet && raw.TryDecode(ref packet) ? packet : null));
        }

        return frames;
    }
}
