using LeoClock.Link;

namespace LeoClock.Onboard;

/// <summary>Outgoing packets. The latest reply is kept, so that a repeated command is answered without being applied again.</summary>
internal sealed class Downlink(IPlatform platform)
{
    // Eight forecasts, or a sample's events, come to a quarter of this.
    private readonly byte[] _reply = new byte[2048];
    private readonly PacketWriter _writer = new();
    private int _replyLength;
    private int _replyPackets;
    private bool _replying;

    /// <summary>Adds the packet to the reply being made, or else sends it at once.</summary>
    public void Send<T>(in T packet)
        where T : IPacket
    {
        var frame = _writer.Frame(packet);
        if (!_replying)
        {
            platform.Send(frame);
            return;
        }

        frame.CopyTo(_reply.AsSpan(_replyLength));
        _replyLength += frame.Length;
        _replyPackets++;
    }

    public void BeginReply() => (_replying, _replyLength, _replyPackets) = (true, 0, 0);

    public void EndReply(in SpacePacket command, CommandStatus status)
    {
        Send(new Acknowledgement(command.SequenceCount, command.Id, status, _replyPackets));
        _replying = false;
    }

    public void SendReply() => platform.Send(_reply.AsSpan(0, _replyLength));
}
