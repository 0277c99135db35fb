using LeoClock.Analysis;
using LeoClock.Scenarios;

namespace LeoClock.Reports;

/// <summary>What a user of the broadcast message and of <c>valid_for</c> sees, in sentences.</summary>
internal static class PromiseWording
{
    public static string Message(TrialResult result)
    {
        var score = result.Message;
        if (score.Unusable == score.Messages)
        {
            return $"No broadcast message was valid: {Cause(result)}.";
        }

        if (double.IsNaN(score.Rmse))
        {
            return $"The broadcast message can't be scored: the file has no sample within its {score.Interval}.";
        }

        var withSteps = score.StepFreeRmse == score.Rmse ? "" : $" away from steps, and {Ns(score.Rmse)} with them";
        var bound = double.IsNaN(score.WithinBound)
            ? ""
            : $" {100 * score.WithinBound:0.000} % of the errors lie within the message's bound, "
                + $"which promises {100 * (1 - Promises.BoundRate):0.000} %; its median is {Ns(score.MedianBound)}.";
        var invalid = score.Unusable > 0
            ? $" {score.Unusable} of {score.Messages} messages were marked invalid, most since {Cause(result)}."
            : "";
        return $"A user who holds a broadcast message for {score.Interval} "
            + $"sees {Ns(score.StepFreeRmse)} RMS{withSteps}; "
            + $"the fit adds {Ns(score.Fit)} to the forecast and rounding {Ns(score.Quantisation)}.{bound}{invalid}";
    }

    public static string Validity(TrialResult result)
    {
        var tally = Promises.StepFreeValidity(result);
        var limit = Wording.Offset(result.Trial.Settings.ValidityLimit);
        return tally.Checks == 0
            ? $"valid_for never promised {limit} as far as a scored horizon."
            : $"Where valid_for promised {limit}, {Figures.Percent(1 - tally.MissShare)} of {tally.Checks} errors "
                + $"were within it; it promises {Figures.Percent(1 - Promises.ValidityRate)}.";
    }

    public static string Verdict(PromiseVerdict promise)
    {
        var verdict = promise.IsBroken ? "is broken"
            : promise.Total.MissShare > promise.StatedRate ? "is not shown to be kept"
            : "is kept";
        return promise.Total.Checks == 0
            ? $"The promise of {promise.Name} was never made where it could be checked."
            : $"The promise of {promise.Name} {verdict}: {Tally(promise.Total, promise.StatedRate)}.";
    }

    public static string Tally(PromiseTally tally, double statedRate) => tally.Checks == 0
        ? "not checked"
        : $"missed in {tally.Misses} of {tally.Checks} checks, or {100 * tally.MissShare:0.####} %, "
            + $"where {100 * statedRate:0.####} % is stated";

    private static string Cause(TrialResult result) => MessageRefusals.Commonest(result) switch
    {
        MessageRefusal.Offset => "the clock's offset does not fit the message's bits",
        MessageRefusal.Rate => "the clock's rate does not fit the message's bits",
        MessageRefusal.Drift => "the forecast's drift does not fit the message's bits",
        MessageRefusal.Bound => "the forecast's sigma is too large for the message's bound",
        _ => "the forecasts were invalid too, their data being too old or their time in doubt",
    };

    private static string Ns(double value) => $"{Figures.Nanoseconds(value)} ns";
}
