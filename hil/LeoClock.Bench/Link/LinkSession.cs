using System.Diagnostics;
using LeoClock.Link;

namespace LeoClock.Bench;

/// <summary>
/// The ground end of the link. One command is in flight at a time. It is sent again, with the same sequence count,
/// until its acknowledgement and every packet that this counts have come.
/// </summary>
public sealed class LinkSession(ITarget target, CancellationToken cancel)
{
    // On a slow line, patience is stretched so that a command and its longest reply can cross this often.
    private const int CrossingsAllowed = 3;

    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    private readonly PacketWriter _writer = new();
    private readonly FrameDecoder _decoder = new();
    private readonly byte[] _input = new byte[4096];
    private readonly RecentTelemetry _recent = new();
    private TimeSpan _roundTrip = TimeSpan.FromMilliseconds(50);
    private (int Count, Acknowledgement Packet)? _acknowledgement;

    /// <summary>Raised once for each telemetry packet, asked for or not.</summary>
    public event Action<IPacket>? Received;

    /// <summary>The same with the packet's bytes, and also for one that this release does not know.</summary>
    internal event Action<ReadOnlySpan<byte>>? ReceivedBytes;

    public ITarget Target => target;

    /// <summary>
    /// How long a command may go unanswered, besides its time on the wire, before the target counts as dead.
    /// </summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(5);

    public long Retries { get; private set; }

    public long BytesSent { get; private set; }

    public long BytesReceived { get; private set; }

    /// <summary>Frames that came down damaged.</summary>
    public long DamagedFrames { get; private set; }

    /// <summary>
    /// Waits for a firmware that may only just have been started, and checks that it speaks this protocol.
    /// </summary>
    public VersionTelemetry Connect()
    {
        var version = AskVersion();
        return version.Protocol == SpacePacket.ProtocolVersion
            ? version
            : throw new TargetException(
                $"{target.Info.Name} speaks protocol {version.Protocol}, "
                    + $"and this tool speaks {SpacePacket.ProtocolVersion}");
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
        where T : IPacket => Exchange(command, Patience);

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

    /// <summary>Waits for a packet that the firmware sends unasked. Returns whether one came in time.</summary>
    internal bool Await<T>()
        where T : IPacket
    {
        var start = Stopwatch.GetTimestamp();
        var hasCome = false;
        void Notice(IPacket packet) => hasCome |= packet is T;
        Received += Notice;
        while (!hasCome && Stopwatch.GetElapsedTime(start) < Patience)
        {
            Read(LongestWait);
        }

        Received -= Notice;
        return hasCome;
    }

    internal VersionTelemetry AskVersion()
    {
        // A restarted firmware counts from zero again.
        _recent.Clear();
        var retries = Retries;
        var version = Exchange(default(VersionRequest), target.Info.StartTime).One<VersionTelemetry>();
        Retries = retries;
        return version;
    }

    /// <summary>
    /// Sends someone else's frame. If it repeats their last, its reply is passed on again, as they have lost it.
    /// </summary>
    internal void Relay(ReadOnlySpan<byte> frame, int count)
    {
        _recent.Clear();
        Exchange(frame, count, Patience);
    }

    private Reply Exchange<T>(T command, TimeSpan patience)
        where T : IPacket
    {
        var count = _writer.NextCount;
        return Exchange(_writer.Frame(command), count, patience);
    }

    private Reply Exchange(ReadOnlySpan<byte> frame, int count, TimeSpan patience)
    {
        var start = Stopwatch.GetTimestamp();
        var heardBefore = BytesReceived;
        var frameTime = frame.Length * target.Info.ByteTime;
        var silence = ShortestWait + 3 * _roundTrip;
        for (var attempt = 0; ; attempt++, Retries++, silence *= 1.5)
        {
            var sent = Stopwatch.GetTimestamp();
            _acknowledgement = null;
            target.Send(frame);
            BytesSent += frame.Length;

            // Bytes that keep coming may be a long reply on a slow line, so only silence ends the wait.
            silence = silence < LongestWait ? silence : LongestWait;
            var heard = true;
            while (_acknowledgement?.Packet.CommandCount != count && heard && !OutOfPatience())
            {
                heard = Read(NotNegative(frameTime - Stopwatch.GetElapsedTime(sent)) + target.Info.ByteTime + silence);
            }

            if (WholeReply(count) is { } reply)
            {
                if (attempt == 0)
                {
                    _roundTrip += (NotNegative(Stopwatch.GetElapsedTime(sent) - frameTime) - _roundTrip) / 4;
                }

                return reply;
            }

            if (OutOfPatience())
            {
                throw Unanswered(Stopwatch.GetElapsedTime(start), heardAnything: BytesReceived > heardBefore);
            }
        }

        bool OutOfPatience()
        {
            var replyBytes = Math.Min(BytesReceived - heardBefore, CrossingsAllowed * SpacePacket.MostBytes);
            var onTheWire = CrossingsAllowed * frameTime + replyBytes * target.Info.ByteTime;
            return Stopwatch.GetElapsedTime(start) >= patience + onTheWire;
        }
    }

    private static TimeSpan NotNegative(TimeSpan time) => time > TimeSpan.Zero ? time : TimeSpan.Zero;

    private Reply? WholeReply(int count) =>
        _acknowledgement is { } last && last.Packet.CommandCount == count
            ? _recent.Gather(last.Count, last.Packet)
            : null;

    private TargetException Unanswered(TimeSpan waited, bool heardAnything)
    {
        var name = target.Info.Name;
        var seconds = Math.Floor(waited.TotalSeconds);
        var symptom = heardAnything
            ? $"{name} sends bytes, but gave no whole answer in {seconds} s."
            : $"{name} is silent: no answer in {seconds} s.";
        var cause = (target.Rivals, heardAnything) switch
        {
            ({ } rivals, true) => $"The port is also open in {rivals}, which takes part of each answer.",
            ({ } rivals, false) => $"The port is also open in {rivals}, which may take the answers. "
                + "If not, is the firmware running, and the cable in?",
            (null, true) => "Do both ends use the same baud rate, and does no other user's program read the port?",
            (null, false) => "Is the firmware running, and the cable in?",
        };
        return new TargetException($"{symptom} {cause}");
    }

    /// <summary>Returns whether any bytes came.</summary>
    private bool Read(TimeSpan timeout)
    {
        cancel.ThrowIfCancellationRequested();
        var count = target.Receive(_input, timeout);
        BytesReceived += count;
        ReadOnlySpan<byte> bytes = _input.AsSpan(0, count);
        while (_decoder.TryRead(ref bytes, out var raw, out var packet))
        {
            if (raw.Bytes.IsEmpty)
            {
                DamagedFrames++;
            }
            else if (raw.IsTelemetry)
            {
                Deliver(raw, packet);
            }
        }

        return count > 0;
    }

    private void Deliver(in SpacePacket raw, IPacket? packet)
    {
        if (packet is Acknowledgement acknowledgement)
        {
            _acknowledgement = (raw.SequenceCount, acknowledgement);
        }

        if (!_recent.Add(raw, packet))
        {
            return;
        }

        ReceivedBytes?.Invoke(raw.Bytes);
        if (packet is not null)
        {
            Received?.Invoke(packet);
        }
    }
}
