using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>An epoch's sightings from near the true position and instant of reception.</summary>
/// <param name="IsChecked">Whether more codes agree than it takes to fix those.</param>
internal readonly record struct Fix(List<Sighting> Sightings, GpsInstant Time, Vector3D Position, bool IsChecked);

/// <summary>Follows a free receiver by its code alone, closely enough to make the measurement model linear.</summary>
internal sealed class CodeFix
{
    // At this many metres of position or clock, what is not linear is under 0.1 mm.
    private const double CloseEnough = 20;
    private const double LeastCodeSigma = 5;
    private const double FarAway = 1e8;
    private const int MostIterations = 12;

    // Over a longer step, the last position says too little about the velocity.
    private const double LongestStepSeconds = 130;

    private readonly ReceiverModel _model;
    private readonly InformationFilter _filter = InformationFilter.WithCapacity(3 + BandPair.Systems.Length);
    private readonly List<Sighting> _sightings = new(Navigator.MostSatellites);
    private readonly List<Equation> _equations = new(Navigator.MostSatellites);
    private readonly EquationPool _pool = new(Navigator.MostSatellites);
    private readonly Unknown[] _position;
    private readonly Unknown[] _clocks;
    private (GpsInstant Time, OrbitState State)? _last;
    private double _clock;
    private bool _isLost;
    private int _rejected;
    private int _spare;

    public CodeFix(ReceiverModel model)
    {
        _model = model;
        _position = [_filter.Add(0, FarAway), _filter.Add(0, FarAway), _filter.Add(0, FarAway)];
        _clocks = [.. BandPair.Systems.Select(_ => _filter.Add(0, FarAway))];
    }

    /// <summary>Null where the code does not fix the position and the instant of reception.</summary>
    /// <param name="rangeSigma">The error that a sound code may have, in metres.</param>
    public Fix? Linearise(TrackedEpoch epoch, double rangeSigma)
    {
        var clock = _clock;
        var guess = _isLost ? null : Predict(epoch.Reception(clock));
        var (position, step) = guess is { } near ? (near, 0) : (Earth.Radius * Vector3D.UnitX, double.MaxValue);
        var sigma = Math.Max(LeastCodeSigma, rangeSigma);
        _isLost = true;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var time = epoch.Reception(clock);
            var isNear = step < 1e4;
            _model.Try(epoch, time, new OrbitState(position, Velocity(time, position) ?? default), isNear, _sightings);
            if (Solve(_sightings, clock, sigma, isScreened: isNear) is not var (move, clockChange))
            {
                return null;
            }

            step = Math.Max(move.Length, Math.Abs(clockChange));
            if (step < CloseEnough && isNear)
            {
                // Under a wrong tag every range is wrong, and the few codes that are left agree by chance.
                if (_rejected > Math.Max(1, _spare))
                {
                    return null;
                }

                _isLost = false;
                _clock = clock + clockChange;
                _model.Keep(_sightings, position);
                return new Fix(_sightings, time, position, IsChecked: _spare > 0);
            }

            (position, clock) = (position + move, clock + clockChange);
            if (!(step < FarAway * 10))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>
    /// Takes an epoch's final position, and returns the Earth-fixed velocity if the epoch before gives one.
    /// </summary>
    public Vector3D? Accept(GpsInstant time, Vector3D position)
    {
        var velocity = Velocity(time, position);
        _last = (time, new OrbitState(position, velocity ?? default));
        return velocity;
    }

    /// <summary>A point-mass Earth's pull, and the turning frame's.</summary>
    private static Vector3D Acceleration(Vector3D position, Vector3D velocity) =>
        Earth.CentralAcceleration(position) - Earth.SpinVelocity(2 * velocity + Earth.SpinVelocity(position));

    private Vector3D? Predict(GpsInstant time)
    {
        if (_last is not var (then, (position, velocity))
            || (time - then).Seconds is not (> 0 and <= LongestStepSeconds and var seconds))
        {
            return null;
        }

        return Platform.IsOnGround(position)
            ? position
            : position
                + seconds * velocity
                + 0.5 * seconds * seconds * Acceleration(position + seconds / 3 * velocity, velocity);
    }

    private Vector3D? Velocity(GpsInstant time, Vector3D position)
    {
        if (Platform.IsOnGround(position))
        {
            return default(Vector3D);
        }

        if (_last is not var (then, (before, _))
            || (time - then).Seconds is not (> 0 and <= LongestStepSeconds and var seconds))
        {
            return null;
        }

        var mean = (position - before) / seconds;
        return mean + 0.5 * seconds * Acceleration(position - seconds / 3 * mean, mean);
    }

    private (Vector3D Move, double ClockChange)? Solve(
        List<Sighting> sightings, double clock, double sigma, bool isScreened)
    {
        var systems = 0;
        _equations.Clear();
        foreach (ref readonly var sighting in CollectionsMarshal.AsSpan(sightings))
        {
            var system = BandPair.Systems.IndexOf(sighting.Satellite.System);
            var equation = _pool[_equations.Count].Renew(sighting.Code - clock, sigma);
            for (var axis = 0; axis < _position.Length; axis++)
            {
                equation.Terms.Add((_position[axis], -sighting.Path.Direction[axis]));
            }

            equation.Terms.Add((_clocks[system], 1));
            _equations.Add(equation);
            systems |= 1 << system;
        }

        if (sightings.Count < _position.Length + Math.Max(1, int.PopCount(systems)))
        {
            return null;
        }

        Restart(_position);
        Restart(_clocks);
        _filter.UpdateScreened(_equations, isScreened ? 5 : double.PositiveInfinity);
        _rejected = 0;
        foreach (var equation in _equations)
        {
            _rejected += equation.IsRejected ? 1 : 0;
        }

        _spare = sightings.Count - _rejected - _position.Length - int.PopCount(systems);
        return (
            new Vector3D(_position[0].Value, _position[1].Value, _position[2].Value),
            _clocks[int.TrailingZeroCount(systems)].Value);
    }

    private void Restart(Unknown[] unknowns)
    {
        foreach (var unknown in unknowns)
        {
            _filter.Restart(unknown, FarAway);
        }
    }
}
