namespace LeoClock.Prediction;

/// <summary>A model together with the record of its own errors, which is where its sigma comes from.</summary>
internal sealed class ScoredModel(ClockModel model)
{
    private readonly ErrorLedger _ledger = new(width: 1 + model.Rivals);
    private readonly SigmaCurve _sigma = new();
    private GpsInstant _start = GpsInstant.Never;
    private bool _sigmaIsCurrent;

    public ClockModel Model => model;

    /// <summary>An unconfirmed step, in ns, that forecasts follow though the model has not been told of it.</summary>
    public double Provisional { get; set; }

    public SigmaCurve Sigma
    {
        get
        {
            if (!_sigmaIsCurrent)
            {
                _sigma.Measure(_ledger);
                _sigmaIsCurrent = true;
            }

            return _sigma;
        }
    }

    public double Predict(GpsInstant target) => model.Predict(target) + Provisional;

    public void Add(in ClockTrack track)
    {
        if (model.IsLost)
        {
            Restart();
        }

        _start = _start == GpsInstant.Never ? track.Last.Time : _start;
        _sigmaIsCurrent = false;
        model.Learn(_ledger, _ledger.Score(track));
        model.Add(track);
        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            var entry = _ledger.Open(rung, track, track.Last.Time - _start, out var target);
            if (!entry.IsEmpty)
            {
                entry[0] = model.Predict(target, entry[1..]);
            }
        }
    }

    public void Step(in ClockStep step)
    {
        model.Step(step);
        _ledger.Step(step);
    }

    public void Restart()
    {
        model.Restart();
        _ledger.Clear();
        _start = GpsInstant.Never;
    }

    public void Transfer(ref StateCodec codec)
    {
        model.Transfer(ref codec);
        _ledger.Transfer(ref codec);
        codec.Value(ref _start);
        var provisional = Provisional;
        codec.Value(ref provisional);
        Provisional = provisional;
    }
}
