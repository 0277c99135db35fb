using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>What a replay under faults gave.</summary>
/// <param name="Restarts">Kills and resets.</param>
/// <param name="TornCheckpoints">Kills that left a checkpoint half written.</param>
public sealed record FaultRecord(ReplayRecord Replay, int FramesHit, int Restarts, int TornCheckpoints, IReadOnlyList<(GpsInstant Time, PinLevels Levels)> Pins);

/// <summary>A replay with faults of the link and the board. The target must allow what each fault <see cref="Fault.Needs"/>.</summary>
public sealed class FaultRun : IDisposable
{
    private static readonly TimeSpan WatchdogPatience = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    private readonly ITarget _target;
    private readonly ReplayPlan _plan;
    private readonly LinkLog _log;
    private readonly FaultyLink _line;
    private readonly LinkSession _link;
    private readonly Queue<Fault> _due;
    private readonly PulseTrain? _pulses;
    private CheckpointFaults? _checkpoints;
    private FaultKind? _cause;
    private int _restarts;
    private int _torn;

    /// <param name="pulseFrom">From then on, counted from the first sample, the replay runs in real time with a pulse each second.</param>
    public FaultRun(ITarget target, ReplayPlan plan, IReadOnlyList<Fault> faults, Duration? pulseFrom, int seed, LinkLog log, CancellationToken cancel)
    {
        (_target, _plan, _log) = (target, plan, log);
        _line = new FaultyLink(target, faults, seed, log);
        _link = new LinkSession(_line, cancel);
        _link.Patience += TimeSpan.FromSeconds(faults.Where(fault => fault.Kind == FaultKind.LinkCut).Sum(fault => fault.For?.Seconds ?? 0));
        _due = new Queue<Fault>(faults.OrderBy(fault => fault.At));
        if (pulseFrom is { } from)
        {
            _pulses = new PulseTrain((BoardTarget)target, _link, log, Start + from, time => faults.Any(fault => fault.Kind == FaultKind.LostPulse && fault.Covers(time - Start)));
        }
    }

    private GpsInstant Start => _plan.Samples[0].Time;

    private ProcessTarget Powered => (ProcessTarget)_target;

    private CheckpointFaults Checkpoints => _checkpoints ??= new CheckpointFaults(Powered);

    /// <exception cref="TargetException">The target failed in a way that no fault asked for, or did not come back.</exception>
    public FaultRecord Run()
    {
        while (_due.TryPeek(out var first) && first is { Kind: FaultKind.Junk, At.Nanoseconds: 0 })
        {
            // Opening a port empties it, so the junk waits for the firmware's first word.
            for (var waited = TimeSpan.Zero; _link.BytesReceived == 0 && waited < _target.Info.StartTime; waited += Glance)
            {
                _link.Listen(Glance);
            }

            Inject(_due.Dequeue());
        }

        var replay = new Replayer(_link, _plan) { Reached = Reach, Revive = Revive }.Run();
        return new FaultRecord(replay, _line.FramesHit, _restarts, _torn, _pulses?.Pins ?? []);
    }

    public void Dispose()
    {
        _checkpoints?.Dispose();
        _line.Dispose();
    }

    private void Reach(GpsInstant time)
    {
        _line.Now = time - Start;
        _pulses?.RunTo(time);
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
                InvalidCommands.Send(_link, Start + _line.Now);
                break;
            case FaultKind.KillInCheckpoint:
                Checkpoints.KillInNextWrite();
                break;
            case FaultKind.Kill or FaultKind.CorruptCheckpoint:
                _cause = fault.Kind;
                Powered.Kill();
                throw new TargetException("the target was killed");
            case FaultKind.Hang:
                // The restart's own event ends the wait.
                _cause = fault.Kind;
                ((BoardTarget)_target).Hang();
                _link.Listen(WatchdogPatience);
                _cause = null;
                throw new TargetException($"the firmware hung, and the watchdog did not bring it back in {WatchdogPatience.TotalSeconds} s");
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
