using LeoClock.Formats;
using LeoClock.Gnss;
using LeoClock.Orbits;
using LeoClock.Prediction;
using LeoClock.Simulation;

namespace LeoClock.Ground.Tests.TwoWay;

/// <summary>Made-up BDS satellites and three stations in China.</summary>
internal static class Sky
{
    public static readonly GpsInstant Start = GpsInstant.FromCalendar(2024, 1, 11);

    public static readonly TwoWayStation[] Stations =
    [
        new("BEIJ", new(-2160827, 4383558, 4085208), new(310), new(250)),
        new("SANY", new(-2022640, 5710856, 1989450), new(280), new(265)),
        new("KASH", new(1191368, 4786239, 4032506), new(335), new(240)),
    ];

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    /// <summary>An inclined geosynchronous orbit that crosses the equator southwards at 110°E, some hours after the start.</summary>
    public static BroadcastEphemeris Igso(int number = 6, double hours = 0) => new()
    {
        Satellite = new SatelliteId('C', number),
        ClockEpoch = Start,
        OrbitEpoch = Start,
        RootSemiMajorAxis = 6493.4,
        Eccentricity = 0.008,
        Inclination = 0.96,
        NodeLongitude = 1.92 - Math.PI + hours * Math.PI / 12,
        MeanAnomaly = Math.PI - hours * Math.PI / 12,
    };

    public static GpsInstant At(double hours) => Start + Duration.FromHours(hours);

    /// <summary>Far off and running fast, so that the instant of each reading matters.</summary>
    public static ClockOffset TrueClock(GpsInstant time) => new(9e5 + 5 * (time - Start).Seconds + Math.Sin((time - Start).Seconds / 7000));

    public static List<Sp3Record> Table(params BroadcastEphemeris[] orbits) =>
        [.. Enumerable.Range(0, 97).Select(i => At(i / 4.0)).SelectMany(time => orbits.Select(orbit => new Sp3Record(orbit.Satellite, time, BroadcastOrbit.Position(orbit, time).ToPosition(), TrueClock(time))))];

    public static TwoWaySimulator Simulator(BroadcastEphemeris orbit) => new(
        new TwoWayLink(orbit.Satellite, TabulatedOrbit.From(Table(orbit))[orbit.Satellite]) { UplinkAntenna = new(-1.5, 0.5, 1.5), DownlinkAntenna = new(0.6, 0, 1.1), Delay = new(20) },
        new TabulatedClock([.. Enumerable.Range(-1, 2883).Select(i => At(i / 120.0)).Select(time => new ClockSample(time, TrueClock(time)))]),
        Stations);

    public static string Write(this Scratch scratch, string name, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(scratch[name]);
        write(writer);
        return scratch[name];
    }

    public static string WriteOrbits(this Scratch scratch, params BroadcastEphemeris[] orbits) => scratch.Write("orbits.sp3", writer => Sp3Writer.Write(writer, Table(orbits), []));

    /// <summary>A RINEX 3 file. Epochs are on the satellite's own time scale.</summary>
    public static string WriteNavigation(this Scratch scratch, IEnumerable<BroadcastEphemeris> messages) => scratch.Write(
        "messages.rnx",
        $"{"     3.04           N: GNSS NAV DATA    M",-60}RINEX VERSION / TYPE\n{"",60}END OF HEADER\n" + string.Concat(messages.Select(m =>
        {
            var epoch = m.OrbitEpoch - Duration.FromSeconds(m.Satellite.System == 'C' ? 14 : 0);
            double[] fields =
            [
                m.ClockBias, m.ClockDrift, 0, 1, m.Crs, m.MeanMotionCorrection, m.MeanAnomaly, m.Cuc, m.Eccentricity, m.Cus, m.RootSemiMajorAxis, epoch.TimeOfWeek.Seconds, m.Cic, m.NodeLongitude, m.Cis,
                m.Inclination, m.Crc, m.ArgumentOfPerigee, m.NodeRate, m.InclinationRate, m.Satellite.System == 'E' ? 517 : 0, epoch.Week - (m.Satellite.System == 'C' ? 1356 : 0), 0, 2, 0, m.GroupDelay, 0, epoch.TimeOfWeek.Seconds, 1,
            ];
            return $"{m.Satellite} {RinexTime(epoch)}" + string.Concat(fields.Select((value, i) => $"{(i % 4 == 3 ? "\n    " : "")}{value,19:0.000000000000E+00}")) + "\n";
        })));

    public static string RinexTime(GpsInstant time) => $"{time}".Replace('-', ' ').Replace('T', ' ').Replace(':', ' ');
}
