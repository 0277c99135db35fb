namespace LeoClock.Prediction;

/// <summary>
/// The clock as a navigation message carries it: a0 + a1 t + a2 t², with t counted from <paramref name="Reference"/>,
/// and a bound on the user's error. The coefficients are the signed integers that are sent.
/// It gives the apparent clock, relativistic terms included. A user adds no relativistic correction, as one would to
/// a GPS satellite's message.
/// </summary>
/// <param name="Reference">A whole second, sent as 20 bits of second of week.</param>
/// <param name="Interval">How long after the reference the message was fitted for.</param>
/// <param name="A0">In units of 2⁻³⁸ s: 36 bits, or 40 in a wide message.</param>
/// <param name="A1">In units of 2⁻⁵⁰ s/s: 28 bits, or 40 in a wide message.</param>
/// <param name="A2">In units of 2⁻⁶⁰ s/s²: 20 bits, or 36 in a wide message.</param>
/// <param name="FitError">The RMS of the unrounded parabola minus the forecast, over the interval.</param>
/// <param name="QuantisationError">The RMS that keeping to these bits adds.</param>
/// <param name="State">
/// That of the forecast at the interval's end. Invalid also where the clock or the bound does not fit the bits.
/// </param>
public readonly record struct BroadcastMessage(
    GpsInstant Reference,
    Duration Interval,
    long A0,
    long A1,
    long A2,
    ClockOffset FitError,
    ClockOffset QuantisationError,
    PredictorState State)
{
    /// <summary>The length of a wide message's bits, in bytes. A compact one takes 15.</summary>
    public const int MostPackedBytes = 19;

    // In ns, ns/s and ns/s².
    internal const double UnitOfA0 = 1e9 / (1L << 38);
    internal const double UnitOfA1 = 1e9 / (1L << 50);
    internal const double UnitOfA2 = 1e9 / (1L << 60);

    public MessageFormat Format { get; init; }

    /// <summary>
    /// 8 bits. The bound at the reference is 2^(index / 8) ps. 0 means that the message states no bound.
    /// </summary>
    public byte AccuracyIndex { get; init; }

    /// <summary>8 bits. The bound grows by 2^(index / 8) fs each second.</summary>
    public byte GrowthIndex { get; init; }

    /// <summary>Whether it is valid with no coefficient cut to its range. If not, a wide one may be.</summary>
    public bool Fits => State != PredictorState.Invalid && Math.Abs((double)A2) < MessageLayout.Of(Format).LargestA2;

    /// <summary>Reads what <see cref="TryPack"/> wrote. The length tells the format.</summary>
    /// <param name="near">Any time within half a week of the reference, which is sent without its week.</param>
    /// <param name="message">
    /// Its interval and its two errors are not sent, and are zero. Only a usable message is, so its state is tracking.
    /// </param>
    public static bool TryUnpack(ReadOnlySpan<byte> bytes, GpsInstant near, out BroadcastMessage message) =>
        MessagePacking.TryUnpack(bytes, near, out message);

    /// <summary>
    /// Writes the bits that are sent. False where the message is invalid, a field does not fit its bits,
    /// or there is too little room.
    /// </summary>
    public bool TryPack(Span<byte> bytes, out int length) => MessagePacking.TryPack(this, bytes, out length);

    /// <summary>The offset that a user of the message computes.</summary>
    public ClockOffset At(GpsInstant time)
    {
        var t = (time - Reference).Seconds;
        return new ClockOffset(A0 * UnitOfA0 + t * (A1 * UnitOfA1 + t * A2 * UnitOfA2));
    }

    /// <summary>
    /// What that user's error stays within, during the interval; NaN where the message states no bound.
    /// </summary>
    public ClockOffset BoundAt(GpsInstant time) => new(AccuracyIndex == 0
        ? double.NaN
        : MessageBound.At(AccuracyIndex, GrowthIndex, (time - Reference).Seconds));

    internal static BroadcastMessage None(GpsInstant origin, Duration interval, MessageFormat format) =>
        new(origin, interval, 0, 0, 0, default, default, PredictorState.Invalid) { Format = format };

    /// <summary>The message for <paramref name="interval"/> from <paramref name="origin"/> on.</summary>
    internal static BroadcastMessage Fit(
        Forecaster forecaster, GpsInstant origin, Duration interval, MessageFormat format)
    {
        Span<Forecast> forecasts = stackalloc Forecast[MessageFit.NodeCount];
        for (var node = 0; node < forecasts.Length; node++)
        {
            forecasts[node] = forecaster.Predict(origin, MessageFit.HorizonOf(node, interval));
        }

        return MessageFit.Of(forecasts, format);
    }
}
