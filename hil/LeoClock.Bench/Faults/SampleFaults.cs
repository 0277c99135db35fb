using LeoClock.Prediction;

namespace LeoClock.Bench;

/// <summary>A solution as it is sent.</summary>
/// <param name="Epoch">The time that it was really solved for, whatever its tag says.</param>
/// <param name="IsTrue">Whether its offset and tag are the clock's.</param>
public readonly record struct Solution(ClockSample Sample, GpsInstant Epoch, bool IsTrue);

/// <summary>The faults that lie in the samples themselves.</summary>
public static class SampleFaults
{
    // What samples say throughout, where a fault would spoil a field that the input does not have.
    private const double UsualCelsius = 25;
    private static readonly ClockOffset UsualSigma = new(0.01);

    /// <summary>The samples with the clock's own faults: its steps.</summary>
    /// <param name="start">What the faults' times count from.</param>
    public static IReadOnlyList<ClockSample> Stepped(
        IReadOnlyList<ClockSample> samples, IReadOnlyList<Fault> faults, GpsInstant start)
    {
        foreach (var step in faults.Where(fault => fault.Kind is FaultKind.PhaseStep or FaultKind.FrequencyStep))
        {
            samples = [.. samples.Select(sample => Moved(sample, Stepped(step, sample.Time - start)))];
        }

        return samples;
    }

    /// <summary>What reaches the firmware of those samples.</summary>
    public static Solution[] Solutions(IReadOnlyList<ClockSample> samples, IReadOnlyList<Fault> faults, int seed)
    {
        var random = new Random(seed);
        var needsTemperature = faults.Any(fault => fault.Kind == FaultKind.WrongTemperature);
        var needsSigma = faults.Any(fault => fault.Kind == FaultKind.WrongSigma);
        var solutions = new List<Solution>(samples.Count);
        foreach (var (index, clean) in samples.Index())
        {
            var time = clean.Time - samples[0].Time;
            var sample = clean with
            {
                TemperatureCelsius = clean.TemperatureCelsius ?? (needsTemperature ? UsualCelsius : null),
                Sigma = clean.Sigma ?? (needsSigma ? UsualSigma : null),
            };
            var (isWithheld, isFrozen) = (false, false);
            foreach (var fault in faults)
            {
                if (fault.Covers(time))
                {
                    isWithheld |= fault.Kind == FaultKind.Outage;
                    isFrozen |= fault.Kind == FaultKind.Frozen;
                    sample = Spoiled(sample, fault, time, index, random);
                }
            }

            if (isFrozen && index > 0)
            {
                sample = sample with { Offset = solutions[^1].Sample.Offset };
            }

            if (!isWithheld || index == 0)
            {
                var isTrue = !isFrozen && sample.Time == clean.Time && sample.Offset == clean.Offset;
                solutions.Add(new Solution(sample, clean.Time, isTrue));
            }
        }

        return [.. solutions];
    }

    private static double Stepped(Fault step, Duration time) =>
        !step.Covers(time) ? 0
        : step.Kind == FaultKind.PhaseStep ? step.Size
        : step.Size * (time - step.At).Nanoseconds;

    private static ClockSample Spoiled(in ClockSample sample, Fault fault, Duration time, int index, Random random) =>
        fault.Kind switch
        {
            // Outliers alternate in sign, so that they can't pass for a step.
            FaultKind.Outliers => Moved(sample, index % 2 == 0 ? fault.Size : -fault.Size),
            FaultKind.Burst => Moved(sample, fault.Size),
            FaultKind.Noise => Moved(sample, fault.Size * Gaussian(random)),
            FaultKind.Ramp => Moved(sample, fault.Size * ((time - fault.At) / fault.For.GetValueOrDefault())),
            FaultKind.WrongTime => sample with { Time = sample.Time + Duration.FromSeconds(fault.Size) },
            FaultKind.WrongPosition => sample with { Position = Displaced(sample.Position ?? default, fault.Size, random) },
            FaultKind.WrongTemperature => sample with { TemperatureCelsius = sample.TemperatureCelsius + fault.Size },
            FaultKind.WrongSigma => sample with { Sigma = new ClockOffset(fault.Size) },
            _ => sample,
        };

    private static ClockSample Moved(in ClockSample sample, double nanoseconds) =>
        sample with { Offset = sample.Offset + new ClockOffset(nanoseconds) };

    private static EarthFixedPosition Displaced(in EarthFixedPosition position, double metres, Random random)
    {
        var (x, y, z) = (Gaussian(random), Gaussian(random), Gaussian(random));
        var scale = metres / Math.Sqrt(x * x + y * y + z * z);
        return new EarthFixedPosition(position.X + scale * x, position.Y + scale * y, position.Z + scale * z);
    }

    // Box and Muller's transform.
    private static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
