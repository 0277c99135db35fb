using LeoClock.Prediction;

namespace LeoClock.Navigation;

/// <summary>
/// A receiver's position and clock from its code and phase, one epoch at a time. It is for one thread.
/// Only the constructor allocates, and no input makes it throw.
/// </summary>
public sealed class Navigator
{
    /// <summary>In one epoch. Any more are passed over.</summary>
    public const int MostSatellites = 48;

    private const int FewestSatellites = 4;

    // Precise products are kept while they cover this many satellites, and taken up again at one more.
    private const int EnoughPrecise = 5;

    // Multipath and the products' errors last for many epochs, which the filter takes as independent.
    private const double SigmaInflation = 1.5;

    private readonly HeldAttitude _attitude = new();
    private readonly TrackedEpoch _epoch = new(MostSatellites);
    private readonly InformationFilter _states = InformationFilter.WithCapacity(KinematicFilter.MostStates);
    private readonly Tracker _tracker;
    private readonly ReceiverModel _model;
    private readonly KinematicFilter _filter;
    private NavigatorSolution? _last;
    private ProductSource _source;
    private GpsInstant _checkedTag;
    private int _millisecondJump;
    private int _slips;
    private bool _isRestartDue;

    /// <exception cref="ArgumentException">The settings are not valid.</exception>
    public Navigator(NavigatorSettings settings)
    {
        Settings = settings.IsValid
            ? settings
            : throw new ArgumentException("The settings are not valid.", nameof(settings));
        var platform = new Platform
        {
            AntennaOffset = settings.AntennaOffset,
            AntennaAxes = new Axes(settings.North.Cross(settings.Boresight), settings.North, settings.Boresight),
            Antenna = Products,
            Attitude = _attitude,
        };
        var systems = string.Concat(BandPair.Systems.Where((_, bit) => (settings.SystemMask >> bit & 1) != 0));
        _tracker = new Tracker(systems, Products);
        _model = new ReceiverModel(
            Products, platform, double.IsNaN(settings.ElevationMask) ? null : settings.ElevationMask);
        _filter = new KinematicFilter(_states, _model, new ObservationUse(), settings.HasGradients);

        // Tables that are built at their first use must not be built in a step.
        var someTime = GpsInstant.FromCalendar(2020, 1, 1);
        _ = platform.Pose(someTime, new OrbitState(Earth.Radius * Vector3D.UnitX, default));
        _ = BandPair.Of('G');
        _ = Robust.Median([1.0, 0.0]);
    }

    public NavigatorSettings Settings { get; }

    public UplinkedProducts Products { get; } = new();

    /// <summary>Whether a time lies between 1980 and 2170, where sums of times can't overflow.</summary>
    public static bool IsUsable(GpsInstant time) => time.Nanoseconds is > 0 and < 6_000_000_000_000_000_000;

    /// <summary>
    /// Gives the attitude for the epochs within a second of <paramref name="time"/>. Others fly nominally.
    /// </summary>
    /// <param name="scalar">
    /// With <paramref name="vector"/>, a unit quaternion that turns body axes into Earth-fixed ones.
    /// </param>
    public bool TrySetAttitude(GpsInstant time, double scalar, Vector3D vector)
    {
        var length = Math.Sqrt(scalar * scalar + vector.Dot(vector));
        if (!IsUsable(time) || !(Math.Abs(length - 1) < 1e-3))
        {
            return false;
        }

        _attitude.Latest = (time, Axes.FromQuaternion(scalar / length, vector / length));
        return true;
    }

    /// <param name="tag">The receiver clock's reading.</param>
    public NavigatorSolution Step(GpsInstant tag, ReadOnlySpan<RawObservation> observations)
    {
        // Only the ranges can bear a tag out, so one that they have not checked shuts no later epoch out.
        if (!IsUsable(tag) || tag <= _checkedTag)
        {
            return Unsolved(tag, SolutionStatus.OutOfOrder);
        }

        if (tag <= _epoch.Tag)
        {
            _tracker.TakeBack();
        }

        _tracker.IsInOrbit = _model.IsInOrbit;
        _tracker.Track(tag, observations[..Math.Min(observations.Length, MostSatellites)], _epoch);
        if (Settings.Interval > Duration.Zero && _epoch.OnGrid(Settings.Interval) is null)
        {
            return Unsolved(tag, SolutionStatus.Skipped);
        }

        if (_epoch.Measurements.Count < FewestSatellites)
        {
            return Unsolved(tag, SolutionStatus.TooFewSatellites);
        }

        return ChooseProducts() ? Solve() : Unsolved(tag, SolutionStatus.NoProducts);
    }

    private NavigatorSolution Unsolved(GpsInstant tag, SolutionStatus status) => new(tag, status, _source);

    /// <summary>Returns false where neither source covers enough satellites.</summary>
    private bool ChooseProducts()
    {
        var (precise, broadcast) = (0, 0);
        foreach (var measurement in _epoch.Measurements)
        {
            precise += Products.HasPrecise(measurement.Satellite, _epoch.Tag) ? 1 : 0;
            broadcast += Products.PickMessage(measurement, _epoch.Tag) ? 1 : 0;
        }

        if (Math.Max(precise, broadcast) < FewestSatellites)
        {
            return false;
        }

        var enough = _source == ProductSource.Precise ? EnoughPrecise : EnoughPrecise + 1;
        Products.Source = precise >= Math.Min(enough, broadcast) ? ProductSource.Precise : ProductSource.Broadcast;
        return true;
    }

    private NavigatorSolution Solve()
    {
        if (_filter.Locate(_epoch) is not { } fix)
        {
            Products.Source = _source;
            return Unsolved(_epoch.Tag, SolutionStatus.NoFix);
        }

        var receiver = _filter.Receiver;
        if (Products.Source != _source)
        {
            // The ambiguities hold the old products' errors.
            receiver.Unknowns.ReleaseAll();
            _source = Products.Source;
            _isRestartDue = true;
        }

        var rejectedBefore = receiver.Statistics.Code.Rejected;
        var epoch = _filter.Step(_epoch, fix);
        _checkedTag = fix.IsChecked ? _epoch.Tag : _checkedTag;
        _isRestartDue |= receiver.HasPhases && receiver.ContinuedPhases == 0;
        _millisecondJump += _filter.MillisecondJump;
        if (epoch.Time == _last?.Time || PrimaryClock() is not { } estimate)
        {
            return Unsolved(_epoch.Tag, SolutionStatus.NoFix);
        }

        var positionSigma = _filter.PositionSigma;
        if (!(positionSigma < epoch.LargestSigma))
        {
            return Unsolved(_epoch.Tag, SolutionStatus.NoFix);
        }

        var variance = SigmaInflation * SigmaInflation * _states.Variance(estimate.Terms);
        var clock = epoch.Clock(estimate, variance + SharedVariance(estimate.System));
        var slips = _tracker.Breaks + receiver.Statistics.Slips;
        var solution = new NavigatorSolution(epoch.Time, SolutionStatus.Solved, _source)
        {
            Position = epoch.Prior + _filter.Correction,

            // The clock is sound even where the position lags, and after an outage the predictor needs it at once.
            PositionSigma = double.Hypot(positionSigma, epoch.Lag),
            System = clock.System,
            Clock = clock.Offset,
            ClockSigma = clock.Sigma!.Value,
            Satellites = receiver.Used.Count,
            Slips = Math.Max(0, slips - _slips),
            RejectedCodes = receiver.Statistics.Code.Rejected - rejectedBefore,
            IsRestart = _isRestartDue,
            MillisecondJump = _millisecondJump,
        };
        _slips = slips;
        _isRestartDue = false;
        _millisecondJump = 0;
        _last = solution;
        return solution;
    }

    /// <summary>In m², of the errors that all of a system's satellites have alike, which the clock takes up.</summary>
    private double SharedVariance(char system)
    {
        var delay = 0.0;
        foreach (var measurement in _epoch.Measurements)
        {
            var definesClock = measurement.Satellite.System == system && measurement.CodePair == 0;
            delay = definesClock && measurement.HasGroupDelay ? Dispersion.MeanGroupDelaySigma : delay;
        }

        var timeScale = _source == ProductSource.Broadcast ? BroadcastErrors.ClockSigma : 0;
        return timeScale * timeScale + delay * delay;
    }

    /// <summary>
    /// The first solution's first system stays the clock's, since the others differ from it by a bias.
    /// </summary>
    private ClockEstimate? PrimaryClock()
    {
        foreach (var clock in _filter.Receiver.Clocks)
        {
            if (clock.System == (_last?.System ?? clock.System))
            {
                return clock;
            }
        }

        return null;
    }

    private sealed class HeldAttitude : IAttitude
    {
        public (GpsInstant Time, Axes Body) Latest { get; set; }

        public Axes? At(GpsInstant time) => Math.Abs((time - Latest.Time).Seconds) <= 1 ? Latest.Body : null;
    }
}
