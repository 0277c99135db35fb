using LeoClock.Prediction;

namespace LeoClock.Simulation;

/// <summary>An orbit's shadow, and how the temperature of a unit on board follows it, with a first-order lag.</summary>
/// <param name="Length">How much of each period lies in the shadow.</param>
public sealed record Eclipses(Duration Period, Duration Length)
{
    // A unit in orbit has forgotten its start after so many time constants.
    private const int LagsToForget = 10;

    /// <summary>How many kelvin an endless shadow would cool the unit by.</summary>
    public double Swing { get; init; } = 5;

    /// <summary>The unit's thermal time constant.</summary>
    public Duration Lag { get; init; } = Duration.FromMinutes(20);

    /// <summary>When the shadow first comes, after nothing but sun; null where it has always come.</summary>
    public Duration? First { get; init; }

    /// <summary>The Earth's shadow as a cylinder.</summary>
    /// <param name="sunAngle">Between the Sun and the orbit's plane, in degrees.</param>
    public static Eclipses Of(SimulatedRadiation orbit, double sunAngle)
    {
        var radius = Earth.Radius + orbit.Height;
        var toHorizon = Math.Sqrt(radius * radius - Earth.Radius * Earth.Radius);
        var cosine = toHorizon / (radius * Math.Cos(double.DegreesToRadians(sunAngle)));
        var share = Math.Acos(Math.Min(cosine, 1)) / Math.PI;
        return new Eclipses(orbit.OrbitPeriod, Duration.FromSeconds(share * orbit.OrbitPeriod.Seconds));
    }

    /// <summary>At each sample without end: the kelvin above those in full sun, and their integral over time.</summary>
    internal IEnumerable<(double Kelvin, double KelvinSeconds)> Follow(Duration interval)
    {
        var earlierOrbits = First is null ? (long)Math.Ceiling(LagsToForget * (Lag / Period)) : 0;
        var now = -Period * earlierOrbits;
        var edge = now + (First ?? (Period - Length) / 2);
        var isDark = false;
        var (kelvin, integral) = (0.0, 0.0);
        RunTo(Duration.Zero);
        integral = 0;
        while (true)
        {
            yield return (kelvin, integral);
            RunTo(now + interval);
        }

        void RunTo(Duration time)
        {
            while (edge <= time)
            {
                Relax(edge);
                isDark = !isDark;
                edge += isDark ? Length : Period - Length;
            }

            Relax(time);
        }

        void Relax(Duration until)
        {
            var goal = isDark ? -Swing : 0;
            var change = (goal - kelvin) * (1 - Math.Exp(-((until - now) / Lag)));
            integral += goal * (until - now).Seconds - change * Lag.Seconds;
            kelvin += change;
            now = until;
        }
    }
}
