using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>What changes the oscillator's rate during one replay, and tells the firmware so.</summary>
public interface ISteering
{
    /// <summary>When it next acts: after the samples of that time, and before its origin. Null for never.</summary>
    GpsInstant? Due { get; }

    void Act(LinkSession link);

    /// <summary>The plan's sample of that index, as the receiver reports it under this steering.</summary>
    ClockSample Reported(int index, ClockSample sample);
}
