using LeoClock.Prediction;

namespace LeoClock.Link;

/// <summary>The fields that the packets of both message formats have.</summary>
internal static class MessageFields
{
    public const string Convention =
        "They give the apparent clock, periodic relativistic term included, so a user must not apply the GPS "
        + "interface specification's correction as well.";

    public static BroadcastMessage Message(this FieldCodec fields, in BroadcastMessage message, MessageFormat format)
    {
        var (a0, a1, a2) = format == MessageFormat.Wide
            ? ("40 bits, in units of 2^-38 s.", "40 bits, in units of 2^-50 s/s.", "36 bits, in units of 2^-60 s/s^2.")
            : ("36 bits, in units of 2^-38 s.", "28 bits, in units of 2^-50 s/s.", "20 bits, in units of 2^-60 s/s^2.");

        // A message of the other format must not pass for this one.
        var state = message.Format == format ? message.State : PredictorState.Invalid;
        return new BroadcastMessage(
            fields.Instant("reference", message.Reference, "Where t is zero: a whole second."),
            fields.Duration("interval", message.Interval, "How long the message was fitted for."),
            fields.Long("a0", "", message.A0, a0),
            fields.Long("a1", "", message.A1, a1),
            fields.Long("a2", "", message.A2, a2),
            fields.Offset("fit_error", message.FitError, "The RMS of the unrounded parabola minus the forecast."),
            fields.Offset("quantisation_error", message.QuantisationError, "The RMS that keeping to the bits adds."),
            fields.Choice("state", state, "Invalid also where the clock or the bound does not fit the bits."))
        {
            Format = format,
            AccuracyIndex = fields.AppendedByte(
                "accuracy_index",
                message.AccuracyIndex,
                "The user's error at the reference is within 2^(index / 8) ps. 0 where no bound is stated."),
            GrowthIndex = fields.AppendedByte(
                "growth_index",
                message.GrowthIndex,
                "That bound grows by 2^(index / 8) fs for each second from the reference."),
        };
    }
}
