namespace LeoClock.Prediction;

/// <summary>A model's forecast as the ledger books it.</summary>
/// <param name="Share">Its weight against the monitor's forecast.</param>
/// <param name="Exposure">From 0 where the way there is clear of radiation, rising towards 1 through it.</param>
internal readonly record struct Booking(double Offset, double Share = 1, double Exposure = 0);

/// <summary>A model's forecast, in ns and ns/s.</summary>
/// <param name="ShareRead">The share of the way there that temperature readings cover.</param>
internal readonly record struct ModelForecast(double Offset, double Rate, double ShareRead = 0);

/// <summary>The contract of the models. Each is plain data, points arrive in rising time, and no call allocates.</summary>
internal interface IClockModel
{
    bool HasPoint { get; }

    /// <summary>Whether temperature readings since the latest point would change its forecasts.</summary>
    bool HasLaterReadings { get; }

    void Add(in NormalPoint point, ref ErrorLedger ledger);

    /// <summary>Takes a reading of the oscillator's temperature, made after the latest sample.</summary>
    void AddTemperature(GpsInstant time, double celsius);

    /// <summary>Works out again what follows from the ledger.</summary>
    void Learn(in ErrorLedger ledger);

    /// <summary>Moves what was learned onto the clock's new track.</summary>
    void Step(in ClockStep step);

    /// <summary>Forgets every sample.</summary>
    void Restart();

    /// <param name="forecasts">Takes the forecast of each filter that the model blends, if it has any.</param>
    Booking Book(GpsInstant target, in NormalPoint latest, Span<Lanes> forecasts);

    /// <summary>With the temperature readings up to <paramref name="origin"/>.</summary>
    ModelForecast Predict(GpsInstant origin, GpsInstant target);

    /// <summary>Fills in all but the sigma.</summary>
    void Tabulate(ref ForecastTable table);

    Curve CurveFor(GpsInstant target);

    RadiationResponse GetRadiationResponse();

    void Transfer(ref StateCodec codec);
}
