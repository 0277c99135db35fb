using MathNet.Numerics.Statistics;

namespace LeoClock.Analysis;

/// <summary>Finds gaps, outliers and steps in a whole series, by holding each frequency value against its neighbours on both sides.</summary>
public sealed class AnomalySearch
{
    private const int Neighbours = 15;

    // Normal noise passes six sigma once in 500 million samples.
    private const double Sigmas = 6;

    // Medians of wandering frequency have longer tails than that.
    private const double FrequencyStepSigmas = 10;

    // A clock that stays away for more samples than this has stepped twice.
    private const int LongestOutlier = 3;

    private const double SigmasPerMedianDeviation = 1.4826;

    private readonly PhaseSeries _series;
    private readonly int[] _present;
    private readonly double[] _rates;
    private readonly double[] _usual;
    private readonly double[] _spread;
    private readonly double _rounding;
    private readonly List<Anomaly> _found = [];

    public AnomalySearch(PhaseSeries series)
    {
        var values = series.Values;
        _series = series;
        _present = [.. Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i]))];
        _rates = [.. Enumerable.Range(0, _present.Length - 1).Select(k => (values[_present[k + 1]] - values[_present[k]]) / Steps(k))];
        (_usual, _spread) = (new double[_rates.Length], new double[_rates.Length]);
        _rounding = 1e-14 * (Math.Abs(series.Offset.Seconds) + _present.Max(i => Math.Abs(values[i])));
        var breaks = series.Breaks.ToHashSet();
        FindGaps(breaks);
        Repaired = series;
        if (_rates.Length > 2 * Neighbours)
        {
            SlideWindow();
            Repaired = series with { Values = Repair(breaks) };
            FindFrequencySteps();
        }

        Found = [.. _found.OrderBy(anomaly => anomaly.Index)];
    }

    /// <summary>In time order.</summary>
    public IReadOnlyList<Anomaly> Found { get; }

    /// <summary>The series with its outliers made gaps and its phase steps closed. Frequency steps stay.</summary>
    public PhaseSeries Repaired { get; }

    private int Steps(int k) => _present[k + 1] - _present[k];

    private double Jump(int k) => (_rates[k] - _usual[k]) * Steps(k);

    private void FindGaps(HashSet<int> breaks)
    {
        for (var k = 0; k < _rates.Length; k++)
        {
            var isBreak = breaks.Contains(_present[k + 1]);
            if (isBreak || Steps(k) > 1)
            {
                _found.Add(new(AnomalyKind.Gap, _present[k] + (isBreak ? 0 : 1), (Steps(k) - (isBreak ? 0 : 1)) * _series.Interval.Seconds));
            }
        }
    }

    /// <summary>The median and the quartiles' spread of the rates around each one.</summary>
    private void SlideWindow()
    {
        var window = _rates[..(2 * Neighbours + 1)];
        Array.Sort(window);
        for (var k = 0; k < _rates.Length; k++)
        {
            if (k > Neighbours && k + Neighbours < _rates.Length)
            {
                var (at, entering) = (Array.BinarySearch(window, _rates[k - Neighbours - 1]), _rates[k + Neighbours]);
                for (; at > 0 && window[at - 1] > entering; at--)
                {
                    window[at] = window[at - 1];
                }

                for (; at < window.Length - 1 && window[at + 1] < entering; at++)
                {
                    window[at] = window[at + 1];
                }

                window[at] = entering;
            }

            _usual[k] = window[Neighbours];
            _spread[k] = SigmasPerMedianDeviation * (window[Neighbours * 3 / 2 + 1] - window[Neighbours / 2]) / 2;
        }
    }

    private double[] Repair(HashSet<int> breaks)
    {
        var sigma = RobustSigma([.. _rates.Select((rate, k) => rate - _usual[k])]);
        var (values, closed, interval) = ((double[])_series.Values.Clone(), 0.0, _series.Interval.Seconds);
        for (var k = 0; k < _rates.Length; k++)
        {
            var limit = Sigmas * Math.Max(sigma, _spread[k]);
            if (breaks.Contains(_present[k + 1]))
            {
                closed += Jump(k);
            }
            else if (Math.Abs(_rates[k] - _usual[k]) > limit)
            {
                if (_series.IsFromFrequency)
                {
                    _found.Add(new(AnomalyKind.FrequencyOutlier, _present[k], Jump(k) / interval));
                    closed += Jump(k);
                }
                else if (SamplesAway(k, limit) is > 0 and var away)
                {
                    for (var distance = 0.0; away-- > 0; k++)
                    {
                        Drop(_present[k + 1], distance += Jump(k));
                    }
                }
                else if (k == 0 || k == _rates.Length - 1)
                {
                    // An end sample has no other side to come back to. It is moved into line, since a series has no missing ends.
                    _found.Add(new(AnomalyKind.Outlier, k == 0 ? 0 : _present[^1], k == 0 ? -Jump(k) : Jump(k)));
                    closed += Jump(k);
                }
                else
                {
                    _found.Add(new(AnomalyKind.PhaseStep, _present[k + 1], Jump(k)));
                    closed += Jump(k);
                }
            }

            values[_present[k + 1]] -= closed;
        }

        return values;

        void Drop(int index, double size)
        {
            _found.Add(new(AnomalyKind.Outlier, index, size));
            values[index] = double.NaN;
        }
    }

    /// <summary>For how many samples the phase stays off its track after a jump, or zero if it does not come back soon.</summary>
    private int SamplesAway(int k, double limit)
    {
        var distance = Jump(k);
        for (var away = 1; away <= LongestOutlier && k + away < _rates.Length; away++)
        {
            distance += Jump(k + away);
            if (Math.Abs(distance) < Math.Min(limit * Math.Sqrt(away), Math.Abs(Jump(k)) / 2))
            {
                return away;
            }
        }

        return 0;
    }

    private void FindFrequencySteps()
    {
        const int Side = 2 * Neighbours + 1;
        if (_rates.Length < 8 * Side)
        {
            return;
        }

        // Change k sets the window that ends before rate k + Side against the one that starts there.
        double[] changes = [.. Enumerable.Range(0, _rates.Length - 2 * Side).Select(k => _usual[k + Side + Neighbours] - _usual[k + Neighbours])];
        var drift = changes.Median();
        var limit = FrequencyStepSigmas * RobustSigma(Array.ConvertAll(changes, change => change - drift));
        for (var k = 0; k < changes.Length; k++)
        {
            if (Math.Abs(changes[k] - drift) > limit)
            {
                // The step is where the rates cross the level midway between the two sides.
                var (midway, sign, sum, most, at) = (_usual[k + Neighbours] + changes[k] / 2, Math.Sign(changes[k]), 0, 0, k);
                for (var j = k; j < Math.Min(k + 2 * Side, changes.Length); j++)
                {
                    sum += sign * (midway < _rates[j + Side] ? -1 : 1);
                    (most, at) = sum > most && j + 1 < changes.Length ? (sum, j + 1) : (most, at);
                }

                _found.Add(new(AnomalyKind.FrequencyStep, _present[at + Side], (changes[at] - drift) / _series.Interval.Seconds));
                k = at + Side;
            }
        }
    }

    // Where most deviations are zero, as with a coarse counter, the RMS stands in.
    private double RobustSigma(double[] deviations)
    {
        var robust = SigmasPerMedianDeviation * ArrayStatistics.MedianInplace(Array.ConvertAll(deviations, Math.Abs));
        return robust > _rounding ? robust : Math.Max(deviations.RootMeanSquare(), _rounding);
    }
}
