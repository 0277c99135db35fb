using System.Diagnostics;
using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>A log's forecasts beside those that a target makes from the same bytes.</summary>
/// <param name="Missing">Those in the log that the target did not make.</param>
/// <param name="LargestDifference">In nanoseconds.</param>
public sealed record Playback(int Forecasts, int Missing, double LargestDifference)
{
    /// <summary>Sends all that went up the link, damage included, and waits for each whole command's acknowledgement.</summary>
    public static Playback Run(IReadOnlyList<LinkEntry> log, ITarget target, CancellationToken cancel)
    {
        var link = new LinkSession(target, cancel);
        link.Connect();
        var (up, logged, down, buffer) = (new FrameDecoder(), new FrameDecoder(), new FrameDecoder(), new byte[4096]);
        Dictionary<(GpsInstant, GpsInstant), double> made = [];
        foreach (var entry in log.Where(entry => entry.Up))
        {
            target.Send(entry.Bytes);
            up.Read(entry.Bytes).FindAll(frame => frame.Bytes.Length > 0).ForEach(command => Await(command.SequenceCount));
        }

        var forecasts = log.Where(entry => !entry.Up).SelectMany(entry => logged.Read(entry.Bytes)).Select(frame => frame.Packet).OfType<ForecastTelemetry>().Distinct().ToList();
        var differences = forecasts.Where(forecast => made.ContainsKey(Key(forecast))).Select(forecast => Difference(made[Key(forecast)], forecast.Forecast.Offset.Nanoseconds)).ToList();
        return new Playback(forecasts.Count, forecasts.Count - differences.Count, differences.DefaultIfEmpty().Max());

        void Await(int count)
        {
            for (var (start, answered) = (Stopwatch.GetTimestamp(), false); !answered;)
            {
                cancel.ThrowIfCancellationRequested();
                if (Stopwatch.GetElapsedTime(start) > link.Patience)
                {
                    throw new TargetException($"{target.Info.Name} did not answer the log's command {count}");
                }

                foreach (var frame in down.Read(buffer.AsSpan(0, target.Receive(buffer, TimeSpan.FromMilliseconds(200)))))
                {
                    answered |= frame.Packet is Acknowledgement acknowledgement && acknowledgement.CommandCount == count;
                    if (frame.Packet is ForecastTelemetry forecast)
                    {
                        made[Key(forecast)] = forecast.Forecast.Offset.Nanoseconds;
                    }
                }
            }
        }
    }

    /// <summary>How far two forecasts are apart. Where there is only one of them, that is infinitely far.</summary>
    public static double Difference(double a, double b) => a.Equals(b) ? 0 : double.IsNaN(a - b) ? double.PositiveInfinity : Math.Abs(a - b);

    private static (GpsInstant, GpsInstant) Key(ForecastTelemetry forecast) => (forecast.Origin, forecast.Forecast.Target);
}
