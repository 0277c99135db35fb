using LeoClock.Link;
using LeoClock.Navigation;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>
/// The navigator on the link. It takes products and epochs, and hands each solution to the predictor
/// together with what screening would otherwise have to guess. It takes no memory until it is configured.
/// </summary>
internal sealed class NavigationService(Downlink downlink, EventLog events, ClockService clock)
{
    private EpochAssembly? _epoch;
    private PredictorBriefing? _briefing;
    private ProductSource _source;
    private bool _isSolving;

    public Navigator? Navigator { get; private set; }

    /// <summary>Whether the last command was the first part of an epoch.</summary>
    public bool HasStartedEpoch { get; private set; }

    public static bool Takes(PacketId id) => id is >= PacketId.ConfigureNavigator and <= PacketId.BandBias;

    public void Start(Navigator navigator)
    {
        Navigator = navigator;
        _epoch = new EpochAssembly();
        _briefing = new PredictorBriefing();
        _source = ProductSource.None;
        _isSolving = false;
    }

    /// <summary>Forgets all but the settings.</summary>
    public void Restart()
    {
        if (Navigator is not null)
        {
            Start(new Navigator(Navigator.Settings));
        }
    }

    public CommandStatus Apply(in SpacePacket packet, Duration uptime)
    {
        HasStartedEpoch = false;
        bool? isTaken = packet.Id switch
        {
            PacketId.ConfigureNavigator when Decode(packet, out ConfigureNavigatorCommand one) => Configure(
                one.Settings),
            PacketId.Observations or PacketId.BandObservations => Observe(packet, uptime),
            PacketId.Ephemeris when Decode(packet, out EphemerisCommand one) => Navigator?.Products.TryAdd(one.Message)
                == true,
            PacketId.PreciseOrbit when Decode(packet, out PreciseOrbitCommand one) => Navigator?.Products.TryAdd(
                one.Arc
            ) == true,
            PacketId.PreciseClocks when Decode(packet, out PreciseClocksCommand one) => AddClocks(one),
            PacketId.Antenna when Decode(packet, out AntennaCommand one) => Navigator?.Products.TryAdd(one.Antenna)
                == true,
            PacketId.CodeBias or PacketId.BandBias => AddBias(packet),
            PacketId.Attitude when Decode(packet, out AttitudeCommand one) => Navigator?.TrySetAttitude(
                one.Time,
                one.Scalar,
                one.Vector
            ) == true,
            _ => null,
        };
        return isTaken switch
        {
            null => CommandStatus.WrongLength,
            true => CommandStatus.Accepted,
            false => CommandStatus.InvalidArgument,
        };
    }

    private static bool Decode<T>(in SpacePacket packet, out T command)
        where T : struct, IPacket
    {
        command = default;
        return packet.TryDecode(ref command);
    }

    private bool Configure(NavigatorSettings settings)
    {
        if (settings.IsValid)
        {
            Start(new Navigator(settings));
        }

        return settings.IsValid;
    }

    /// <summary>Takes all of a packet's clocks, or none.</summary>
    private bool AddClocks(in PreciseClocksCommand clocks)
    {
        var isSound = Navigator is not null && clocks.Count <= PreciseClocksCommand.MostSatellites;
        for (var i = 0; isSound && i < clocks.Count; i++)
        {
            isSound = UplinkedProducts.IsUsableClock(clocks[i].Satellite, clocks.Time, clocks[i].Offset);
        }

        for (var i = 0; isSound && i < clocks.Count; i++)
        {
            Navigator!.Products.TryAddClock(clocks[i].Satellite, clocks.Time, clocks[i].Offset);
        }

        return isSound;
    }

    private bool? AddBias(in SpacePacket packet)
    {
        var bias = new CodeBiasCommand { NamesBands = packet.Id == PacketId.BandBias };
        return packet.TryDecode(ref bias)
            ? Navigator?.Products.TryAddBias(bias.Satellite, bias.Signals, bias.Metres) == true
            : null;
    }

    private bool? Observe(in SpacePacket packet, Duration uptime)
    {
        var part = new ObservationsCommand { NamesBands = packet.Id == PacketId.BandObservations };
        if (!packet.TryDecode(ref part))
        {
            return null;
        }

        if (Navigator is null || _epoch is null || !EpochAssembly.IsWellFormed(part))
        {
            return false;
        }

        HasStartedEpoch = part.Part == 0;
        if (!_epoch.Add(part))
        {
            events.Raise(EventCode.EpochIncomplete, part.Tag);
        }

        if (_epoch.IsWhole)
        {
            var solution = Navigator.Step(part.Tag, _epoch.Take());
            downlink.Send(new SolutionTelemetry(solution));
            Join(solution, uptime);
        }

        return true;
    }

    private void Join(in NavigatorSolution solution, Duration uptime)
    {
        if (solution.Status != SolutionStatus.Solved)
        {
            ReportFailure(solution);
            return;
        }

        RaiseIf(solution.Source != _source, EventCode.ProductsChanged, solution, (int)solution.Source);
        RaiseIf(solution.IsRestart, EventCode.NavigatorRestarted, solution, 0);
        RaiseIf(solution.MillisecondJump != 0, EventCode.MillisecondJump, solution, solution.MillisecondJump);
        RaiseIf(solution.Slips > 0, EventCode.CycleSlip, solution, solution.Slips);
        RaiseIf(solution.RejectedCodes > 0, EventCode.CodeOutlier, solution, solution.RejectedCodes);

        _source = solution.Source;
        _isSolving = true;
        _briefing!.Brief(clock.Predictor, solution);
        clock.Add(solution.ToSample(), uptime);
    }

    /// <summary>One event says that solutions have stopped. Each epoch's telemetry says why.</summary>
    private void ReportFailure(in NavigatorSolution solution)
    {
        if (solution.Status != SolutionStatus.Skipped)
        {
            RaiseIf(_isSolving, EventCode.NoSolution, solution, (int)solution.Status);
            _isSolving = false;
        }
    }

    private void RaiseIf(bool hasHappened, EventCode code, in NavigatorSolution solution, double value)
    {
        if (hasHappened)
        {
            events.Raise(code, solution.Time, value);
        }
    }
}
