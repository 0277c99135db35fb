using LeoClock.Formats;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>
/// A low orbit and its clocks by batch least squares (Wang et al. 2024, section 2.1.2): initial state, force scales, stochastic accelerations,
/// ambiguities and epoch clocks. Each parameter is eliminated when its time has passed and recovered on the way back, so cost grows linearly with the arc.
/// </summary>
public static class ReducedDynamic
{
    public const int DefaultDegree = 120;

    // About the size of the largest force left out, the ocean tides.
    public const double DefaultAccelerationSigma = 3e-8;

    // The first orbit need only be close enough for one linear correction, which then errs by under a millimetre.
    private const double FirstOrbitTolerance = 2;
    private const double LeastFixSigma = 0.1;
    private const double AntennaHeightSigma = 0.5;
    private const double PoorFit = 2.5;
    private const int MostLoosenings = 4;
    private const int FewestFixes = 10;

    private static readonly Duration FixSpacing = Duration.FromSeconds(29);
    private static readonly Duration LongestFirstStep = Duration.FromMinutes(5);

    public static Duration DefaultPiece { get; } = Duration.FromMinutes(6);

    /// <summary>Drag and sunlight. The constant accelerations take up the Earth's radiation and the spacecraft's shape.</summary>
    public static IReadOnlyList<ScaledForce> Forces { get; } =
        [ScaledForce.Drag, ScaledForce.RadiationPressure, ScaledForce.Constant("radial acceleration", 0, 1e-8), ScaledForce.Constant("cross-track acceleration", 2, 1e-7)];

    public static Dynamics Usual(CelestialFrame frame, GravityCoefficients field) => new(new Propagator(frame, new Gravitation(field), Forces), DefaultPiece, DefaultAccelerationSigma) { MayLoosen = true };

    /// <param name="dynamicsAt">The dynamics for an arc that starts at a given time.</param>
    public static Solution Solve(Receiver receiver, GnssProducts products, Func<GpsInstant, Dynamics> dynamicsAt, CancellationToken cancellation = default)
    {
        var (kinematic, _, _, kinematicFit, _) = Kinematic.Solve(receiver, products, isSmoothed: true, cancellation);
        var fixes = Fixes(receiver, kinematic);
        var (dynamics, trajectory) = FirstOrbit(dynamicsAt(fixes[0].Time), fixes, kinematic[^1].Time, cancellation);
        var smoother = new Smoother();
        var filter = new InformationFilter(smoother);
        var orbit = new OrbitUnknowns(filter, smoother, ReceiverFilter.MotionRank, trajectory, dynamics.Propagator.Forces, dynamics.AccelerationSigma);

        // The dynamics fix the height of the centre of mass, so an error in the antenna's height can be told from it.
        var antennaHeight = filter.Add(ReceiverFilter.MotionRank, AntennaHeightSigma);
        var (pass, receiverFilter) = (new ReceiverPass(receiver, products), new ReceiverFilter(filter, hasGradients: false));
        var (solved, interval) = (new List<EpochSolution>(), Sampling.Of(kinematic.Select(epoch => epoch.Time)).Interval);
        var (clock, last) = (0.0, (GpsInstant?)null);
        foreach (var epoch in pass.Epochs())
        {
            cancellation.ThrowIfCancellationRequested();
            var sightings = pass.Model.SightFrom(trajectory, epoch, ref clock);
            var (time, nominal) = (epoch.Reception(clock), epoch.Nominal(epoch.Reception(clock)));

            // One satellite alone can't be checked, and says nothing of the orbit.
            if (sightings.Count < 2 || nominal <= last || trajectory.At(nominal) is not { } state)
            {
                continue;
            }

            for (var unobserved = last + interval; unobserved + interval / 2 < nominal; unobserved += interval)
            {
                orbit.AdvanceTo(unobserved!.Value);
                Record(unobserved.Value, unobserved.Value, [], 0);
            }

            var (clocks, used) = receiverFilter.Update(time, sightings, [.. orbit.AdvanceTo(time), (antennaHeight, state.Position.Unit())]);
            Record(nominal, time, clocks, used);
            last = nominal;
        }

        filter.Smooth();
        solved.Reverse();
        var (notices, forces) = (ReceiverPass.Notices([pass]), dynamics.Propagator.Forces.Zip(orbit.Improved.Scales, (force, scale) => (force.Name, scale, force.Unit)));
        if (receiverFilter.Statistics.Phase.Rms > PoorFit * kinematicFit.Phase.Rms)
        {
            notices.Add("The orbit fits the phase far worse than free positions do. Is there a manoeuvre in the arc? Split it there, or raise --degree or --stochastic-sigma.");
        }

        return new Solution(solved, pass.Observed, pass.Breaks, receiverFilter.Statistics, notices)
        {
            Parameters = [.. forces, ("antenna height correction", antennaHeight.Value, "m"), ("stochastic sigma", dynamics.AccelerationSigma, "m/s²")],
        };

        void Record(GpsInstant nominal, GpsInstant reception, List<ClockEstimate> clocks, int used) => smoother.Visit(() =>
        {
            var effects = orbit.EffectsAt(reception);
            var variance = Enumerable.Range(0, 3).Sum(axis => smoother.Variance([.. effects.Select(term => (term.Unknown, term.Effect[axis]))]));
            var position = trajectory.At(nominal)!.Value.Position + OrbitUnknowns.Correction(effects);
            solved.Add(new EpochSolution(nominal, position, Math.Sqrt(variance), used == 0 ? [] : clocks.ConvertAll(one => one.Solved(smoother.Variance((one.Correction, 1)))), used));
        });
    }

    /// <summary>A lower orbit, an active Sun or a coarse field leaves more unmodelled. It shows as estimated accelerations that exceed their prior.</summary>
    private static (Dynamics, Trajectory) FirstOrbit(Dynamics dynamics, List<PositionFix> fixes, GpsInstant end, CancellationToken cancellation)
    {
        for (var attempt = 0; ; attempt++)
        {
            var trajectory = OrbitFit.Fit(dynamics, fixes, FirstOrbitTolerance, end, cancellation);
            var size = Math.Sqrt(trajectory.Parameters.Accelerations.DefaultIfEmpty().Average(acceleration => acceleration.Dot(acceleration) / 3));
            if (!dynamics.MayLoosen || size < dynamics.AccelerationSigma || attempt == MostLoosenings)
            {
                return (dynamics, trajectory);
            }

            dynamics = dynamics with { AccelerationSigma = 2 * size };
        }
    }

    private static List<PositionFix> Fixes(Receiver receiver, IReadOnlyList<EpochSolution> kinematic)
    {
        if (Platform.IsOnGround(kinematic[0].Position))
        {
            throw new InputException(receiver.Source.Origin, "this receiver is on the ground, and has no orbit; use --mode kinematic");
        }

        var fixes = new List<PositionFix>();
        foreach (var epoch in kinematic)
        {
            if (fixes is [var lone] && epoch.Time - lone.Time > LongestFirstStep)
            {
                fixes.Clear();
            }

            if (fixes.Count == 0 || epoch.Time - fixes[^1].Time >= FixSpacing)
            {
                fixes.Add(new PositionFix(epoch.Time, epoch.Position, Math.Max(LeastFixSigma, epoch.PositionSigma)));
            }
        }

        return fixes.Count >= FewestFixes ? fixes : throw new InputException(receiver.Source.Origin, "an orbit needs at least five minutes of solved epochs");
    }
}
