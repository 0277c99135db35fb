using System.Runtime.InteropServices;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Onboard;

/// <summary>
/// The flight application: bytes, pulses and ticks in; packets out. It is for one thread.
/// Only starting, the two configure commands and the reset command allocate.
/// </summary>
public sealed class OnboardApplication
{
    private static Duration HousekeepingInterval => Duration.FromSeconds(10);

    private readonly IPlatform _platform;
    private readonly PacketReader _reader = new();
    private readonly Counters _counters = new();
    private readonly Downlink _downlink;
    private readonly EventLog _events;
    private readonly StepMeter _steps;
    private readonly ClockService _clock;
    private readonly NavigationService _navigation;
    private readonly SteeringService _steering;
    private readonly ReceiverService _receiver;
    private readonly CheckpointKeeper? _checkpoints;
    private readonly VersionTelemetry _version;
    private readonly bool _allowsUpsets;
    private (int Count, uint Checksum)? _lastCommand;
    private Duration _lastTick;
    private Duration _nextHousekeeping;

    // Only the start, or bytes from the link or the receiver, can make a checkpoint due.
    private bool _hasInput = true;

    /// <exception cref="ArgumentException">The start profile fails its checks.</exception>
    public OnboardApplication(IPlatform platform, OnboardOptions options)
    {
        var settings = Profiles.Generic;
        if (ProfileText.Apply(options.Profile, ref settings) is { } error)
        {
            throw new ArgumentException(error.Cause, nameof(options));
        }

        _platform = platform;
        _allowsUpsets = options.AllowsUpsets;
        _downlink = new Downlink(platform);
        _events = new EventLog(_downlink, _counters);
        _steps = new StepMeter(options.Deadline);
        _version = new VersionTelemetry(
            SpacePacket.ProtocolVersion,
            platform.MeasureFootprint().Binary,
            typeof(OnboardApplication).Assembly.GetName().Version!.ToString(3),
            RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant());
        _checkpoints = options.Checkpoints is { } store
            ? new CheckpointKeeper(store, options, _events, _counters)
            : null;
        var checkpoint = _checkpoints?.Restore();
        _clock = new ClockService(_downlink, _events, checkpoint?.Predictor ?? new ClockPredictor(settings));

        // A reset since the checkpoint has left no trace, and neither has what a damaged checkpoint knew.
        _clock.AwaitsSample = _checkpoints is { HasLostOne: true } || _clock.Predictor.MayStepUnseen;
        _steering = new SteeringService(_downlink, _events, _clock, options);
        _steering.AfterWarmStart();
        _navigation = new NavigationService(_downlink, _events, _clock);
        _receiver = new ReceiverService(platform, _downlink, _events, _clock, _steps);
        if (checkpoint?.Navigator is { } navigator)
        {
            _navigation.Start(navigator);
        }

        _events.Raise(
            checkpoint is null ? EventCode.ColdStart : EventCode.WarmStart,
            _clock.Predictor.LatestSampleTime ?? default,
            checkpoint?.Generation ?? 0);
        _lastTick = platform.Uptime;
        _nextHousekeeping = _lastTick + HousekeepingInterval;
    }

    /// <summary>
    /// The level for the "forecast valid" pin: high while tracking or in holdover, unless a doubt is open.
    /// </summary>
    public bool ForecastValid => _clock.IsValid;

    /// <summary>
    /// The sensor's latest reading, or null while it has none. Samples without a temperature get this one.
    /// </summary>
    public double? TemperatureCelsius
    {
        get => _clock.Temperature;
        set => _clock.Temperature = value;
    }

    /// <summary>How the devices are doing, for the ground to ask. Whoever drives them keeps it current.</summary>
    public DeviceTelemetry Devices { get; set; }

    /// <summary>The uptime by which <see cref="Tick()"/> should be called again, for a loop that sleeps in between.</summary>
    public Duration TickDue => Duration.Min(_clock.NextEpochUptime, _steering.DueUptime);

    /// <summary>Takes bytes from the link, and answers each command that they complete.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        _hasInput = true;
        while (!bytes.IsEmpty)
        {
            var start = _platform.Uptime;
            var result = _reader.Read(ref bytes, out var packet);
            if (result == ReadResult.Packet && packet.IsCommand)
            {
                Answer(packet, start);
            }
            else if (result != ReadResult.NeedMore && !(result == ReadResult.Packet && packet.IsTelemetry))
            {
                // Our own telemetry, echoed by a looped-back line, raises nothing: each event would echo in turn.
                _counters.DamagedFrames++;
                Raise(EventCode.DamagedFrame);
            }
        }
    }

    /// <summary>Takes bytes from a GNSS receiver's port. Returns whether they completed a sample.</summary>
    public bool ReceiveGnss(ReadOnlySpan<byte> bytes)
    {
        _hasInput = true;
        return _receiver.Receive(bytes, hasSensor: Devices.Sensor != DeviceHealth.Unused);
    }

    /// <summary>
    /// Takes a rising edge of the pulse-per-second input, and the <see cref="IPlatform.Uptime"/> that it came at.
    /// </summary>
    public void Pulse(Duration uptime)
    {
        _counters.Pulses++;
        _clock.Pulse(uptime);
    }

    /// <summary>
    /// Does the work that no command asks for, checkpoints included. Call it after <see cref="Receive"/>, after
    /// a pulse, and by <see cref="TickDue"/>, which comes about once a second.
    /// </summary>
    public void Tick() => Tick(_platform.Uptime);

    /// <summary>The same for a caller that has just read the uptime.</summary>
    internal void Tick(Duration uptime)
    {
        _events.Advance(uptime - _lastTick);
        _lastTick = uptime;
        _clock.Tick(uptime);
        _steering.Tick(uptime);
        if (_hasInput)
        {
            _hasInput = false;
            _checkpoints?.SaveIfDue(_clock.Predictor, _navigation.Navigator);
        }

        if (uptime >= _nextHousekeeping)
        {
            _nextHousekeeping = uptime.NextMultipleOf(HousekeepingInterval);
            _downlink.Send(Housekeeping());
        }
    }

    /// <summary>Raises a throttled event, such as a device's fault.</summary>
    public void Raise(EventCode code, double value = 0) => _events.Raise(code, _clock.Now(_platform.Uptime), value);

    private void Answer(in SpacePacket packet, Duration start)
    {
        if (_lastCommand is { } last && last.Count == packet.SequenceCount && last.Checksum == packet.Checksum)
        {
            _counters.CommandsRepeated++;
            _downlink.SendReply();
            return;
        }

        _lastCommand = (packet.SequenceCount, packet.Checksum);
        _downlink.BeginReply();
        var status = Apply(packet, start);
        if (status == CommandStatus.Accepted)
        {
            _counters.CommandsAccepted++;
        }
        else
        {
            _counters.CommandsRejected++;
            Raise(EventCode.CommandRejected, (int)status);
        }

        _downlink.EndReply(packet, status);
        var isOfStep = packet.Id is PacketId.ClockSample or PacketId.Observations or PacketId.ForecastRequest;
        var startsStep =
            packet.Id == PacketId.ClockSample || (packet.Id == PacketId.Observations && _navigation.HasStartedEpoch);
        var late = isOfStep && _steps.Add(_platform.Uptime - start, startsStep);
        _downlink.SendReply();
        if (late)
        {
            Raise(EventCode.DeadlineMissed, _steps.Last.Nanoseconds);
        }
    }

    private CommandStatus Apply(in SpacePacket packet, Duration uptime)
    {
        switch (packet.Id)
        {
            case PacketId.ClockSample when Decode(packet, out ClockSampleCommand command):
                _clock.Add(command.Sample, uptime);
                break;
            case PacketId.ForecastRequest when Decode(packet, out ForecastRequest request):
                return _clock.Answer(request, uptime);
            case PacketId.CoefficientRequest when Decode(packet, out CoefficientRequest request):
                return _clock.Answer(request);
            case PacketId.BroadcastRequest when Decode(packet, out BroadcastRequest request):
                return _clock.Broadcast(request.Origin, MessageFormat.Compact, uptime);
            case PacketId.WideBroadcastRequest when Decode(packet, out WideBroadcastRequest request):
                return _clock.Broadcast(request.Origin, MessageFormat.Wide, uptime);
            case PacketId.SteeringRequest when Decode(packet, out SteeringRequest request):
                return _steering.Answer(request, uptime);
            case PacketId.RateChange when Decode(packet, out RateChangeCommand command):
                var isTaken = _clock.Predictor.AnnounceRateChange(command.Time, command.Change);
                return isTaken ? CommandStatus.Accepted : CommandStatus.InvalidArgument;
            case PacketId.PhaseStep when Decode(packet, out PhaseStepCommand command):
                _clock.Predictor.AnnounceStep(command.Size);
                break;
            case PacketId.TimeAtTone when Decode(packet, out TimeAtToneCommand command):
                _clock.Tone(command.Time, uptime);
                break;
            case PacketId.Configure when Decode(packet, out ConfigureCommand command):
                return Configure(command.Profile);
            case PacketId.Reset when Decode<ResetCommand>(packet, out _):
                _clock.Restart(_clock.Predictor.Settings);
                _navigation.Restart();
                break;
            case PacketId.ResetCounters when Decode<ResetCountersCommand>(packet, out _):
                _counters.Reset();
                _steps.Reset();
                _receiver.ResetCounts();
                break;
            case PacketId.VersionRequest when Decode<VersionRequest>(packet, out _):
                _downlink.Send(_version);
                break;
            case PacketId.HousekeepingRequest when Decode<HousekeepingRequest>(packet, out _):
                _downlink.Send(Housekeeping());
                break;
            case PacketId.DeviceRequest when Decode<DeviceRequest>(packet, out _):
                _downlink.Send(_receiver.Describe(Devices));
                break;
            case PacketId.Temperature when Decode(packet, out TemperatureCommand command):
                _clock.Predictor.AddTemperature(command.Time, command.Celsius);
                break;
            case PacketId.RadiationRequest when Decode<RadiationRequest>(packet, out _):
                _downlink.Send(new RadiationTelemetry(_clock.Predictor.GetRadiationResponse()));
                break;
            case PacketId.Upset when _allowsUpsets && Decode(packet, out UpsetCommand command):
                _clock.Predictor.Upset(command.Bit);
                break;
            case var id when NavigationService.Takes(id):
                return _navigation.Apply(packet, uptime);
            case PacketId.NoOp when Decode<NoOpCommand>(packet, out _):
                break;
            default:
                var isKnown = packet.Id is >= PacketId.NoOp and <= PacketId.WideBroadcastRequest and not PacketId.Upset;
                return isKnown ? CommandStatus.WrongLength : CommandStatus.UnknownCommand;
        }

        return CommandStatus.Accepted;
    }

    private static bool Decode<T>(in SpacePacket packet, out T command)
        where T : struct, IPacket
    {
        command = default;
        return packet.TryDecode(ref command);
    }

    private CommandStatus Configure(string profile)
    {
        var settings = Profiles.Generic;
        if (ProfileText.Apply(profile, ref settings) is { } error)
        {
            Raise(EventCode.SettingsRejected, error.Line);
            return CommandStatus.InvalidSettings;
        }

        _clock.Restart(settings);
        return CommandStatus.Accepted;
    }

    private Housekeeping Housekeeping()
    {
        var footprint = _platform.MeasureFootprint();
        return new Housekeeping(
            _platform.Uptime,
            _clock.State,
            _clock.Predictor.LatestSampleTime ?? default,
            _counters.CommandsAccepted,
            _counters.CommandsRejected,
            _counters.CommandsRepeated,
            _counters.DamagedFrames,
            _counters.Events,
            _counters.EventsSuppressed,
            _counters.Pulses,
            _counters.Checkpoints,
            _steps.Steps,
            _steps.DeadlineMisses,
            _steps.Last,
            _steps.P999,
            _steps.Worst,
            footprint.Allocated,
            footprint.DriverAllocated,
            footprint.Resident,
            footprint.PeakResident,
            _clock.Temperature)
        {
            Receiver = _receiver.Counts,
        };
    }
}
