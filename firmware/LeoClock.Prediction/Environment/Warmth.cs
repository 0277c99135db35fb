using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>The oscillator's temperature, and its course ahead: the present value, moved by the 1/rev and 2/rev terms that it has shown so far.</summary>
internal struct Warmth
{
    private const int Terms = 4;
    private const double RevolutionsRemembered = 3;

    private bool _hasReading;
    private double _first;

    // In kelvin from the first reading.
    private double _now;
    private double _mean;
    private InlineArray4<double> _amplitudes;
    private double _angleSeen;

    /// <summary>Takes the reading at the end of <paramref name="reach"/>, and returns the temperature's integral over it. A missing reading is the last one.</summary>
    /// <param name="rate">The mean motion; 0 where unknown.</param>
    public double Advance(double celsius, in Reach reach, double rate)
    {
        var before = _now;
        if (!double.IsNaN(celsius))
        {
            (_first, _hasReading) = (_hasReading ? _first : celsius, true);
            _now = celsius - _first;
            Fit(reach, rate * reach.Seconds);
        }

        return (before + _now) / 2 * reach.Seconds;
    }

    /// <summary>The integral that is to be expected over <paramref name="reach"/>.</summary>
    /// <param name="now">The waves at its start.</param>
    public readonly double Expected(in InlineArray6<double> now, in Reach reach, double rate)
    {
        var sum = _now * reach.Seconds;
        for (var i = 0; i < Terms && _angleSeen >= Math.Tau && rate > 0; i += 2)
        {
            var (sine, cosine) = (_amplitudes[i], _amplitudes[i + 1]);
            sum += (sine * (now[i + 1] - reach.Waves[i + 1]) + cosine * (reach.Waves[i] - now[i])) / (rate * (1 + i / 2));
            sum -= (sine * now[i] + cosine * now[i + 1]) * reach.Seconds;
        }

        return sum;
    }

    // Least mean squares. The waves are orthogonal over a revolution, so each amplitude settles by itself.
    private void Fit(in Reach reach, double angle)
    {
        _angleSeen = Math.Min(_angleSeen + angle, RevolutionsRemembered * Math.Tau);
        var gain = Math.Min(2 * angle / Math.Max(_angleSeen, Math.Tau), 0.1);
        var miss = _now - _mean;
        for (var i = 0; i < Terms; i++)
        {
            miss -= _amplitudes[i] * reach.Waves[i];
        }

        _mean += gain * miss;
        for (var i = 0; i < Terms; i++)
        {
            _amplitudes[i] += 2 * gain * miss * reach.Waves[i];
        }
    }
}
