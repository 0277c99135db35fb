namespace LeoClock.Prediction;

/// <summary>The contract of every model. Samples arrive screened and in rising time, and no call allocates.</summary>
internal abstract class ClockModel
{
    /// <summary>Whether every part of the model has the history that it needs.</summary>
    public abstract bool IsWarm { get; }

    public static ClockModel For(PredictorSettings settings) => settings.Model switch
    {
        ModelKind.Hold => new HoldModel(),
        ModelKind.Linear => new PolynomialModel(settings, degree: 1),
        ModelKind.Quadratic => new PolynomialModel(settings, degree: 2),
        ModelKind.Staged => new StagedModel(settings),
        _ => throw new ArgumentOutOfRangeException(nameof(settings)),
    };

    /// <summary>Takes the track's last sample.</summary>
    public abstract void Add(in ClockTrack track);

    /// <summary>Moves what was learned onto the clock's new track.</summary>
    public abstract void Step(in ClockStep step);

    /// <summary>Forgets every sample.</summary>
    public abstract void Restart();

    /// <summary>The curve that forecasts <paramref name="target"/>. It is good until the next call, and asking changes no later forecast.</summary>
    public abstract Curve CurveFor(GpsInstant target);

    /// <summary>The offset at <paramref name="target"/>, in nanoseconds.</summary>
    public virtual double Predict(GpsInstant target) => CurveFor(target).At(target);

    public abstract void Transfer(ref StateCodec codec);
}
