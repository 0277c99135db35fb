using System.Diagnostics;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>A line that damages frames in both directions, and logs each as it then arrives.</summary>
public sealed class FaultyLink(ITarget target, IReadOnlyList<Fault> faults, int seed, LinkLog log) : ITarget
{
    private readonly Random _random = new(seed);
    private readonly List<byte> _partial = [];
    private readonly Queue<byte> _arrived = new();
    private long _cutUntil;

    public TargetInfo Info => target.Info;

    /// <summary>The replay's place, counted from the first sample. It decides which faults are in force.</summary>
    public Duration Now { get; set; }

    /// <summary>How many frames were damaged, lost or repeated.</summary>
    public int FramesHit { get; private set; }

    /// <summary>Loses every frame for so long.</summary>
    public void Cut(TimeSpan time) => _cutUntil = Stopwatch.GetTimestamp() + (long)(time.TotalSeconds * Stopwatch.Frequency);

    /// <summary>Gives each end random bytes.</summary>
    public void Junk(int count)
    {
        var junk = new byte[count];
        _random.NextBytes(junk);
        Deliver(junk, up: true);
        Deliver(junk, up: false);
    }

    /// <param name="bytes">One whole frame.</param>
    public void Send(ReadOnlySpan<byte> bytes) => Carry(bytes.ToArray(), up: true);

    public int Receive(Span<byte> bytes, TimeSpan timeout)
    {
        // A lost frame is silence, and must not end the wait early.
        var start = Stopwatch.GetTimestamp();
        while (_arrived.Count == 0 && timeout - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left)
        {
            foreach (var value in bytes[..target.Receive(bytes, left)])
            {
                if (value != 0)
                {
                    _partial.Add(value);
                }
                else if (_partial.Count > 0)
                {
                    Carry([0, .. _partial, 0], up: false);
                    _partial.Clear();
                }
            }
        }

        var count = Math.Min(bytes.Length, _arrived.Count);
        foreach (ref var value in bytes[..count])
        {
            value = _arrived.Dequeue();
        }

        return count;
    }

    public void Dispose() => target.Dispose();

    private void Carry(byte[] frame, bool up)
    {
        var hit = Stopwatch.GetTimestamp() < _cutUntil ? FaultKind.LinkCut
            : faults.FirstOrDefault(fault => fault.Kind <= FaultKind.TruncatedFrames && fault.Covers(Now) && _random.NextDouble() < fault.Size)?.Kind;
        if (hit is not null)
        {
            FramesHit++;
            log.Note($"{hit} hit a frame going {(up ? "up" : "down")}");
        }

        switch (hit)
        {
            case FaultKind.LinkCut or FaultKind.DroppedFrames:
                return;
            case FaultKind.BitErrors:
                frame[_random.Next(frame.Length)] ^= (byte)(1 << _random.Next(8));
                break;
            case FaultKind.TruncatedFrames:
                frame = frame[.._random.Next(1, frame.Length - 1)];
                break;
            case FaultKind.RepeatedFrames:
                Deliver(frame, up);
                break;
        }

        Deliver(frame, up);
    }

    private void Deliver(byte[] bytes, bool up)
    {
        log.Add(bytes, up);
        if (up)
        {
            target.Send(bytes);
        }
        else
        {
            Array.ForEach(bytes, _arrived.Enqueue);
        }
    }
}
