using LeoClock.Prediction;

namespace LeoClock.Link;

public record struct CoefficientRequest(Duration Horizon) : IPacket
{
    public readonly PacketId Id => PacketId.CoefficientRequest;

    public readonly string Summary => "Asks for a Coefficients packet.";

    public void Describe(FieldCodec fields)
    {
        Horizon = fields.Duration("horizon", Horizon, "The horizon whose fit is wanted, counted from the latest accepted sample.");
    }
}
