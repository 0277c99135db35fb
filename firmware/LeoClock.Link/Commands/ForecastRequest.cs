using System.Runtime.CompilerServices;
using LeoClock.Prediction;

namespace LeoClock.Link;

public struct ForecastRequest : IPacket
{
    public const int MostHorizons = 8;

    private InlineArray8<Duration> _horizons;

    /// <exception cref="ArgumentException">There are more than <see cref="MostHorizons"/>.</exception>
    public ForecastRequest(GpsInstant origin, params ReadOnlySpan<Duration> horizons)
    {
        Origin = origin;
        Count = horizons.Length;
        horizons.CopyTo(_horizons);
    }

    public readonly PacketId Id => PacketId.ForecastRequest;

    public readonly string Summary => "Asks for one Forecast packet per horizon.";

    public GpsInstant Origin { get; private set; }

    public int Count { get; private set; }

    public readonly Duration Horizon(int index) => _horizons[index];

    public void Describe(FieldCodec fields)
    {
        Origin = fields.Instant("origin", Origin, "The time that the forecasts are made at; not before the latest sample.");
        Count = fields.Byte("count", Count, "How many horizons are in use, from 1 to 8.");
        for (var i = 0; i < MostHorizons; i++)
        {
            _horizons[i] = fields.Duration("horizon", _horizons[i], "How far after the origin; not negative.", i + 1);
        }
    }
}
