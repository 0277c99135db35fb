using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Prediction;

namespace LeoClock.Cli;

/// <summary>The flags of a lone receiver: its satellite clocks, its antenna and its attitude.</summary>
internal sealed class SpacecraftOptions(ToolCommand command, ObservationInput input)
{
    public static readonly Key<SatelliteId?> IdKey = Keys.Of(
        "id",
        "ID",
        "The satellite's id in orbit.sp3. [default: L01]",
        text => SatelliteId.Parse(text),
        "a letter and two digits, such as L40");

    private readonly Flag<string[]> _clocks = command.Files(
        "clocks", "RINEX clocks of the GNSS satellites. [default: the clocks in --orbits]", otherwise: input.Orbits);
    private readonly Flag<Duration?> _interval = command.Flag(Keys.Span(
        "interval", "Solve only the epochs on multiples of this."));
    private readonly Flag<double?> _height = command.Flag(Keys.Number(
        "antenna-up",
        "M",
        "The antenna's height above the centre of mass or the marker. [default: from the header]",
        -100,
        100));
    private readonly Flag<Vector3D?> _offset = command.Flag(
        Quantities.LeverArm(
            "antenna-offset", "The antenna from the centre of mass, in metres forward, right and down."));
    private readonly Flag<bool> _isSingleFrequency = command.Flag(Keys.Switch(
        "single-frequency", "Use one carrier of each satellite, even where the files have two."));
    private readonly AttitudeOptions _attitude = new(command, "nominal attitude");
    private readonly Flag<SatelliteId?> _id = command.Flag(IdKey);

    public SatelliteId Id => _id.Value ?? new SatelliteId('L', 1);

    public (Receiver Receiver, GnssProducts Products) Load(string? eop)
    {
        if (_offset.Value is not null && _height.Value is not null)
        {
            throw new InputException("give --antenna-up or --antenna-offset, not both");
        }

        var (receivers, products) = input.Load(_clocks.Value);
        if (receivers is not [var only])
        {
            var markers = string.Join(", ", receivers.Select(one => one.Source.Header.Marker));
            throw new InputException(
                "--obs", $"the files are of {receivers.Count} receivers ({markers}); {command.Name} takes one");
        }

        var platform = Mounting.Adjust(only, _offset.Value, _height.Value, _attitude.Read(eop), Terminal.Notice);
        var receiver = _isSingleFrequency.Value
            ? only with { Signals = SignalChoice.OneCarrier }
            : only.OnItsBestSignals();
        return (receiver with { Platform = platform, Interval = _interval.Value }, products);
    }
}
