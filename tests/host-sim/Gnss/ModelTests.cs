using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Gnss;

public class ModelTests
{
    private static readonly GpsInstant Start = SyntheticSky.Start;
    private static readonly SatelliteId G01 = new('G', 1);

    [Fact]
    public void Solid_tide_matches_the_iers_test_case_to_three_millimetres()
    {
        var moved = SolidTide.Displacement(
            new Vector3D(4075578.385, 931852.890, 4801570.154),
            GpsInstant.FromCalendar(2009, 4, 13),
            new Vector3D(137859926952.015, 54228127881.435, 23509422341.696),
            new Vector3D(-179996231.920, -312468450.132, -169288918.592));

        Assert.InRange((moved - new Vector3D(0.077004, 0.063041, 0.055166)).Length, 0, 0.003);
    }

    [Fact]
    public void Troposphere_has_the_textbook_sizes()
    {
        var air = new Troposphere(new Geodetic(Math.PI / 4, 0, 0), Start);
        var fiveDegrees = Math.Sin(double.DegreesToRadians(5));

        Assert.Equal(2.307, air.DryZenith, 0.001);
        Assert.Equal(1, air.DryMapping(1), 1e-12);
        Assert.Equal(10.15, air.DryMapping(fiveDegrees), 0.01);
        Assert.Equal(10.75, air.WetMapping(fiveDegrees), 0.01);
    }

    [Fact]
    public void Range_equals_an_iterated_light_time_with_the_sagnac_formula()
    {
        var (message, time) = (SyntheticSky.Messages[0], Start + Duration.FromSeconds(1234));
        var state = new BroadcastOrbit([message]).At(time).Value;
        var receiver = 7e6 * (state.Position.Unit() + new Vector3D(0.3, 0.5, -0.2)).Unit();
        var (sent, range) = (state.Position, 0.0);
        for (var i = 0; i < 5; i++)
        {
            range = (sent - receiver).Length + Earth.RotationRate * sent.Cross(receiver).Z / Physics.SpeedOfLight;
            sent = BroadcastOrbit.Position(message, time - Duration.FromSeconds(range / Physics.SpeedOfLight));
        }

        var path = SignalPath.Trace(G01, state, null, new Platform().Pose(time, new OrbitState(receiver, default)), null);

        // The interface document's form of the eccentricity effect, and about 12 mm of gravitational delay.
        var anomaly = Math.Sqrt(3.986005e14) / Math.Pow(message.RootSemiMajorAxis, 3) * 1234;
        var relativity = 4.442807633e-10 * message.Eccentricity * message.RootSemiMajorAxis * Math.Sin(anomaly + message.Eccentricity * Math.Sin(anomaly)) * Physics.SpeedOfLight;
        Assert.Equal(range + relativity + 0.0125, path.Range, 0.002);
    }

    [Fact]
    public void Quarter_turn_of_the_antenna_winds_the_phase_a_quarter_cycle()
    {
        var state = new OrbitState(new Vector3D(0, 0, 2.6e7), new Vector3D(3000, 0, 0));
        double WindUp(double angle) => SignalPath.Trace(
            G01, state, null, new AntennaPose(Start, new Vector3D(0, 0, 7e6), Axes.FromZ(Vector3D.UnitZ, Vector3D.UnitX.TurnedAboutZ(angle)), null, new Vector3D(1e11, 0, 0)), null).WindUp;

        Assert.Equal(-0.25, Math.IEEERemainder(WindUp(Math.PI / 2) - WindUp(0), 1), 1e-6);
    }

    [Fact]
    public void Clock_is_not_interpolated_across_a_placeholder()
    {
        var samples = new[] { 0, 30, 60, 120, 150 }.Select(second => new ClockSample(Start + Duration.FromSeconds(second), ClockOffset.FromMetres(second))).ToList();
        var clock = TabulatedClock.From([new ClockSeries("G01", samples)])[G01];
        double? At(double second) => clock.At(Start + Duration.FromSeconds(second)) is var (metres, _) ? Math.Round(metres, 9) : null;

        Assert.Equal([-0.07, 45, 60, null, null, 119.93, null], new[] { -0.07, 45, 60, 70, 90, 119.93, 160 }.Select(At));
    }

    [Theory]
    [InlineData("C1W", "C1C", 2, "C1C", -2)]
    [InlineData("C1C", "C1W", 2, "C1C", 2)]
    [InlineData("C1C", null, 2, "C1C", 0)]
    [InlineData("C1W", "C1C", 2, "C1W", 0)]
    [InlineData("C1W", "C2W", 2, "C1W", 0)]
    [InlineData("C2W", "C2X", 2, "C2L", -2)]
    public void Code_bias_brings_a_code_onto_the_clocks_own(string type, string? against, double nanoseconds, string used, double expected)
    {
        var biases = new CodeBiases([new CodeBias(G01, type, against, new ClockOffset(nanoseconds), Start, Start + Duration.FromDays(1))]);
        var bands = BandPair.Of('G');
        var (first, second) = used[1] == '1' ? (used[2], 'W') : ('W', used[2]);
        var combined = used[1] == '1' ? bands.Combine(expected, 0) : bands.Combine(0, expected);

        var metres = biases.Metres(G01, new Signals(first, second), Start) ?? 0;
        Assert.Equal(combined, ClockOffset.FromMetres(metres).Nanoseconds, 9);
        Assert.Null(biases.Metres(G01, new Signals(first, second), Start + Duration.FromDays(2)));
    }

    [Fact]
    public void Quaternions_are_blended_the_short_way_and_turn_the_antenna_offset()
    {
        var half = Math.Sqrt(0.5);
        var platform = new Platform
        {
            AntennaOffset = Vector3D.UnitX,
            Attitude = new Attitude([new AttitudeSample(Start, 1, 0, 0, 0), new AttitudeSample(Start + Duration.FromSeconds(10), -half, 0, 0, -half)], null),
        };
        var state = new OrbitState(new Vector3D(0, 0, 7e6), new Vector3D(0, -7500, 0));

        Assert.InRange((platform.Pose(Start + Duration.FromSeconds(5), state).Position - new Vector3D(half, half, 7e6)).Length, 0, 1e-8);
        Assert.InRange((platform.Pose(Start + Duration.FromHours(1), state).Position - new Vector3D(0, -1, 7e6)).Length, 0, 1e-8);
    }

    [Fact]
    public void Phase_is_carried_across_a_change_of_channel_only_where_the_channels_overlap()
    {
        string[] types = ["C1W", "L1C", "C2W", "L2W", "C2L", "L2L"];
        const double No = double.NaN;
        double[][] epochs = [[2e7, 100, 2e7, 200, No, No], [2e7, 100, 2e7, 200, 2e7, 777.25], [2e7, 100, No, No, 2e7, 777.25], [2e7, 100, 2e7, 555, No, No]];
        var pass = new ReceiverPass(new Receiver(new ObservationSource("", new ObservationHeader(), epochs.Select(Epoch)), new Platform()), SyntheticSky.Truth);
        ObservationEpoch Epoch(double[] values, int i) => new(Start + Duration.FromSeconds(i), [new SatelliteObservation(G01, types, values, new bool[6])]);

        var tracked = pass.Epochs().Select(epoch => epoch.Measurements.Single()).ToList();

        Assert.Equal([1, 1, 1, 2], tracked.Select(one => one.Arc));
        Assert.Equal([0, 0, 1, 0], tracked.Select(one => one.CodePair));
        Assert.Equal(tracked[0].Phase, tracked[2].Phase, 9);
    }
}
