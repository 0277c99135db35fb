using System.Runtime.CompilerServices;
using static LeoClock.Prediction.LaneMath;

namespace LeoClock.Prediction;

/// <summary>
/// Weighs the filters by how well they would have done had they known the temperature on the way, as they do in holdover.
/// The ordinary weights can't tell: where the temperature's course is a surprise, it hides every other error.
/// One trial forecast is open at a time, and is scored when the samples have reached it.
/// </summary>
internal struct HoldoverWeights
{
    private const double TrialSeconds = 900;

    // The trials don't overlap, so each counts for more than an error in the ledger does.
    private const double PowerPerTrial = 1.0 / 4;
    private const double HighestPower = 10;
    private const int MostTrials = 384;

    private InlineArray4<Lanes> _forecasts;
    private InlineArray4<Lanes> _gains;
    private InlineArray4<Lanes> _meanSquares;
    private GpsInstant _target;
    private double _unexpectedKelvinSeconds;
    private long _trials;
    private long _isOpen;

    public readonly bool HasOpenTrial => _isOpen != 0;

    /// <summary>Whether there are errors to go by.</summary>
    public readonly bool IsKnown => _trials > 0;

    /// <summary>A whole number of sampling intervals.</summary>
    public static Duration TrialLength(Duration sampling) =>
        sampling * (long)Math.Max(Math.Round(TrialSeconds / sampling.Seconds), 1);

    /// <param name="offset">The latest sample's.</param>
    public void Open(ref FilterBank groups, in PredictionInterval interval, GpsInstant target, double offset)
    {
        for (var group = 0; group < FilterDesigns.Groups; group++)
        {
            _forecasts[group] = groups[group].Forecast(interval, out _) + All(offset);
            _gains[group] = groups[group].Gain(Inputs.Temperature);
        }

        _target = target;
        _unexpectedKelvinSeconds = -interval.InputPhase[Inputs.Temperature];
        _isOpen = 1;
    }

    /// <summary>Takes a normal point, and the temperature's integral since the one before.</summary>
    public void Advance(in NormalPoint point, double kelvinSeconds)
    {
        _unexpectedKelvinSeconds += kelvinSeconds;
        var late = (point.Time - _target).Seconds;
        var halfInterval = point.Spacing.Seconds / 2;
        if (!HasOpenTrial || late < -halfInterval)
        {
            return;
        }

        if (late <= halfInterval && !point.IsRough)
        {
            Score(actual: point.Offset - point.Monitor.Rate * late);
        }

        DropTrial();
    }

    public void DropTrial() => _isOpen = 0;

    /// <summary>Fills <paramref name="weights"/>, which sum to 1.</summary>
    public readonly void Weigh(Span<Lanes> weights)
    {
        var power = Math.Min(_trials * PowerPerTrial, HighestPower);
        for (var group = 0; group < weights.Length; group++)
        {
            weights[group] = power * RoughLog(_meanSquares[group] + All(ErrorLedger.LeastMeanSquare));
        }

        FilterWeights.FromPenalties(weights);
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Values(LaneMath.AsDoubles(_forecasts));
        codec.Values(LaneMath.AsDoubles(_gains));
        codec.Values(LaneMath.AsDoubles(_meanSquares));
        codec.Value(ref _target);
        codec.Value(ref _unexpectedKelvinSeconds);
        codec.Value(ref _trials);
        codec.Value(ref _isOpen);
    }

    private void Score(double actual)
    {
        // As in the ledger, later errors weigh more.
        _trials = Math.Min(_trials + 1, MostTrials);
        var gain = 3.0 / (_trials + 2);
        for (var group = 0; group < FilterDesigns.Groups; group++)
        {
            var error = All(actual) - _forecasts[group] - _gains[group] * _unexpectedKelvinSeconds;
            _meanSquares[group] += gain * (error * error - _meanSquares[group]);
        }
    }
}
