using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>Tells the firmware of commands whose effect the samples already have.</summary>
/// <param name="changes">In time order, and in ns/s.</param>
/// <param name="lead">How long before it takes effect each is told of.</param>
public sealed class RecordedCommands(IReadOnlyList<(GpsInstant Time, double Change)> changes, Duration lead) : ISteering
{
    private int _next;

    public GpsInstant? Due => _next < changes.Count ? changes[_next].Time - lead : null;

    public void Act(LinkSession link)
    {
        var (time, change) = changes[_next++];
        link.Command(new RateChangeCommand(time, change));
    }

    public ClockSample Reported(int index, ClockSample sample) => sample;
}
