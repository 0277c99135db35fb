using LeoClock.Gnss;
using LeoClock.Prediction;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LeoClock.Simulation;

/// <summary>Makes code and phase observations with the estimators' own measurement model, and adds the errors that they must cope with.</summary>
/// <param name="truth">The satellites' true orbits, clocks and antennas.</param>
public sealed class ObservationSimulator(GnssProducts truth, string systems, ObservationPlan plan, SignalErrors errors)
{
    /// <summary>Stands first among the comments of every simulated file.</summary>
    public const string Label = "SIMULATED by leoclock; no receiver made these";

    private const double MaskDegrees = 5;

    // The receiver's delay for Galileo and for BDS beyond that for GPS, when it tracks them beside it, in metres.
    private const double SystemBiasSigma = 3;

    // The wet delay's departure from the model, and its gradients, in metres.
    private const double ZenithSigma = 0.03;
    private const double GradientSigma = 0.0004;
    private const double WeatherSeconds = 43200;

    /// <summary>The observations. They are made anew, and the same, at each pass over them.</summary>
    public ObservationSource Observe(SimulatedReceiver receiver, int seed) => new(
        receiver.Name,
        new ObservationHeader
        {
            Marker = receiver.Name,
            Eccentricity = new Eccentricity(receiver.AntennaUp, 0, 0),
            ApproximatePosition = (receiver.Motion as FixedPoint)?.Position.ToPosition(),
            Comments = [Label],
            Types = SimulatedChannel.Types.Where(pair => systems.Contains(pair.Key)).ToDictionary(),
        },
        Epochs(receiver, seed));

    /// <summary>The true time at which a clock reads <paramref name="tag"/>, and its offset then, in metres.</summary>
    private static (GpsInstant Time, double Clock)? Reception(TabulatedClock clock, GpsInstant tag, Duration step)
    {
        if (clock.At(tag) is not var (atTag, _))
        {
            return null;
        }

        // The offset is a function of true time, which is earlier by that offset. A median keeps steps out of the rate.
        var rates = Enumerable.Range(-2, 4)
            .Select(i => clock.At(tag + step * (i + 1))?.Metres - clock.At(tag + step * i)?.Metres)
            .OfType<double>()
            .Select(metres => metres / Physics.SpeedOfLight / step.Seconds)
            .DefaultIfEmpty();
        var offset = atTag / (1 + rates.Median());
        return (tag - Duration.FromSeconds(offset / Physics.SpeedOfLight), offset);
    }

    /// <summary>A layer 400 km above the receiver, densest under the Sun, with waves in it. A low orbiter has a fifth of it overhead.</summary>
    private static double Electrons(in AntennaPose pose, in SignalPath path)
    {
        const double Height = 400e3;
        var ratio = pose.Position.Length / (pose.Position.Length + Height);
        var slant = 1 / Math.Sqrt(1 - ratio * ratio * (1 - path.SinElevation * path.SinElevation));
        var pierce = (pose.Position + slant * Height * path.Direction).Unit();
        var daylight = Math.Pow(0.5 + 0.5 * pierce.Dot(pose.Sun.Unit()), 2);
        var waves = 0.03 * Math.Sin(30 * pierce.Z + 20 * pierce.X + Math.Tau * pose.Time.TimeOfWeek.Seconds / 1800);
        return (pose.Troposphere is null ? 0.2 : 1) * slant * (6e16 + 40e16 * daylight) * (1 + waves);
    }

    private IEnumerable<ObservationEpoch> Epochs(SimulatedReceiver receiver, int seed)
    {
        var random = new Random(seed);
        var model = new ReceiverModel(truth, new Platform { AntennaOffset = -receiver.AntennaUp * Vector3D.UnitZ });
        var biases = systems.ToDictionary(system => system, system => system == systems[0] || errors.Plain is not null ? 0 : Normal.Sample(random, 0, SystemBiasSigma));
        var hasWeather = errors.Plain?.HasWeather ?? true;
        var weather = Array.ConvertAll([ZenithSigma, GradientSigma, GradientSigma], sigma => new GaussMarkov(random, hasWeather ? sigma : 0, WeatherSeconds));
        var satellites = truth.Orbits.Keys.Where(satellite => systems.Contains(satellite.System) && truth.Clocks!.ContainsKey(satellite)).Order().ToList();
        var (channels, seconds) = (new Dictionary<SatelliteId, SimulatedChannel>(), plan.Interval.Seconds);
        foreach (var tag in plan.Times())
        {
            if (Reception(receiver.Clock, tag, plan.Interval) is not var (time, clock)
                || receiver.Motion.At(time) is not { } state)
            {
                continue;
            }

            var (pose, wet) = (model.Platform.Pose(time, state), new WetDelay(weather[0].Next(seconds), weather[1].Next(seconds), weather[2].Next(seconds)));
            var observations = new List<SatelliteObservation>();
            foreach (var satellite in satellites)
            {
                if (model.Trace(satellite, pose) is not { } path || path.SinElevation < Math.Sin(double.DegreesToRadians(MaskDegrees)) || truth.Clocks![satellite].At(path.Sent) is not var (satelliteClock, _))
                {
                    channels.Remove(satellite);
                    continue;
                }

                var channel = channels.GetValueOrDefault(satellite) ?? (channels[satellite] = new SimulatedChannel(satellite, errors, random));
                var range = path.Range + clock + biases[satellite.System] - satelliteClock + (pose.Troposphere is null ? 0 : wet.Along(path));
                observations.Add(channel.Observe(seconds, range, model.PhaseExcess(satellite, path), Electrons(pose, path), path.SinElevation));
            }

            if (observations.Count > 0)
            {
                yield return new ObservationEpoch(tag, observations);
            }
        }
    }
}
