using LeoClock.Navigation;

namespace LeoClock.Link;

internal record struct CodeBiasCommand(SatelliteId Satellite, Signals Signals, double Metres) : IPacket
{
    /// <summary>Which of its two layouts it has.</summary>
    public bool NamesBands { get; init; } = Signals.NamesBands;

    public readonly PacketId Id => NamesBands ? PacketId.BandBias : PacketId.CodeBias;

    public readonly string Summary => NamesBands
        ? "As CodeBias, for codes on any carriers."
        : "A GNSS satellite's bias on one code or a pair, against the pair that its clock refers to.";

    public void Describe(FieldCodec fields)
    {
        Satellite = fields.Satellite(Satellite);
        Signals = fields.Signals(Signals, NamesBands);
        Metres = fields.Real("bias", "m", Metres, "What to take off the code, or off the ionosphere-free pair.");
    }
}
