namespace LeoClock.Prediction;

/// <summary>The last value.</summary>
internal sealed class HoldModel : ClockModel
{
    private readonly Curve _curve = new();

    public override bool IsWarm => true;

    public override void Add(in ClockTrack track) => (_curve.Epoch, _curve.A0) = (track.Last.Time, track.Last.Offset);

    public override void Step(in ClockStep step) => _curve.A0 += step.Phase;

    public override void Restart() => _curve.Clear(default);

    public override Curve CurveFor(GpsInstant target) => _curve;

    public override void Transfer(ref StateCodec codec) => _curve.Transfer(ref codec);
}
