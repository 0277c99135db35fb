using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace LeoClock.Analysis;

/// <summary>A sinusoid over a series whose time runs from -1/2 to 1/2.</summary>
/// <param name="IsHeld">Whether its frequency is known, and so not fitted.</param>
internal readonly record struct Sine(double Cycles, double Sin = 0, double Cos = 0, bool IsHeld = false)
{
    public double Amplitude => double.Hypot(Sin, Cos);

    public double At(double time)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * Cycles * time);
        return Sin * sin + Cos * cos;
    }
}

/// <summary>
/// Fits a parabola and sinusoids of free frequency to the values that exist, by generalised least squares.
/// The noise is taken as first-order autoregressive, which spans white PM to white FM and is exact across gaps.
/// </summary>
internal sealed class SineFit
{
    /// <summary>Fewer cycles than this are a trend.</summary>
    public const double FewestCycles = 1.5;

    /// <summary>Two terms closer than this many cycles are one term whose amplitude changes.</summary>
    public const double Separation = 0.7;

    private const int MostIterations = 30;
    private const double SettledCycles = 1e-4;

    private readonly int _length;
    private readonly int[] _present;
    private readonly double[] _times;
    private readonly double[] _values;
    private readonly double[] _carried;
    private readonly double[] _weights;
    private double[] _residuals;

    /// <param name="times">When each value holds, from -1/2 to 1/2.</param>
    public SineFit(double[] values, Func<int, double> times)
    {
        _length = values.Length;
        _present = [.. Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i]))];
        (_times, _values) = (Array.ConvertAll(_present, i => times(i)), Array.ConvertAll(_present, i => values[i]));
        (_carried, _weights, _residuals) = (new double[_present.Length], new double[_present.Length], _values);
    }

    public IReadOnlyList<Sine> Terms { get; private set; } = [];

    /// <summary>What the last fit left, with NaN at the gaps.</summary>
    public double[] Residuals()
    {
        var all = new double[_length];
        Array.Fill(all, double.NaN);
        for (var k = 0; k < _present.Length; k++)
        {
            all[_present[k]] = _residuals[k];
        }

        return Trend.Removed(all);
    }

    public void Fit(IEnumerable<Sine> guesses)
    {
        Terms = [.. guesses];
        var cycles = Terms.Select(term => term.Cycles).ToArray();
        Whiten();
        var cost = Solve(cycles);
        for (var (iteration, stride) = (0, 1.0); iteration < MostIterations && cycles.Length > 0; iteration++)
        {
            var slopes = Terms.Select(term => Column(time => term.IsHeld ? 0 : Math.Tau * time * new Sine(term.Cycles, -term.Cos, term.Sin).At(time)));
            var steps = Regress([.. Design(cycles), .. slopes])[^cycles.Length..];
            var (longest, before) = (steps.Max(Math.Abs), (Terms, _residuals));
            for (stride = Math.Min(1, 0.25 / longest); stride * longest > SettledCycles; stride /= 3)
            {
                double[] moved = [.. cycles.Select((value, k) => Math.Clamp(value + stride * steps[k], FewestCycles, _length / 2.0 - 1))];
                if (moved.Order().Zip(moved.Order().Skip(1)).All(pair => pair.Second - pair.First >= Separation) && Solve(moved) is var lower && lower < cost)
                {
                    (cycles, cost) = (moved, lower);
                    break;
                }

                (Terms, _residuals) = before;
            }

            if (!(stride * longest > SettledCycles))
            {
                break;
            }
        }
    }

    private void Whiten()
    {
        var (products, squares) = (0.0, double.Epsilon);
        for (var k = 1; k < _present.Length; k++)
        {
            if (_present[k] - _present[k - 1] == 1)
            {
                (products, squares) = (products + _residuals[k] * _residuals[k - 1], squares + (_residuals[k] * _residuals[k] + _residuals[k - 1] * _residuals[k - 1]) / 2);
            }
        }

        var correlation = Math.Clamp(products / squares, 0, 1 - 1.0 / _length);
        for (var k = 0; k < _present.Length; k++)
        {
            _carried[k] = k == 0 ? 0 : Math.Pow(correlation, _present[k] - _present[k - 1]);
            _weights[k] = 1 / Math.Sqrt(1 - _carried[k] * _carried[k]);
        }
    }

    /// <summary>Fits amplitudes at fixed frequencies, and gives the weighted sum of squares.</summary>
    private double Solve(double[] cycles)
    {
        var design = Design(cycles);
        var fit = Regress(design);
        Terms = [.. cycles.Select((value, k) => new Sine(value, fit[3 + 2 * k], fit[4 + 2 * k], Terms[k].IsHeld))];
        _residuals = (double[])_values.Clone();
        for (var k = 0; k < design.Count; k++)
        {
            TensorPrimitives.MultiplyAdd<double>(design[k], -fit[k], _residuals, _residuals);
        }

        return TensorPrimitives.SumOfSquares<double>(Whitened(_residuals));
    }

    private List<double[]> Design(double[] cycles) =>
    [
        Column(_ => 1), _times, Column(time => time * time),
        .. cycles.SelectMany(value => new[] { Column(time => Math.Sin(Math.Tau * value * time)), Column(time => Math.Cos(Math.Tau * value * time)) }),
    ];

    private double[] Column(Converter<double, double> at) => Array.ConvertAll(_times, at);

    private double[] Whitened(double[] column)
    {
        var result = new double[column.Length];
        for (var k = 0; k < column.Length; k++)
        {
            result[k] = _weights[k] * (column[k] - _carried[k] * column[Math.Max(0, k - 1)]);
        }

        return result;
    }

    // Columns are scaled to unit length, and a trace of damping keeps a term that the gaps hide from making the equations singular.
    private double[] Regress(List<double[]> design)
    {
        var (columns, values) = (design.ConvertAll(Whitened), Whitened(_values));
        var norms = columns.ConvertAll(column => TensorPrimitives.Norm<double>(column) + 1e-100);
        var normal = Matrix<double>.Build.Dense(columns.Count, columns.Count, (i, j) => TensorPrimitives.Dot<double>(columns[i], columns[j]) / norms[i] / norms[j] + (i == j ? 1e-12 : 0));
        var solution = normal.Solve(Vector<double>.Build.Dense(columns.Count, i => TensorPrimitives.Dot<double>(columns[i], values) / norms[i]));
        return [.. solution.Select((value, i) => value / norms[i])];
    }
}
