using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>Draws a run's faults. docs/scenarios.md gives the ranges.</summary>
internal sealed class FaultDraw(
    CampaignInput input, DrawnClock clock, RunShape shape, bool maySimulateBoard, bool mayUpset)
{
    private const int MostFaults = 4;
    private const double ShareWithLatency = 0.2;
    private const double ShareOnSimulatedBoard = 0.4;
    private const double ShareOfThoseWithPulses = 0.3;
    private const double ShareWithFaultInOpening = 0.1;

    // Faults of the link cost wall time, and change no sample, so they are drawn less often.
    private const double ShareWithLinkFault = 0.05;

    private static readonly FaultKind[] OfTheData =
    [
        .. Enum.GetValues<FaultKind>().Where(kind => kind is >= FaultKind.PhaseStep and <= FaultKind.WrongSigma),
    ];

    private static readonly FaultKind[] OfTheClock = [FaultKind.PhaseStep, FaultKind.FrequencyStep];

    private static readonly FaultKind[] OfThePulse = [FaultKind.LostPulse, FaultKind.FalsePulses, FaultKind.WrongTone];

    private static readonly FaultKind[] OfTheLink =
    [
        FaultKind.BitErrors,
        FaultKind.DroppedFrames,
        FaultKind.RepeatedFrames,
        FaultKind.TruncatedFrames,
        FaultKind.Junk,
        FaultKind.InvalidCommands,
    ];

    // Time is wrong by a second, the leap seconds, an hour, a day, a week, a year or a rollover of the week number.
    private static readonly double[] TimeErrors = [1, 18, 100, 3600, 86400, 604800, 31536000, 1024 * 604800.0];

    public static RunPlan Plan(CampaignInput input, int seed, int number, bool maySimulateBoard, bool mayUpset)
    {
        // Near seeds give Random near sequences, so the two numbers are stirred first.
        var stirred = ((ulong)(uint)seed << 32 | (uint)number) * 0x9E3779B97F4A7C15;
        var random = new Random((int)((stirred ^ stirred >> 29) * 0xBF58476D1CE4E5B9 >> 33));
        var (clock, interval) = input.Draw.Draw(random);
        var draw = new FaultDraw(input, clock, input.ShapeAt(interval), maySimulateBoard, mayUpset);
        return input.Feed == Feed.Observations ? draw.PlanOfObservations(random) : draw.PlanOfSolutions(random);
    }

    private RunPlan PlanOfObservations(Random random)
    {
        var simulatesBoard = maySimulateBoard && random.Chance(ShareOnSimulatedBoard);
        FaultKind[] kinds = [.. OfTheClock, .. OfTheBoard(simulatesBoard)];
        var faults = Enumerable.Range(0, random.Next(2)).Select(_ => Draw(random.OneOf(kinds), random));
        var receiverFaults = Enumerable.Range(0, random.Next(1, MostFaults)).Select(_ => DrawOfTheReceiver(random));
        return new RunPlan(
            clock, shape, Skip(random), [.. faults], Latency: default, simulatesBoard, PulseFrom: null, random.Next())
        {
            ReceiverFaults = [.. receiverFaults.OrderBy(fault => fault.At)],
        };
    }

    private RunPlan PlanOfSolutions(Random random)
    {
        var simulatesBoard = maySimulateBoard && random.Chance(ShareOnSimulatedBoard);
        var hasPulses = simulatesBoard && random.Chance(ShareOfThoseWithPulses);
        List<FaultKind> kinds = [.. OfTheData, .. OfTheBoard(simulatesBoard)];
        var faults = Enumerable
            .Range(0, random.Next(1, MostFaults + 1))
            .Select(_ => Draw(random.OneOf(kinds), random))
            .ToList();
        if (hasPulses)
        {
            faults.Add(Draw(random.OneOf(OfThePulse), random));
        }

        if (random.Chance(ShareWithLinkFault))
        {
            faults.Add(Draw(random.OneOf(OfTheLink), random));
        }

        if (random.Chance(ShareWithFaultInOpening))
        {
            var kind = random.Next(2) == 0 ? FaultKind.WrongTime : FaultKind.Burst;
            faults.Add(Draw(kind, random) with { At = shape.Spacing * random.Next(12), For = shape.Spacing });
        }

        var latency = random.Chance(ShareWithLatency)
            ? new SolutionLatency(Duration.FromSeconds(random.Next(1, 121)), Duration.FromSeconds(random.Next(21)))
            : default;
        var skip = Skip(random);
        var pulseFrom = hasPulses
            ? shape.Warmup - Duration.Min(shape.Warmup, Duration.FromMinutes(5))
            : (Duration?)null;
        return new RunPlan(
            clock, shape, skip, [.. faults.OrderBy(fault => fault.At)], latency, simulatesBoard, pulseFrom,
            random.Next());
    }

    private Duration Skip(Random random) =>
        input.LeastSkip + shape.Spacing * random.NextInt64((long)(input.Room / shape.Spacing) + 1);

    // On an origin, so that a forecast is asked for as the fault sets in.
    private Duration Start(int samples, Random random)
    {
        var origins = (int)((shape.FaultWindow - shape.Spacing * samples) / shape.Every);
        return shape.Warmup + shape.Every * random.Next(1, origins + 1);
    }

    private FaultKind[] OfTheBoard(bool simulatesBoard) =>
        [.. Only(mayUpset, FaultKind.Upset), .. Only(simulatesBoard, FaultKind.Kill, FaultKind.CorruptCheckpoint)];

    private static FaultKind[] Only(bool allowed, params FaultKind[] kinds) => allowed ? kinds : [];

    private Fault Draw(FaultKind kind, Random random)
    {
        var window = (int)(shape.FaultWindow / shape.Spacing);
        var samples = kind switch
        {
            <= FaultKind.TruncatedFrames => 5,
            FaultKind.Ramp => window * 3 / 4,
            (>= FaultKind.Outliers and <= FaultKind.WrongSigma) or >= FaultKind.LostPulse =>
                (int)random.Spread(1, window / 2.0),
            _ => 0,
        };
        var at = Start(samples, random);
        return new Fault(kind, at, samples > 0 ? shape.Spacing * samples : null, Size(kind, random));
    }

    // A millisecond jump is among the clock's own steps.
    private ReceiverFault DrawOfTheReceiver(Random random)
    {
        var kind = (ReceiverFaultKind)random.Next((int)ReceiverFaultKind.MillisecondJump);
        var window = (int)(shape.FaultWindow / shape.Spacing);
        var samples = kind switch
        {
            ReceiverFaultKind.CycleSlip => 0,

            // Long enough, at times, for the products to go stale.
            ReceiverFaultKind.MissingUplink or ReceiverFaultKind.LateUplink => random.Next(1, window * 3 / 4),
            _ => (int)random.Spread(1, window / 2.0),
        };
        var sign = random.Sign();
        double? size = kind switch
        {
            ReceiverFaultKind.CycleSlip => sign * Math.Round(random.Spread(1, 1e4)),
            ReceiverFaultKind.CodeOutlier or ReceiverFaultKind.SatelliteClock => sign * random.Spread(1, 1e5),
            ReceiverFaultKind.FewSatellites => random.Next(4),
            _ => null,
        };
        var at = Start(samples, random);
        return new ReceiverFault(kind, at, shape.Spacing * samples, size);
    }

    private static double Size(FaultKind kind, Random random)
    {
        var sign = random.Sign();
        return kind switch
        {
            <= FaultKind.TruncatedFrames => 0.05,
            FaultKind.Junk => random.Next(1, 500),
            FaultKind.PhaseStep or FaultKind.Outliers or FaultKind.Burst => sign * random.Spread(1, 1e7),
            FaultKind.FrequencyStep => sign * random.Spread(1e-12, 1e-8),
            FaultKind.Noise => random.Spread(1, 1000),
            FaultKind.Ramp => sign * random.Spread(1, 10),
            FaultKind.WrongTime or FaultKind.WrongTone => sign * random.OneOf(TimeErrors),
            FaultKind.WrongPosition => random.Spread(1e3, 1e7),
            FaultKind.WrongTemperature => sign * random.Spread(1, 200),
            FaultKind.WrongSigma => random.Spread(1e-12, 1e6),
            FaultKind.Upset => random.Next(1, 4),
            _ => 0,
        };
    }
}
