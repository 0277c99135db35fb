using System.CommandLine;
using System.Globalization;
using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Cli;

internal enum DetermineMode
{
    Kinematic,
    ReducedDynamic,
}

internal enum AttitudeFrame
{
    EarthFixed,
    Inertial,
}

internal sealed class DetermineCommand
{
    private const double LargestOffset = 100;

    private readonly ObservationInput _input = new();
    private readonly DynamicsOptions _dynamics = new();
    private readonly Option<string[]> _clocks = GnssOptions.Files("--clocks", "RINEX clocks of the GNSS satellites. [default: the clocks in --orbits]");
    private readonly Option<DetermineMode?> _mode = Choice.Of<DetermineMode>("--mode", "A forward filter with a free position, or a batch fit of an orbit. [default: kinematic]");
    private readonly Option<bool> _smooth = new("--smooth") { Description = "Kinematic: use later observations too." };
    private readonly Option<Duration?> _interval = CommonOptions.Duration("--interval", "Solve only the epochs on multiples of this.");
    private readonly Option<double?> _antennaUp = GnssOptions.Number("--antenna-up", "M", "The antenna's height above the centre of mass or the marker. [default: from the header]", -LargestOffset, LargestOffset);
    private readonly Option<Vector3D?> _antennaOffset = new("--antenna-offset") { Description = "The antenna from the centre of mass, in metres forward, right and down.", HelpName = "X,Y,Z", CustomParser = ParseOffset };
    private readonly Option<string?> _attitude = GnssOptions.File("--attitude", "Quaternions, as a table time,qw,qx,qy,qz. [default: nominal attitude]");
    private readonly Option<AttitudeFrame?> _attitudeFrame = Choice.Of<AttitudeFrame>("--attitude-frame", "What the quaternions turn the body's axes into. Inertial needs --eop.");
    private readonly Option<string> _id = new("--id") { Description = "The satellite's id in orbit.sp3.", HelpName = "ID", DefaultValueFactory = _ => "L01" };
    private readonly Option<string> _out = CommonOptions.Out("determine");

    public static Command Create()
    {
        var (command, self) = (new Command("determine", "Determines a receiver's clock and orbit from its GNSS observations."), new DetermineCommand());
        self._input.AddTo(command);
        command.AddAll(self._clocks, self._mode, self._smooth, self._interval, self._antennaUp, self._antennaOffset, self._attitude, self._attitudeFrame);
        self._dynamics.AddTo(command);
        command.AddAll(self._id, self._out);
        command.SetInterruptibleAction(self.Run);
        return command;
    }

    private static Vector3D? ParseOffset(System.CommandLine.Parsing.ArgumentResult result)
    {
        var parts = result.Tokens[0].Value.Split(',').Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value : double.NaN).ToArray();
        if (parts is [var x, var y, var z] && new Vector3D(x, y, z) is { Length: <= LargestOffset } offset)
        {
            return offset;
        }

        result.AddError($"--antenna-offset: '{result.Tokens[0].Value}' is not three numbers with commas between them, within {LargestOffset} m.");
        return null;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var mode = parsed.GetValue(_mode) ?? DetermineMode.Kinematic;
        var id = SatelliteId.Parse(parsed.GetRequiredValue(_id)) ?? throw new InputException("--id", $"'{parsed.GetValue(_id)}' is not a letter and two digits, such as L40");
        var dynamics = mode == DetermineMode.ReducedDynamic ? _dynamics.Load(parsed, "--mode reduced-dynamic") : null;
        using var folder = new ResultFolder(parsed.GetRequiredValue(_out));
        var (receivers, products) = _input.Load(parsed, parsed.All(_clocks) is { Length: > 0 } clocks ? clocks : _input.OrbitFiles(parsed));
        var receiver = receivers is [var only]
            ? only with { Platform = PlatformOf(parsed, only.Platform, only.Source.Header), Interval = parsed.GetValue(_interval) }
            : throw new InputException("--obs", $"the files are of {receivers.Count} receivers ({string.Join(", ", receivers.Select(one => one.Source.Header.Marker))}); determine takes one");
        var solution = dynamics is null ? Kinematic.Solve(receiver, products, parsed.GetValue(_smooth), cancellation) : ReducedDynamic.Solve(receiver, products, start => dynamics(start).Low(), cancellation);
        var method = dynamics is not null ? "reduced-dynamic" : parsed.GetValue(_smooth) ? "kinematic, smoothed" : "kinematic, forward";
        DetermineOutput.Write(folder, receiver, solution, id, method, _input.ObservationFiles(parsed));
        return ExitStatus.Done;
    }

    private Platform PlatformOf(ParseResult parsed, Platform fromHeader, ObservationHeader header)
    {
        var offset = (parsed.GetValue(_antennaOffset), parsed.GetValue(_antennaUp)) switch
        {
            ({ }, { }) => throw new InputException("give --antenna-up or --antenna-offset, not both"),
            (var given, var up) => given ?? (up is { } metres ? -metres * Vector3D.UnitZ : HeaderOffset(parsed, fromHeader, header)),
        };
        var attitude = (parsed.GetValue(_attitude), parsed.GetValue(_attitudeFrame)) switch
        {
            (null, _) => null,
            (_, null) => throw new InputException("--attitude needs --attitude-frame earth-fixed or --attitude-frame inertial"),
            ({ } path, var frame) => new Attitude(AttitudeReader.Read(path), frame == AttitudeFrame.Inertial ? _dynamics.Frame(parsed, "--attitude-frame inertial") : null),
        };
        return fromHeader with { AntennaOffset = offset, Attitude = attitude };
    }

    private Vector3D HeaderOffset(ParseResult parsed, Platform platform, ObservationHeader header)
    {
        if (Platform.BodyOffset(header) is not { } body)
        {
            return platform.AntennaOffset;
        }

        if (parsed.GetValue(_attitude) is not null)
        {
            return body;
        }

        Terminal.Notice(
            $"The header puts the antenna at {body.X:F3},{body.Y:F3},{body.Z:F3} m in the body's axes, but not how those fly. A height of {0 - platform.AntennaOffset.Z:F3} m is used; --antenna-offset gives all three.");
        return platform.AntennaOffset;
    }
}
