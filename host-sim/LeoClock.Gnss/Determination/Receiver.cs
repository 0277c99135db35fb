using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Gnss;

/// <summary>A receiver's observations, and how to use them.</summary>
public sealed record Receiver(ObservationSource Source, Platform Platform)
{
    private const int EpochsThatShowTheSpacing = 200;
    private const int EpochsThatShowTheSignals = 600;

    // With fewer pairs than this, nothing checks a solution that rests on them alone.
    private const int EnoughPairs = 5;

    /// <summary>Letters from <see cref="BandPair.Systems"/>.</summary>
    public string Systems { get; init; } = BandPair.Systems;

    /// <summary>Use only the epochs on multiples of this. The rest still reveal breaks in the phase.</summary>
    public Duration? Interval { get; init; }

    /// <summary>In degrees. The default is 0 in orbit and 7 on the ground.</summary>
    public double? ElevationMask { get; init; }

    /// <summary>Whether to estimate the troposphere's horizontal gradients.</summary>
    public bool HasGradients { get; init; }

    public ObservationUse Use { get; init; } = new();

    public SignalChoice Signals { get; init; }

    /// <summary>
    /// The receiver on pairs of carriers if most of its first epochs have enough of them, else on all that it has.
    /// </summary>
    public Receiver OnItsBestSignals()
    {
        var picker = new ChannelPicker(Systems, Use.HasPhase, SignalChoice.AnyPair);
        var counts = Source.Epochs.Take(EpochsThatShowTheSignals).Select(epoch => picker.Pick(epoch).Count).ToList();
        var hasPairs = 2 * counts.Count(count => count >= EnoughPairs) > counts.Count;
        return this with { Signals = hasPairs ? SignalChoice.AnyPair : SignalChoice.Any };
    }

    /// <param name="clock">By default each system has a free clock.</param>
    internal ReceiverFilter NewFilter(
        InformationFilter filter, int rank = ReceiverFilter.MotionRank, ClockModel? clock = null)
    {
        var modelled = clock is { IsFree: false } ? new ClockUnknowns(filter, ReceiverFilter.EpochRank, clock) : null;
        return new ReceiverFilter(filter, Use, HasGradients, rank, modelled);
    }

    /// <summary>The usual step between the epochs that are used, to the nearest millisecond.</summary>
    public Duration Spacing()
    {
        var tags = Source.Epochs.Select(epoch => epoch.Tag).Take(EpochsThatShowTheSpacing).ToList();
        var steps = tags.Zip(tags.Skip(1), (a, b) => (b - a).Seconds).ToList();
        return Duration.Max(
            Interval ?? default,
            Duration.FromSeconds(Math.Max(1e-3, Math.Round(steps.Count > 0 ? Robust.Median(steps) : 0, 3))));
    }
}

/// <summary>One pass over a receiver's observations.</summary>
public sealed class ReceiverPass(Receiver receiver, GnssProducts products)
{
    private readonly Tracker _tracker = new(receiver.Systems, products, receiver.Use.HasPhase);
    private readonly ChannelPicker _picker = new(receiver.Systems, receiver.Use.HasPhase, receiver.Signals);
    private (GpsInstant First, GpsInstant Last) _span;
    private bool _hasMeasurements;

    public ReceiverModel Model { get; } = new(products, receiver.Platform, receiver.ElevationMask);

    public string Station { get; } = receiver.Source.Station;

    public int Observed { get; private set; }

    public int Breaks => _tracker.Breaks;

    /// <summary>What several passes found lacking in the products.</summary>
    public static List<string> Notices(IReadOnlyCollection<ReceiverPass> passes)
    {
        var notices = new List<string>();
        if (passes.SelectMany(pass => pass.Model.Uncalibrated.Where(isSo => isSo)).Distinct().Order().ToList() is
            { Count: > 0 } uncalibrated)
        {
            notices.Add(
                $"No ANTEX entry holds for {string.Join(' ', uncalibrated)}; "
                + "their antennas are taken to be at the centre of mass.");
        }

        if (passes
                .Where(pass => pass.Model.Platform.Antenna is null)
                .Select(pass => pass.Header.AntennaType)
                .Where(type => type != "")
                .Distinct()
                .ToList() is
            { Count: > 0 } types)
        {
            notices.Add(
                $"No ANTEX entry for the receiver antenna {string.Join(", ", types.Select(type => $"'{type}'"))}; "
                + "no phase centre is applied to it.");
        }

        if (passes.Where(pass => pass.Header.IsClockRemoved).Select(pass => pass.Station).ToList() is
            { Count: > 0 } corrected)
        {
            notices.Add(
                $"The header of {string.Join(' ', corrected)} says that the receiver's clock was taken out of the "
                + "observations, so only what is left of it shows.");
        }

        notices.AddRange(BiasNotices(passes));
        notices.AddRange(passes.Count == 1 ? passes.Single()._picker.Tally.Notices() : []);
        return notices;
    }

    private static IEnumerable<string> BiasNotices(IReadOnlyCollection<ReceiverPass> passes)
    {
        if (passes.FirstOrDefault(pass => pass.IsOutsideBiases) is { } outside)
        {
            yield return $"--dcb holds for none of the observations from {outside._span.First} to {outside._span.Last}, "
                + "so no bias is applied. Is it of another day?";
        }

        var unbiased = passes
            .SelectMany(pass => pass._tracker.Unbiased.Where(isSo => isSo))
            .Distinct()
            .Order()
            .ToList();
        if (unbiased.Count > 0)
        {
            yield return passes.First().Biases.IsEmpty
                ? "GPS C/A code is used without --dcb; its biases of about 1 ns stay in the code."
                : $"--dcb lacks the C/A code of {string.Join(' ', unbiased)} at some or all epochs; "
                    + "its biases of about 1 ns stay in the code there.";
        }
    }

    private CodeBiases Biases => products.Biases;

    private bool IsOutsideBiases =>
        Observed > 0 && !Biases.IsEmpty && !Biases.CoversAny(_span.First, _span.Last);

    private ObservationHeader Header => receiver.Source.Header;

    public IEnumerable<TrackedEpoch> Epochs()
    {
        foreach (
            var epoch in receiver
                .Source.Epochs.Select(Track)
                .Where(epoch => receiver.Interval is not { } interval || epoch.OnGrid(interval) is not null))
        {
            _span = (Observed++ == 0 ? epoch.Tag : _span.First, epoch.Tag);
            _hasMeasurements |= epoch.Measurements.Count > 0;
            yield return epoch;
            _tracker.IsInOrbit = Model.IsInOrbit;
        }
    }

    private TrackedEpoch Track(ObservationEpoch epoch)
    {
        var tracked = new TrackedEpoch(epoch.Satellites.Count);
        _tracker.Track(epoch.Tag, CollectionsMarshal.AsSpan(_picker.Pick(epoch)), tracked);
        return tracked;
    }

    /// <summary>Why the pass gave no solution.</summary>
    public InputException Failure() =>
        new(
            receiver.Source.Origin,
            Observed == 0 ? $"no epoch lies on a multiple of {receiver.Interval}"
                : !_hasMeasurements && receiver.Signals != SignalChoice.ClockPair
                    ? $"no satellite of the systems {receiver.Systems} has a code that can be used"
                : !_hasMeasurements
                    ? $"no satellite of the systems {receiver.Systems} has code and phase on both bands (GPS L1 and "
                        + "L2, Galileo E1 and E5a, BDS B1I and B3I)"
                : !Model.HasMetProducts
                    ? $"the orbits and clocks cover none of its satellites from {_span.First} to {_span.Last}"
                : "no epoch has enough satellites that agree with the orbits and clocks");
}
