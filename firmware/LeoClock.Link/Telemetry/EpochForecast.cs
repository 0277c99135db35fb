using LeoClock.Prediction;

namespace LeoClock.Link;

public enum TimeSource : byte
{
    /// <summary>The latest sample's time, plus the board's own clock since it came.</summary>
    Samples = 0,

    /// <summary>Pulses, counted from a time at the tone.</summary>
    Pulse = 1,

    /// <summary>The last pulse, plus the board's own clock since pulses stopped.</summary>
    Flywheel = 2,
}

public record struct EpochForecast(Forecast Forecast, TimeSource Source) : IPacket
{
    public readonly PacketId Id => PacketId.EpochForecast;

    public readonly string Summary => "The forecast for the next whole second, sent unasked once a second.";

    public void Describe(FieldCodec fields)
    {
        Forecast = fields.Forecast(Forecast);
        Source = fields.Choice("time_source", Source, "How the firmware knows the time.");
        Forecast = fields.WithAppendedRate(Forecast);
    }
}
