using System.Runtime.InteropServices;
using LeoClock.Orbits;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>A receiver clock in metres: an a priori value, and the state that corrects it.</summary>
internal readonly record struct ClockEstimate(char System, double Prior, Unknown Correction)
{
    public SystemClock Solved(double variance) => new(System, ClockOffset.FromMetres(Prior + Correction.Value), ClockOffset.FromMetres(Math.Sqrt(variance)));
}

/// <summary>One receiver's epochs in a filter, with a free clock for each system and quality control. How it moves is the caller's to model.</summary>
internal sealed class ReceiverFilter(InformationFilter filter, bool hasGradients)
{
    /// <summary>The rank of states that start anew at each epoch.</summary>
    public const int EpochRank = 0;

    /// <summary>The rank of the caller's lasting states.</summary>
    public const int MotionRank = 1;

    /// <summary>A prior in metres that says nothing, for a state whose a priori value is good to tens of metres.</summary>
    public const double Unconstrained = 1e4;

    private readonly Dictionary<char, Unknown> _clocks = [];

    public ReceiverUnknowns Unknowns { get; } = new(filter, MotionRank + 1, hasGradients);

    public FitStatistics Statistics => Unknowns.Statistics;

    /// <param name="motion">The states of the receiver's position, each with its Earth-fixed effect on it.</param>
    /// <returns>The clocks of the systems in view, and how many satellites were used.</returns>
    public (List<ClockEstimate> Clocks, int Used) Update(GpsInstant time, List<Sighting> sightings, ReadOnlySpan<(Unknown Unknown, Vector3D Effect)> motion)
    {
        Unknowns.Advance(time, sightings, hasWalkingAmbiguities: true);
        var clocks = RestartClocks(sightings);
        var equations = Equations(time, sightings, clocks, motion);

        // When most phases disagree, the few that are left can't be trusted either.
        var phases = equations[sightings.Count..];
        if (!filter.UpdateScreened(equations, ReceiverUnknowns.RejectionLimit, worst => !phases.Contains(worst) || 2 * (phases.Count(phase => phase.IsRejected) + 1) <= phases.Count))
        {
            sightings.ForEach(sighting => Unknowns.Release(sighting.Satellite));
            Statistics.Slips += sightings.Count;
            equations = Equations(time, sightings, clocks, motion);
            filter.UpdateScreened(equations, ReceiverUnknowns.RejectionLimit);
        }

        var used = 0;
        for (var i = 0; i < sightings.Count; i++)
        {
            var (code, phase) = (equations[i], equations[sightings.Count + i]);
            Unknowns.JudgeCode(code);
            if (Unknowns.JudgePhase(sightings[i].Satellite, phase))
            {
                Unknowns.Release(sightings[i].Satellite);
            }

            used += code.IsRejected && phase.IsRejected ? 0 : 1;
        }

        return (clocks, used);
    }

    private List<ClockEstimate> RestartClocks(List<Sighting> sightings)
    {
        var clocks = new List<ClockEstimate>();
        var codes = new List<double>(sightings.Count);
        foreach (var system in BandPair.Systems)
        {
            codes.Clear();
            foreach (ref readonly var sighting in CollectionsMarshal.AsSpan(sightings))
            {
                if (sighting.Satellite.System == system)
                {
                    codes.Add(sighting.Code);
                }
            }

            if (codes.Count > 0)
            {
                var clock = _clocks.GetValueOrDefault(system) ?? (_clocks[system] = filter.Add(EpochRank, Unconstrained));
                filter.Restart(clock, Unconstrained);
                clocks.Add(new ClockEstimate(system, Robust.Median(codes), clock));
            }
        }

        return clocks;
    }

    /// <summary>Every code's equation, then every phase's.</summary>
    private List<Equation> Equations(GpsInstant time, List<Sighting> sightings, List<ClockEstimate> clocks, ReadOnlySpan<(Unknown Unknown, Vector3D Effect)> motion)
    {
        var equations = new List<Equation>(2 * sightings.Count);
        for (var i = 0; i < 2 * sightings.Count; i++)
        {
            var sighting = sightings[i % sightings.Count];
            var clock = clocks.Count == 1 ? clocks[0] : clocks.Find(candidate => candidate.System == sighting.Satellite.System);
            var equation = i < sightings.Count ? Unknowns.Code(sighting, clock.Prior) : Unknowns.Phase(time, sighting, clock.Prior);
            equation.Terms.EnsureCapacity(equation.Terms.Count + 1 + motion.Length);
            equation.Terms.Add((clock.Correction, 1));
            foreach (var (unknown, effect) in motion)
            {
                equation.Terms.Add((unknown, -sighting.Path.Direction.Dot(effect)));
            }

            equations.Add(equation);
        }

        return equations;
    }
}
