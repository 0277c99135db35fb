using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads the GPS LNAV, Galileo and BDS D1 and D2 messages of RINEX 2, 3 and 4 navigation files, and passes over the rest.</summary>
public static class NavigationReader
{
    private const int FieldWidth = 19;
    private const int OrbitLines = 7;
    private const int GalileoFNavSource = 2;

    // "No accuracy prediction available" is written as -1, as Galileo's index 255, or as GPS's 6144 m and more.
    private const double UnpredictedAccuracy = 255;

    // No message is on the air this far from its epoch.
    private const double LongestLeadSeconds = 6 * 3600;

    public static IReadOnlyList<BroadcastEphemeris> Read(string path)
    {
        using var lines = new LineReader(path);
        if (!lines.NextFilled() || !lines.Label().StartsWith("RINEX VERS") || lines.Text(20, 1) is not ("N" or "n"))
        {
            throw lines.Error("this is not a RINEX navigation file of GPS, Galileo or BDS");
        }

        var version = lines.Real(0, 9, "RINEX version");
        if (version is < 2 or >= 5)
        {
            throw lines.Error($"RINEX version {version:F2} is not known; versions 2, 3 and 4 are read");
        }

        while (lines.NextHeaderLine())
        {
        }

        var messages = new List<BroadcastEphemeris>();
        var isWanted = version < 4;
        while (lines.NextFilled())
        {
            if (lines.Line[0] == '>')
            {
                isWanted = lines.Text(2, 3) is "EPH" && lines.Text(10, 4) is "LNAV" or "INAV" or "FNAV" or "D1" or "D2";
            }
            else if (version < 3 || (isWanted && lines.Line[0] is 'G' or 'E' or 'C'))
            {
                messages.Add(ReadMessage(lines, indent: version < 3 ? 3 : 4));
            }
        }

        return messages.Count > 0 ? messages : throw new InputException(path, "there is no GPS, Galileo or BDS ephemeris in it");
    }

    private static BroadcastEphemeris ReadMessage(LineReader lines, int indent)
    {
        var satellite = SatelliteField.Read(lines, 0);
        var system = satellite.System == 'C' ? TimeSystem.Bdt : TimeSystem.Gps;
        var reading = lines.Epoch(lines.Text(3, indent + FieldWidth - 3), TimeSystem.Gps);
        var v = new double[4 * (OrbitLines + 1)];
        for (var i = 1; i < v.Length; i++)
        {
            if (i % 4 == 0)
            {
                lines.NextOf($"the ephemeris of {satellite}");
                if (!lines.Text(0, indent - 1).IsEmpty)
                {
                    throw lines.Error($"the ephemeris of {satellite} before this line has {i / 4} of its {OrbitLines + 1} lines");
                }
            }

            v[i] = lines.OptionalReal(indent + i % 4 * FieldWidth, FieldWidth, "ephemeris parameter") ?? 0;
        }

        // Writers disagree on the week number. The orbit's epoch is never half a week from the clock's.
        var orbitReading = reading + Duration.FromSeconds(Math.IEEERemainder(v[12] - reading.TimeOfWeek.Seconds, Duration.FromDays(7).Seconds));
        return new BroadcastEphemeris
        {
            Satellite = satellite,
            ClockEpoch = system.ToGps(reading),
            ClockBias = v[1],
            ClockDrift = v[2],
            ClockDriftRate = v[3],
            IssueOfData = (int)v[4],
            Crs = v[5],
            MeanMotionCorrection = v[6],
            MeanAnomaly = v[7],
            Cuc = v[8],
            Eccentricity = v[9],
            Cus = v[10],
            RootSemiMajorAxis = v[11],
            OrbitEpoch = system.ToGps(orbitReading),
            OrbitSecondOfWeek = v[12],
            Cic = v[13],
            NodeLongitude = v[14],
            Cis = v[15],
            Inclination = v[16],
            Crc = v[17],
            ArgumentOfPerigee = v[18],
            NodeRate = v[19],
            InclinationRate = v[20],
            IsGalileoINav = satellite.System == 'E' && ((int)v[21] & GalileoFNavSource) == 0,

            // Merged files carry the odd message that was received wrongly and describes no orbit.
            IsHealthy = v[25] == 0 && v[24] is >= 0 and < UnpredictedAccuracy && v[11] > 2500 && v[9] is >= 0 and < 1,
            GroupDelay = v[26],
            SecondGroupDelay = satellite.System == 'G' ? 0 : v[27],
            Transmitted = system.ToGps(orbitReading) + SentAfterEpoch(v[28], v[12]),
        };
    }

    /// <summary>Null where the time of transmission is unknown, which writers mark with 0.9999e9, zero or a blank.</summary>
    private static Duration? SentAfterEpoch(double sentSecondOfWeek, double orbitSecondOfWeek)
    {
        var week = Duration.FromDays(7).Seconds;
        var seconds = Math.IEEERemainder(sentSecondOfWeek - orbitSecondOfWeek, week);
        var isKnown = sentSecondOfWeek != 0 && Math.Abs(sentSecondOfWeek) < 2 * week && Math.Abs(seconds) < LongestLeadSeconds;
        return isKnown ? Duration.FromSeconds(seconds) : null;
    }
}
