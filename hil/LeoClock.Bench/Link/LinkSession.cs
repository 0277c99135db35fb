using System.Diagnostics;
using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>
/// The ground end of the link. One command is in flight at a time. It is sent again, with the same sequence count,
/// until its acknowledgement and every packet that this counts have come.
/// </summary>
public sealed class LinkSession(ITarget target, CancellationToken cancel)
{
    // Enough to span any reply, and any reply that is repeated late.
    private const int RememberedPackets = 64;

    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    private readonly PacketWriter _writer = new();
    private readonly PacketReader _reader = new();
    private readonly byte[] _input = new byte[4096];
    private readonly (int Count, uint Checksum, IPacket? Packet)[] _recent = new (int, uint, IPacket?)[RememberedPackets];
    private TimeSpan _roundTrip = TimeSpan.FromMilliseconds(50);
    private (int Count, Acknowledgement Packet)? _acknowledgement;

    /// <summary>Raised once for each telemetry packet, asked for or not.</summary>
    public event Action<IPacket>? Received;

    public ITarget Target => target;

    /// <summary>How long a command may go unanswered before the target counts as dead.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(5);

    public long Retries { get; private set; }

    public long BytesSent { get; private set; }

    public long BytesReceived { get; private set; }

    /// <summary>Waits for a firmware that may only just have been started, and checks that it speaks this protocol.</summary>
    public VersionTelemetry Connect()
    {
        // A restarted firmware counts from zero again.
        Array.Clear(_recent);
        var retries = Retries;
        var version = Exchange(_writer.Frame(default(VersionRequest)), target.Info.StartTime).One<VersionTelemetry>();
        Retries = retries;
        return version.Protocol == SpacePacket.ProtocolVersion
            ? version
            : throw new TargetException($"{target.Info.Name} speaks protocol {version.Protocol}, and this tool speaks {SpacePacket.ProtocolVersion}");
    }

    /// <summary>Sends a command that the firmware must accept.</summary>
    public Reply Command<T>(T command)
        where T : IPacket => Try(command) switch
        {
            { Status: CommandStatus.Accepted } reply => reply,
            var reply => throw new TargetException($"{target.Info.Name} refused {command.Id}: {reply.Status}"),
        };

    /// <summary>Sends a command that the firmware may refuse.</summary>
    public Reply Try<T>(T command)
        where T : IPacket => Exchange(_writer.Frame(command), Patience);

    public Housekeeping Housekeeping() => Command(default(HousekeepingRequest)).One<Housekeeping>();

    /// <summary>Sends nothing for a time, and takes what the firmware sends unasked.</summary>
    public void Listen(TimeSpan time)
    {
        var start = Stopwatch.GetTimestamp();
        while (time - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left)
        {
            Read(left < LongestWait ? left : LongestWait);
        }
    }

    private Reply Exchange(ReadOnlySpan<byte> frame, TimeSpan patience)
    {
        var count = (_writer.NextCount - 1) & SpacePacket.CountMask;
        var (start, heard) = (Stopwatch.GetTimestamp(), BytesReceived);
        for (var (attempt, wait) = (0, ShortestWait + 3 * _roundTrip); ; attempt++, Retries++, wait *= 1.5)
        {
            var sent = Stopwatch.GetTimestamp();
            _acknowledgement = null;
            target.Send(frame);
            BytesSent += frame.Length;

            // Bytes that keep coming may be a long reply on a slow line, so only silence ends the wait.
            wait = wait < LongestWait ? wait : LongestWait;
            while (_acknowledgement?.Packet.CommandCount != count && Read(wait) && Stopwatch.GetElapsedTime(start) < patience)
            {
            }

            if (_acknowledgement is { } last && last.Packet.CommandCount == count && Gather(last.Count, last.Packet) is { } reply)
            {
                _roundTrip += attempt == 0 ? (Stopwatch.GetElapsedTime(sent) - _roundTrip) / 4 : TimeSpan.Zero;
                return reply;
            }

            if (Stopwatch.GetElapsedTime(start) >= patience)
            {
                throw new TargetException(BytesReceived == heard
                    ? $"{target.Info.Name} is silent: no answer in {patience.TotalSeconds:0} s. Is the firmware running, and the cable in?"
                    : $"{target.Info.Name} sends bytes, but gave no whole answer in {patience.TotalSeconds:0} s. Do both ends use the same baud rate?");
            }
        }
    }

    private Reply? Gather(int lastCount, Acknowledgement acknowledgement)
    {
        var packets = new IPacket[acknowledgement.ReplyPackets];
        for (var i = 0; i < packets.Length; i++)
        {
            var count = (lastCount - packets.Length + i) & SpacePacket.CountMask;
            if (_recent[count % RememberedPackets] is not { Packet: { } packet } entry || entry.Count != count)
            {
                return null;
            }

            packets[i] = packet;
        }

        return new Reply(acknowledgement.Status, packets);
    }

    private bool Read(TimeSpan timeout)
    {
        cancel.ThrowIfCancellationRequested();
        ReadOnlySpan<byte> bytes = _input.AsSpan(0, target.Receive(_input, timeout));
        var heard = !bytes.IsEmpty;
        BytesReceived += bytes.Length;
        while (!bytes.IsEmpty)
        {
            if (_reader.Read(ref bytes, out var packet) == ReadResult.Packet && packet.IsTelemetry)
            {
                Take(packet);
            }
        }

        return heard;
    }

    private void Take(in SpacePacket raw)
    {
        if (PacketCatalog.Create(raw.Id) is not { } packet || !raw.TryDecode(ref packet))
        {
            return;
        }

        if (packet is Acknowledgement acknowledgement)
        {
            _acknowledgement = (raw.SequenceCount, acknowledgement);
        }

        ref var entry = ref _recent[raw.SequenceCount % RememberedPackets];
        if (entry.Packet is null || entry.Count != raw.SequenceCount || entry.Checksum != raw.Checksum)
        {
            entry = (raw.SequenceCount, raw.Checksum, packet);
            Received?.Invoke(packet);
        }
    }
}
