using LeoClock.Link;
using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>
/// Stands for a GNSS receiver and its ground station: in a replay it sends an epoch in place of each sample.
/// </summary>
public sealed class ReceiverFeed(NavigatorSettings settings, IReadOnlyList<ReceiverEpoch> epochs)
{
    // A tag that a fault has moved further says nothing of when its epoch was observed.
    private const double LargestTagShiftSeconds = 0.5;

    private static readonly Duration Tick = Duration.FromSeconds(1e-3);

    private readonly NavigatorSolution[] _solutions = new NavigatorSolution[epochs.Count];

    public NavigatorSettings Settings => settings;

    public IReadOnlyList<ReceiverEpoch> Epochs => epochs;

    /// <summary>One for each epoch, as it came back over the link.</summary>
    public IReadOnlyList<NavigatorSolution> Solutions => _solutions;

    /// <summary>What the user should know of the epochs.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>Products that the firmware refused as not believable.</summary>
    public int RefusedProducts { get; private set; }

    /// <summary>A sample with no value at each epoch's time, for a replay to pace itself by.</summary>
    public List<ClockSample> Timeline() => [.. epochs.Select(epoch => new ClockSample(epoch.Time, default))];

    /// <summary>
    /// The same epochs, each sent at the time that its solution holds for. A tag does not tell that time, since the
    /// receiver's clock is in it, so the epochs are first solved on this host. Nothing else of that run is kept.
    /// </summary>
    public ReceiverFeed OnSolutionTimes(CancellationToken cancel)
    {
        using var target = new LocalTarget();
        var link = new LinkSession(target, cancel);
        var rehearsal = new ReceiverFeed(settings, epochs);
        link.Connect();
        rehearsal.Configure(link);
        var leads = new List<Duration?>();
        foreach (var (index, epoch) in epochs.Index())
        {
            rehearsal.Send(link, index);
            var solution = rehearsal.Solutions[index];
            var isBelieved = solution.Status == SolutionStatus.Solved
                && Math.Abs((epoch.Tag - epoch.Time).Seconds) < LargestTagShiftSeconds;
            leads.Add(isBelieved ? solution.Time - epoch.Time : null);
        }

        var lead = leads.Find(known => known is not null) ?? default;
        var timed = new List<ReceiverEpoch>(epochs.Count);
        foreach (var (epoch, own) in epochs.Zip(leads))
        {
            lead = own ?? lead;
            var time = epoch.Time + lead;
            timed.Add(epoch with { Time = time <= timed.LastOrDefault()?.Time ? timed[^1].Time + Tick : time });
        }

        return new ReceiverFeed(settings, timed) { Notices = Notices };
    }

    internal void Configure(LinkSession link)
    {
        if (link.Try(new ConfigureNavigatorCommand(settings)).Status is not CommandStatus.Accepted and var status)
        {
            throw new TargetException(status == CommandStatus.UnknownCommand
                ? $"{link.Target.Info.Name} runs a firmware that has no navigator"
                : $"{link.Target.Info.Name} refused the navigator's settings: {status}");
        }
    }

    internal void Send(LinkSession link, int index)
    {
        var epoch = epochs[index];
        SendProducts(link, epoch);
        if (epoch.Attitude is var (scalar, vector))
        {
            link.Command(new AttitudeCommand(epoch.Tag, scalar, vector));
        }

        var parts = epoch.Observations
            .Take(Navigator.MostSatellites)
            .Chunk(ObservationsCommand.MostSatellites)
            .DefaultIfEmpty([])
            .ToList();
        var replies = parts
            .Select((part, i) => link.Command(new ObservationsCommand(epoch.Tag, i, parts.Count, part)))
            .ToList();
        _solutions[index] = replies[^1].One<SolutionTelemetry>().Solution;
    }

    private void SendProducts(LinkSession link, ReceiverEpoch epoch)
    {
        IEnumerable<IPacket> packets =
        [
            .. epoch.Antennas.Select(antenna => new AntennaCommand(antenna)),
            .. epoch.Biases.Select(bias => new CodeBiasCommand(bias.Satellite, bias.Signals, bias.Metres)),
            .. epoch.Messages.Select(message => new EphemerisCommand(message)),
            .. epoch.Orbits.Select(arc => new PreciseOrbitCommand(arc)),
            .. epoch.Clocks.SelectMany(
                product => product.Clocks.Chunk(PreciseClocksCommand.MostSatellites),
                (product, clocks) => new PreciseClocksCommand(product.Time, clocks)),
        ];
        RefusedProducts += packets.Count(packet => link.Try(packet).Status != CommandStatus.Accepted);
    }
}
