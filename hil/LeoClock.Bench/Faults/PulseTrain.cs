using System.Diagnostics;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>The receiver's pulse per second, in real time from its first pulse on. It watches the board's outputs meanwhile.</summary>
/// <param name="isLost">Whether the pulse at a time, and its tone, never come.</param>
internal sealed class PulseTrain(BoardTarget board, LinkSession link, LinkLog log, GpsInstant first, Func<GpsInstant, bool> isLost)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(100);

    private GpsInstant _next = first;
    private long? _lastPulse;

    /// <summary>The outputs, each under the second that they were seen in.</summary>
    public List<(GpsInstant Time, PinLevels Levels)> Pins { get; } = [];

    /// <summary>Gives every pulse up to that time, each when it is due.</summary>
    public void RunTo(GpsInstant time)
    {
        for (; _next <= time; _next += Duration.FromSeconds(1))
        {
            while (_lastPulse is { } last && TimeSpan.FromSeconds(1) - Stopwatch.GetElapsedTime(last) is { Ticks: > 0 } left)
            {
                Pins.Add((_next - Duration.FromSeconds(1), board.ReadPins()));
                link.Listen(left < LookInterval ? left : LookInterval);
            }

            _lastPulse = Stopwatch.GetTimestamp();
            if (!isLost(_next))
            {
                link.Command(new TimeAtToneCommand(_next));
                log.Note($"Pulse for {_next}");
                board.Pulse();

                // The edge must be in before this second's forecasts are asked for.
                link.Listen(LookInterval);
            }
        }
    }
}
