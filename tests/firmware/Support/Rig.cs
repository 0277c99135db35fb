using LeoClock.Link;
using LeoClock.Onboard;

namespace LeoClock.Flight.Tests;

/// <summary>The application on a platform whose clock the test moves by hand.</summary>
internal sealed class Rig : IPlatform
{
    private readonly PacketReader _reader = new();
    private Duration _uptime;

    public Rig(OnboardOptions options = null) => Application = new OnboardApplication(this, options ?? new OnboardOptions());

    public OnboardApplication Application { get; }

    public PacketWriter Writer { get; } = new();

    /// <summary>Everything that the application has sent.</summary>
    public List<IPacket> Sent { get; } = [];

    /// <summary>Whether to drop what is sent, so that the rig itself allocates nothing.</summary>
    public bool Deaf { get; set; }

    /// <summary>How far the clock moves each time it is read.</summary>
    public Duration CostOfWork { get; set; }

    public Duration Uptime => _uptime += CostOfWork;

    public IEnumerable<EventCode> Events => Sent.OfType<EventTelemetry>().Select(raised => raised.Code);

    public Housekeeping Housekeeping => Command(default(HousekeepingRequest)).OfType<Housekeeping>().Single();

    /// <summary>Sends a command, and returns what came back.</summary>
    public List<IPacket> Command<T>(T command)
        where T : IPacket => Deliver(Writer.Frame(command));

    public CommandStatus Status<T>(T command)
        where T : IPacket => Command(command).OfType<Acknowledgement>().Single().Status;

    public List<IPacket> Deliver(ReadOnlySpan<byte> bytes)
    {
        var before = Sent.Count;
        Application.Receive(bytes);
        Application.Tick();
        return Sent[before..];
    }

    public void Feed(IEnumerable<ClockSample> samples) => samples.ToList().ForEach(sample => Command(new ClockSampleCommand(sample)));

    public Forecast Forecast(double origin, double horizon) =>
        Command(new ForecastRequest(Clocks.At(origin), Duration.FromSeconds(horizon))).OfType<ForecastTelemetry>().Single().Forecast;

    /// <summary>Lets time pass, with a tick every tenth of a second.</summary>
    public void Wait(double seconds)
    {
        for (var i = 0; i < Math.Round(seconds * 10); i++)
        {
            _uptime += Duration.FromSeconds(0.1);
            Application.Tick();
        }
    }

    /// <summary>Lets time pass with a tick only where one is due, each a little late. Returns their count.</summary>
    public int SleepThrough(double seconds)
    {
        var ticks = 0;
        for (var end = _uptime + Duration.FromSeconds(seconds); _uptime < end; ticks++)
        {
            _uptime = Application.TickDue + Duration.FromSeconds(0.02);
            Application.Tick();
        }

        return ticks;
    }

    public Footprint MeasureFootprint() => Footprint.Unknown;

    public void Send(ReadOnlySpan<byte> frames)
    {
        while (!Deaf && _reader.Read(ref frames, out var raw) == ReadResult.Packet)
        {
            var packet = PacketCatalog.Create(raw.Id);
            Assert.True(raw.TryDecode(ref packet));
            Sent.Add(packet);
        }
    }
}
