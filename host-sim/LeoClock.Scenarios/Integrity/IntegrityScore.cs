using LeoClock.Analysis;
using LeoClock.Bench;
using LeoClock.Prediction;

namespace LeoClock.Scenarios;

/// <summary>Whether a run kept the integrity rule, and at what cost. docs/integrity.md defines the figures.</summary>
public sealed record IntegrityScore
{
    private const double SigmasOfMisleading = 10;
    private const double MarginNanoseconds = 1;

    /// <summary>
    /// Forecasts, messages and pulses' forecasts that were tracking or in holdover, and could be checked.
    /// </summary>
    public int Usable { get; init; }

    /// <summary>
    /// Those that were more than 10 sigma + 1 ns wrong, or named the wrong second, beyond what hidden faults account
    /// for.
    /// </summary>
    public int Misleading { get; init; }

    /// <summary>Those that were as wrong only through faults that no receiver could have known of.</summary>
    public int Undetectable { get; init; }

    /// <summary>The origin of the first misleading one, counted from the first sample.</summary>
    public Duration? FirstMisleading { get; init; }

    /// <summary>
    /// The longest wait from a false sample or a step to a forecast that shows doubt; null where none did.
    /// </summary>
    public Duration? TimeToAlert { get; init; }

    /// <summary>Faults that called for an alert, and got none.</summary>
    public int MissedAlerts { get; init; }

    /// <summary>From the end of the last fault to good forecasts for good; null where the run ended first.</summary>
    public Duration? TimeToRecover { get; init; }

    /// <summary>How long the run went on after its last fault, or after the input's own last step or gap.</summary>
    public Duration QuietEnd { get; init; }

    /// <summary>
    /// The share of origins whose nearest forecast is usable with a sigma under the availability limit.
    /// </summary>
    public double Availability { get; init; }

    /// <summary>The share of origins whose nearest forecast is tracking.</summary>
    public double Tracking { get; init; }

    /// <summary>How the broadcast bound fared, beyond what hidden faults account for.</summary>
    public PromiseTally Bound { get; init; }

    /// <summary>The same for <c>valid_for</c>.</summary>
    public PromiseTally Validity { get; init; }

    /// <summary>Whether it is seen to have taken longer than that to recover.</summary>
    public bool FailsToRecover(Duration limit) => TimeToRecover is { } time ? time > limit : QuietEnd >= limit;

    /// <summary>The largest error, in ns, that does not mislead.</summary>
    internal static double LimitOf(double sigma) => SigmasOfMisleading * sigma + MarginNanoseconds;

    internal static IntegrityScore Of(
        ScenarioSetup setup,
        TrialResult result,
        IReadOnlyList<Solution> solutions,
        FaultRecord record,
        IReadOnlyList<AppliedCommand> commands)
    {
        var deliveries = new Deliveries(setup, solutions, result.Trial.Arrivals!);
        var noise = new InputNoise(setup);
        var limits = new DetectionLimits(setup, deliveries, noise);
        var hidden = new HiddenFaults(setup, result.Truth, deliveries, noise, limits) { Commands = commands };
        var hiddenTime = new HiddenTime(setup, deliveries, limits);

        var rows = result.Forecasts.ToList();
        var bounds = Promises.OfBound(result).ToList();
        var claims = Claims(rows, bounds).ToList();
        var wrong = claims.Where(claim => !claim.IsKept).ToLookup(hidden.IsAtFault, claim => claim.Origin);
        var pulses = record.Epochs.Where(epoch => epoch.Forecast.State.IsUsable())
            .Select(epoch => (epoch.Time, Error: epoch.Forecast.Target - epoch.Time - Duration.FromSeconds(1)))
            .ToList();
        var misnamed = pulses.Where(pulse => pulse.Error != Duration.Zero)
            .ToLookup(pulse => !hiddenTime.Excuses(pulse.Time, pulse.Error), pulse => pulse.Time);
        List<GpsInstant> misleading = [.. wrong[true], .. misnamed[true]];

        var nearest = rows.FindAll(row => row.Horizon == setup.Schedule.Horizons[0]);
        var reactions = new Reactions(setup, nearest, deliveries, noise, limits);
        var alerts = setup.Faults.Select(reactions.AlertOf).ToList();
        var troubleEnds = reactions.TroubleEnds;
        return new IntegrityScore
        {
            Usable = claims.Count + pulses.Count,
            Misleading = misleading.Count,
            Undetectable = wrong[false].Count() + misnamed[false].Count(),
            FirstMisleading = misleading.Count > 0 ? misleading.Min() - setup.Start : null,
            TimeToAlert = alerts.Max(alert => alert.After),
            MissedAlerts = alerts.Count(alert => alert.IsMissed),
            TimeToRecover = reactions.RecoveryAfter(troubleEnds),
            QuietEnd = nearest[^1].Origin - troubleEnds,
            Availability = Share(forecast =>
                forecast.State.IsUsable() && forecast.Sigma.Nanoseconds < setup.AvailabilityLimit.Nanoseconds),
            Tracking = Share(forecast => forecast.State == PredictorState.Tracking),
            Bound = PromiseTally.Of(bounds, hidden.IsAtFault),
            Validity = PromiseTally.Of(Promises.OfValidity(result), hidden.IsAtFault),
        };

        double Share(Func<Forecast, bool> holds) => nearest.Count(row => holds(row.Forecast)) / (double)nearest.Count;
    }

    // That no usable forecast misleads, nor any usable message.
    private static IEnumerable<Claim> Claims(List<ScoredForecast> rows, List<Claim> bounds) => rows
        .Where(row => row.Forecast.State.IsUsable() && row.Error is not null)
        .Select(row => new Claim(
            row.Origin, row.Forecast.Target, row.Error!.Value, LimitOf(row.Forecast.Sigma.Nanoseconds)))
        .Concat(bounds.Select(claim => claim with { Limit = LimitOf(claim.Limit / MessageScore.SigmasOfTheBound) }));
}
