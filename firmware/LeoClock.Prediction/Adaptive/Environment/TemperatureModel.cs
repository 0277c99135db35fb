using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// The oscillator's temperature, and its integral over time, which is what moves the phase. Up to the latest reading
/// that is measured. Beyond, it is the latest value, moved by the 1/rev and 2/rev terms that it has shown so far.
/// </summary>
internal struct TemperatureModel
{
    private const int Terms = 4;
    private const double RevolutionsRemembered = 3;

    // Eight readings this far apart let a forecast's origin, or a late sample, lie two minutes back.
    private const double ReadingSeconds = 15;

    public TemperatureScreen Screen;

    private InlineArray8<Reading> _storedReadings;
    private RingPlaces _places;
    private Fit _fit;

    // At the latest sample, in kelvin from the first reading ever.
    private double _kelvin;

    public readonly bool HasReading => Screen.HasReading;

    public readonly bool HasLaterReadings => _places.Count > 0;

    [UnscopedRef]
    private Ring<Reading> Readings => new(_storedReadings, ref _places);

    /// <summary>Takes a reading made <paramref name="seconds"/> after the latest sample.</summary>
    public void AddReading(double seconds, double celsius)
    {
        var latest = LatestReading(double.MaxValue);
        if (seconds <= latest.Seconds)
        {
            return;
        }

        var kelvin = Screen.Kelvin(celsius, latest.Kelvin, seconds - latest.Seconds);
        var isCrowded = Readings.Count >= 2 && latest.Seconds - Readings[Readings.Count - 2].Seconds < ReadingSeconds;
        if (isCrowded)
        {
            Readings.Newest = latest.Then(seconds, kelvin);
        }
        else
        {
            Readings.Add(latest.Then(seconds, kelvin));
        }
    }

    /// <summary>The last reading up to so many seconds after the latest sample; the sample's own where there is none.</summary>
    public Reading LatestReading(double seconds)
    {
        for (var i = Readings.Count - 1; i >= 0; i--)
        {
            if (Readings[i].Seconds <= seconds)
            {
                return Readings[i];
            }
        }

        return new Reading(0, _kelvin, 0);
    }

    /// <summary>Moves on to a sample, and returns the temperature's integral over the interval that led there.</summary>
    /// <param name="celsius">NaN where the sample has none; the temperature then stays as last read.</param>
    /// <param name="rate">The mean motion; 0 where unknown.</param>
    public double Advance(double celsius, in PredictionInterval interval, double rate)
    {
        var latest = LatestReading(interval.Seconds);
        var hasReading = !double.IsNaN(celsius);
        _kelvin = hasReading ? Screen.Kelvin(celsius, latest.Kelvin, interval.Seconds - latest.Seconds) : latest.Kelvin;
        if (hasReading || latest.Seconds > 0)
        {
            FitTerms(interval.Waves, rate * interval.Seconds);
        }

        Readings.Clear();
        return latest.Then(interval.Seconds, _kelvin).Integral;
    }

    /// <summary>The integral from the latest sample to the interval's end, as expected at a reading.</summary>
    /// <param name="waves">The periodic terms at that reading.</param>
    public double Expected(in Reading reading, in InlineArray6<double> waves, in PredictionInterval interval, double rate)
    {
        var seconds = interval.Seconds - reading.Seconds;
        var integral = reading.Integral + reading.Kelvin * seconds;
        var knowsTerms = Screen.HasReading && _fit.AngleSeen >= Math.Tau && rate > 0;
        for (var i = 0; knowsTerms && i < Terms; i += 2)
        {
            var (sine, cosine) = (_fit.Amplitudes[i], _fit.Amplitudes[i + 1]);
            var termRate = rate * (1 + i / 2);
            integral += sine * (waves[i + 1] - interval.Waves[i + 1]) / termRate;
            integral += cosine * (interval.Waves[i] - waves[i]) / termRate;
            integral -= (sine * waves[i] + cosine * waves[i + 1]) * seconds;
        }

        return integral;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Count(ref _places.Count, ((Span<Reading>)_storedReadings).Length);
        Span<double> parts = stackalloc double[3];
        for (var i = 0; i < Readings.Count; i++)
        {
            (parts[0], parts[1], parts[2]) = Readings[i];
            codec.Values(parts);
            Readings[i] = new Reading(parts[0], parts[1], parts[2]);
        }

        Screen.Transfer(ref codec);
        TransferFit(ref codec);
    }

    public void TransferFit(ref StateCodec codec)
    {
        codec.Value(ref _kelvin);
        codec.Value(ref _fit.Mean);
        codec.Values(_fit.Amplitudes);
        codec.Value(ref _fit.AngleSeen);
    }

    // Least mean squares. The waves are orthogonal over a revolution, so each amplitude settles by itself.
    private void FitTerms(in InlineArray6<double> waves, double angle)
    {
        _fit.AngleSeen = Math.Min(_fit.AngleSeen + angle, RevolutionsRemembered * Math.Tau);
        var gain = Math.Min(2 * angle / Math.Max(_fit.AngleSeen, Math.Tau), 0.1);
        var miss = _kelvin - _fit.Mean;
        for (var i = 0; i < Terms; i++)
        {
            miss -= _fit.Amplitudes[i] * waves[i];
        }

        _fit.Mean += gain * miss;
        for (var i = 0; i < Terms; i++)
        {
            _fit.Amplitudes[i] += 2 * gain * miss * waves[i];
        }
    }

    /// <param name="Seconds">Since the latest sample.</param>
    /// <param name="Integral">Of the temperature since that sample, in kelvin seconds.</param>
    internal readonly record struct Reading(double Seconds, double Kelvin, double Integral)
    {
        public Reading Then(double seconds, double kelvin) =>
            new(seconds, kelvin, Integral + (Kelvin + kelvin) / 2 * (seconds - Seconds));
    }

    private struct Fit
    {
        public double Mean;
        public InlineArray4<double> Amplitudes;
        public double AngleSeen;
    }
}
