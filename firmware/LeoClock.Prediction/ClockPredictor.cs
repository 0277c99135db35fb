using System.Diagnostics.CodeAnalysis;

namespace LeoClock.Prediction;

/// <summary>
/// Takes clock samples one at a time, at any spacing, and forecasts the clock for any horizon.
/// Every call first checks the state that it uses for upsets, and mends it. All memory is taken by the constructor.
/// An instance is for one thread.
/// </summary>
public sealed class ClockPredictor
{
    /// <summary>No model's saved state is larger.</summary>
    public const int MostStateBytes = 96 * 1024;

    private readonly PredictorMemory _memory;
    private readonly Forecaster _forecaster;
    private readonly SampleIntake _intake;
    private Steerer _steerer;

    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    public ClockPredictor(PredictorSettings settings)
        : this(settings, filters: null)
    {
    }

    /// <param name="filters">The adaptive model's, where they are not the built-in ones.</param>
    internal ClockPredictor(PredictorSettings settings, FilterDesign[]? filters)
    {
        if (settings.Problem() is { } problem)
        {
            throw new ArgumentException(problem, nameof(settings));
        }

        _memory = new PredictorMemory(settings, filters);
        _forecaster = new Forecaster(_memory);
        _intake = new SampleIntake(_memory, _forecaster);
        _steerer = new Steerer(settings);
    }

    public PredictorSettings Settings => _memory.Settings;

    /// <summary>The time of the latest sample whose tag was in order.</summary>
    public GpsInstant? LatestSampleTime => Status.LatestSampleTime;

    /// <summary>Whether a sample, a step or the time is in doubt. The sigma then covers it, or the state is invalid.</summary>
    public bool IsInDoubt => Status.IsInDoubt;

    /// <summary>How often the state was found damaged, and was mended.</summary>
    public int Upsets => _memory.Upsets;

    /// <summary>What decides the state of a forecast, checked. It holds until the next change.</summary>
    internal ref readonly PredictorStatus Status => ref _forecaster.Status;

    /// <summary>The sum of all announced changes of rate, in ns/s.</summary>
    internal double CommandedRate => _forecaster.CommandedRate;

    /// <inheritdoc cref="Forecaster.MayStepUnseen"/>
    internal bool MayStepUnseen => _forecaster.MayStepUnseen;

    /// <summary>Makes a predictor from what <see cref="Save"/> wrote under the same settings.</summary>
    public static bool TryRestore(PredictorSettings settings, ReadOnlySpan<byte> state, [NotNullWhen(true)] out ClockPredictor? predictor)
    {
        var restored = new ClockPredictor(settings);
        var isWhole = restored._memory.TryRestore(state);
        if (isWhole)
        {
            restored._forecaster.Publish();
        }

        predictor = isWhole ? restored : null;
        return isWhole;
    }

    /// <summary>Judges the sample and learns from it. A bad sample is reported, never thrown; a bad optional field is ignored.</summary>
    public SampleReport Add(in ClockSample sample) => Add(sample, default);

    /// <summary>The same, with what else is known of the time, which the sample's tag is checked against.</summary>
    public SampleReport Add(in ClockSample sample, in SampleArrival arrival) => _intake.Add(sample, arrival);

    /// <summary>
    /// Takes a reading of the oscillator's temperature from after the latest sample. In an outage such readings carry
    /// the forecasts whose origin is not before them. One that is out of order or out of range is ignored.
    /// </summary>
    public void AddTemperature(GpsInstant time, double celsius) => _intake.AddTemperature(time, celsius);

    /// <summary>
    /// Tells of a step at the next sample, such as a receiver's millisecond jump, a restart of the solution or a change
    /// of product. One of known size is applied as it is. One of unknown size is believed from three samples, with no probation.
    /// </summary>
    public void AnnounceStep(ClockOffset? size) => _intake.AnnounceStep(size);

    /// <summary>
    /// Tells of a change of rate, in ns/s, that was applied or is planned at that time. The filters go on learning the
    /// free oscillator, and forecasts include it. Returns false where it is no number, or over 4 min before the data.
    /// </summary>
    public bool AnnounceRateChange(GpsInstant time, double nanosecondsPerSecond) =>
        _intake.AnnounceRateChange(time, nanosecondsPerSecond);

    /// <summary>
    /// Tells of an error that the latest samples share, such as a GNSS solution's. No model can see it in their scatter,
    /// so every forecast's sigma keeps at least this much, until it is told anew. Samples that state a sigma need none.
    /// </summary>
    public void AnnounceSharedError(ClockOffset sigma) => _intake.AnnounceSharedError(sigma);

    /// <summary>
    /// The clock at <paramref name="origin"/> + <paramref name="horizon"/>, as known at <paramref name="origin"/>.
    /// An origin before the samples in use gives no forecast, since that would be hindsight.
    /// </summary>
    public Forecast Predict(GpsInstant origin, Duration horizon) => _forecaster.Predict(origin, horizon);

    /// <summary>The state of the nearest forecasts. Those that reach further may still be warming up.</summary>
    public PredictorState StateAt(GpsInstant now) => Status.StateAt(now, Duration.Zero);

    /// <summary>How long after <paramref name="origin"/> two sigmas stay within <see cref="PredictorSettings.ValidityLimit"/>.</summary>
    public Duration ValidFor(GpsInstant origin) => Status.ValidFor(origin);

    /// <summary>The compact navigation message for <see cref="PredictorSettings.MessageInterval"/> from <paramref name="origin"/> on.</summary>
    public BroadcastMessage Broadcast(GpsInstant origin) => Broadcast(origin, MessageFormat.Compact);

    /// <summary>The same in either format. The wide one also holds a clock that is far off, or that drifts fast.</summary>
    public BroadcastMessage Broadcast(GpsInstant origin, MessageFormat format) => _forecaster.Broadcast(origin, format);

    /// <summary>
    /// Proposes the change of rate to take effect at <paramref name="time"/>. Ask once in each
    /// <see cref="PredictorSettings.SteerInterval"/>, apply what you can, and announce that with
    /// <see cref="AnnounceRateChange"/>.
    /// </summary>
    public SteeringCommand Steer(GpsInstant time) => _steerer.Propose(_forecaster, _memory, time);

    /// <summary>The curve behind the forecast at <paramref name="horizon"/> from the latest accepted sample; all zero before the first.</summary>
    /// <param name="terms">Room for <see cref="ModelCoefficients.MostTerms"/> periodic terms.</param>
    public ModelCoefficients GetCoefficients(Duration horizon, Span<PeriodicTerm> terms) =>
        _forecaster.GetCoefficients(horizon, terms);

    /// <summary>What has been learned of the clock's answer to radiation and temperature. Only the adaptive model learns it.</summary>
    public RadiationResponse GetRadiationResponse() => _memory.Model.GetRadiationResponse();

    /// <summary>Writes everything learned, and returns its length. It has no checksum: store it under one.</summary>
    /// <param name="destination">At least <see cref="MostStateBytes"/> long.</param>
    public int Save(Span<byte> destination) => _memory.Save(destination);

    /// <summary>Checks the next slice of memory, so that an upset is mended even where no call reads it.</summary>
    internal void Scrub() => _memory.Scrub();

    /// <summary>Flips one bit of the state, to test the mending.</summary>
    internal void Upset(long bit) => _memory.Upset(bit);
}
