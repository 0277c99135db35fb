namespace LeoClock.Prediction;

/// <summary>The model and its ledger as one guarded block. Every call checks it, and every change renews the table.</summary>
internal abstract class ModelStore
{
    public abstract Guarded Block { get; }

    /// <summary>Fills the block anew, from the settings.</summary>
    public abstract void Start(PredictorSettings settings);

    /// <summary>Takes a point that follows a step. Returns false, and undoes both, where that leaves no numbers.</summary>
    public abstract bool TryAdd(in NormalPoint point, in ClockStep step, bool isFirst, Guarded<ForecastTable> table);

    public abstract void AddTemperature(GpsInstant time, double celsius, Guarded<ForecastTable> table);

    /// <inheritdoc cref="IClockModel.Predict"/>
    public abstract ModelForecast Predict(GpsInstant origin, GpsInstant target);

    public abstract Curve CurveFor(GpsInstant target);

    public abstract RadiationResponse GetRadiationResponse();

    /// <summary>Saves or restores it. <see cref="Resume"/> must follow a restore.</summary>
    public abstract void Transfer(ref StateCodec codec);

    /// <summary>Works out what follows from a restored state. Returns whether that state has had a point.</summary>
    public abstract bool Resume(Guarded<ForecastTable> table);
}

/// <inheritdoc/>
internal sealed class ModelStore<TModel>(UpsetLog log, Func<PredictorSettings, TModel> create) : ModelStore
    where TModel : unmanaged, IClockModel
{
    private readonly Guarded<ScoredModel<TModel>> _block = new(log);

    public override Guarded Block => _block;

    /// <summary>For reading an earlier version into.</summary>
    public ref ScoredModel<TModel> Value => ref _block.Value;

    public override void Start(PredictorSettings settings)
    {
        _block.Value.Model = create(settings);
        _block.Value.Restart();
        _block.Commit();
    }

    public override bool TryAdd(in NormalPoint point, in ClockStep step, bool isFirst, Guarded<ForecastTable> table)
    {
        ref var scored = ref _block.Checked();
        if (isFirst)
        {
            scored.Restart();
        }
        else if (step != default)
        {
            scored.Step(step);
        }

        scored.Add(point);
        Tabulate(ref table.Value);
        if (!table.Value.IsFinite)
        {
            _block.Undo();
            return false;
        }

        _block.Commit();
        table.Commit();
        return true;
    }

    public override void AddTemperature(GpsInstant time, double celsius, Guarded<ForecastTable> table)
    {
        ref var scored = ref _block.Checked();
        if (scored.HasPoint)
        {
            scored.Model.AddTemperature(time, celsius);
            _block.Commit();
            table.Checked().HasLaterReadings = scored.Model.HasLaterReadings;
            table.Commit();
        }
    }

    public override ModelForecast Predict(GpsInstant origin, GpsInstant target) =>
        _block.Checked().HasPoint ? Value.Model.Predict(origin, target) : new ModelForecast(double.NaN, double.NaN);

    public override Curve CurveFor(GpsInstant target) => _block.Checked().HasPoint ? Value.Model.CurveFor(target) : default;

    public override RadiationResponse GetRadiationResponse() => _block.Checked().Model.GetRadiationResponse();

    public override void Transfer(ref StateCodec codec) => _block.Checked().Transfer(ref codec);

    public override bool Resume(Guarded<ForecastTable> table)
    {
        Value.HasPoint &= Value.Model.HasPoint;
        Value.Model.Learn(Value.Ledger);
        if (Value.HasPoint)
        {
            Tabulate(ref table.Value);
        }

        _block.Commit();
        table.Commit();
        return Value.HasPoint;
    }

    private void Tabulate(ref ForecastTable table)
    {
        Value.Model.Tabulate(ref table);
        table.HasLaterReadings = Value.Model.HasLaterReadings;
        table.Sigma.Measure(Value.Ledger);
    }
}
