using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>What a replay under faults gave.</summary>
/// <param name="Restarts">Kills and resets.</param>
/// <param name="TornCheckpoints">Kills that left a checkpoint half written.</param>
public sealed record FaultRecord(
    ReplayRecord Replay,
    int FramesHit,
    int Restarts,
    int TornCheckpoints,
    IReadOnlyList<(GpsInstant Time, PinLevels Levels)> Pins)
{
    /// <summary>The forecast that each pulse drew, beside the pulse's true time.</summary>
    public IReadOnlyList<(GpsInstant Time, Forecast Forecast)> Epochs { get; init; } = [];
}

/// <summary>What goes wrong in a replay, and when.</summary>
/// <param name="Start">The true time of the first sample, which the other times count from.</param>
/// <param name="PulseFrom">
/// From then on there is a pulse each second. On the emulated board, the replay then runs in real time.
/// </param>
public sealed record FaultPlan(GpsInstant Start, IReadOnlyList<Fault> Faults, Duration? PulseFrom, int Seed);

/// <summary>
/// A replay with faults of the link and the board. The target must allow what each fault <see cref="Fault.Needs"/>.
/// </summary>
public sealed class FaultRun : IDisposable
{
    private static readonly TimeSpan WatchdogPatience = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    private readonly ITarget _target;
    private readonly ReplayPlan _plan;
    private readonly GpsInstant _start;
    private readonly Random _random;
    private readonly LinkLog _log;
    private readonly FaultyLink _line;
    private readonly LinkSession _link;
    private readonly Queue<Fault> _due;
    private readonly PulseTrain? _pulses;
    private CheckpointFaults? _checkpoints;
    private FaultKind? _cause;
    private int _restarts;
    private int _torn;

    /// <param name="log">Null where none is wanted. A sound link then costs nothing.</param>
    public FaultRun(ITarget target, ReplayPlan plan, FaultPlan faultPlan, LinkLog? log, CancellationToken cancel)
    {
        var faults = faultPlan.Faults;
        var needsLine = log is not null || faults.Any(fault => fault.Kind <= FaultKind.LinkCut);
        log ??= new LinkLog();
        _target = target;
        _plan = plan;
        _log = log;
        _start = faultPlan.Start;
        _random = new Random(faultPlan.Seed);
        _line = new FaultyLink(target, faults, faultPlan.Seed, log);
        _link = new LinkSession(needsLine ? _line : target, cancel);
        _link.Patience += TimeSpan.FromSeconds(
            faults.Where(fault => fault.Kind == FaultKind.LinkCut).Sum(fault => fault.For?.Seconds ?? 0));
        _due = new Queue<Fault>(faults.OrderBy(fault => fault.At));
        if (faultPlan.PulseFrom is { } from)
        {
            _pulses = target is SimulatedBoard simulated
                ? new SimulatedPulses(simulated, _link, log, _start, from, faults)
                : new BoardPulses((BoardTarget)target, _link, log, _start, from, faults);
        }
    }

    private ProcessTarget Powered => (ProcessTarget)_target;

    private CheckpointFaults Checkpoints => _checkpoints ??= new CheckpointFaults(Powered);

    /// <exception cref="TargetException">
    /// The target failed in a way that no fault asked for, or did not come back.
    /// </exception>
    public FaultRecord Run()
    {
        while (_due.TryPeek(out var first) && first is { Kind: FaultKind.Junk, At.Nanoseconds: 0 })
        {
            // Opening a port empties it, so the junk waits for the firmware's first word.
            for (
                var waited = TimeSpan.Zero;
                _link.BytesReceived == 0 && waited < _target.Info.StartTime;
                waited += Glance)
            {
                _link.Listen(Glance);
            }

            Inject(_due.Dequeue());
        }

        var replay = new Replayer(_link, _plan)
        {
            Reached = Reach,
            Revive = Revive,
            Rewinds = _target is not SimulatedBoard,
        }.Run();
        return new FaultRecord(replay, _line.FramesHit, _restarts, _torn, _pulses?.Pins ?? [])
        {
            Epochs = _pulses?.Epochs ?? [],
        };
    }

    public void Dispose()
    {
        _checkpoints?.Dispose();
        _line.Dispose();
    }

    private void Reach(GpsInstant time)
    {
        _line.Now = time - _start;
        _pulses?.RunTo(time);
        (_target as SimulatedBoard)?.RunTo(_line.Now);
        while (_due.TryPeek(out var fault) && fault.At <= _line.Now)
        {
            Inject(_due.Dequeue());
        }
    }

    private void Inject(Fault fault)
    {
        _log.Note($"Fault {fault.Kind} at {fault.At}");
        switch (fault.Kind)
        {
            case FaultKind.Junk:
                _line.Junk((int)fault.Size);
                break;
            case FaultKind.LinkCut:
                _line.Cut(TimeSpan.FromSeconds(fault.For?.Seconds ?? 0));
                break;
            case FaultKind.InvalidCommands:
                InvalidCommands.Send(_link, _start + _line.Now);
                break;
            case FaultKind.Upset:
                Upset((int)fault.Size);
                break;
            case FaultKind.KillInCheckpoint:
                Checkpoints.KillInNextWrite();
                break;
            case FaultKind.Kill or FaultKind.CorruptCheckpoint:
                _cause = fault.Kind;
                (_target as ProcessTarget)?.Kill();
                throw new TargetException("the target was killed");
            case FaultKind.Hang:
                // The restart's own event ends the wait.
                _cause = fault.Kind;
                ((BoardTarget)_target).Hang();
                _link.Listen(WatchdogPatience);
                _cause = null;
                throw new TargetException(
                    $"the firmware hung, and the watchdog did not bring it back in {WatchdogPatience.TotalSeconds} s");
        }
    }

    private void Upset(int count)
    {
        for (var i = 0; i < count; i++)
        {
            if (_link.Try(new UpsetCommand(_random.NextInt64())).Status != CommandStatus.Accepted)
            {
                throw new TargetException(
                    $"{_target.Info.Name} refused an upset. Start its firmware with --allow-upsets");
            }
        }
    }

    private bool Revive()
    {
        var (cause, torn) = (_cause, _checkpoints?.TakeKill());
        if (cause is null && torn is null)
        {
            return false;
        }

        (_cause, _restarts, _torn) = (null, _restarts + 1, _torn + (torn == true ? 1 : 0));
        _log.Note("Restart");
        if (_target is SimulatedBoard simulated)
        {
            simulated.Restart(corruptsNewestCheckpoint: cause == FaultKind.CorruptCheckpoint);
            return true;
        }

        if (cause == FaultKind.CorruptCheckpoint)
        {
            Checkpoints.CorruptNewest();
        }

        if (cause != FaultKind.Hang)
        {
            Powered.Start();
        }

        // The write was quicker than the kill, so the next one is tried.
        if (torn == false)
        {
            Checkpoints.KillInNextWrite();
        }

        return true;
    }
}
