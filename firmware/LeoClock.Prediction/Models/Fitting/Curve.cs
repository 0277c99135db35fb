using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LeoClock.Prediction;

/// <summary>A polynomial of degree two or less plus periodic terms, in nanoseconds against seconds from <see cref="Epoch"/>.</summary>
internal struct Curve
{
    private InlineArray8<PeriodicTerm> _terms;
    private int _termCount;

    public GpsInstant Epoch;
    public double A0;
    public double A1;
    public double A2;

    [UnscopedRef]
    public readonly ReadOnlySpan<PeriodicTerm> Terms => _terms[.._termCount];

    public readonly double At(GpsInstant time)
    {
        var t = (time - Epoch).Seconds;
        var sum = A0 + t * (A1 + t * A2);

        // A fit asks this at every point, so the terms go two at a time.
        var terms = Terms;
        for (var i = 0; i < terms.Length; i += 2)
        {
            var first = terms[i];
            var second = i + 1 < terms.Length ? terms[i + 1] : first with { Sine = 0, Cosine = 0 };
            var periods = Vector128.Create(first.Period.Seconds, second.Period.Seconds);
            var (sin, cos) = LaneMath.SinCos(Vector128.Create(Math.Tau * t) / periods);
            sum += first.Sine * sin[0] + first.Cosine * cos[0] + second.Sine * sin[1] + second.Cosine * cos[1];
        }

        return sum;
    }

    /// <summary>In ns/s.</summary>
    public readonly double RateAt(GpsInstant time)
    {
        var rate = A1 + 2 * A2 * (time - Epoch).Seconds;
        foreach (var term in Terms)
        {
            rate += term.Shifted(time - Epoch).Sine * Math.Tau / term.Period.Seconds;
        }

        return rate;
    }

    public void SetAmplitudes(int term, double sine, double cosine) =>
        _terms[term] = _terms[term] with { Sine = sine, Cosine = cosine };

    public void Clear(GpsInstant epoch) => (Epoch, A0, A1, A2, _termCount) = (epoch, 0, 0, 0, 0);

    public void AddTerm(PeriodicTerm term) => _terms[_termCount++] = term;

    /// <summary>Adds a term whose amplitude is still to be fitted.</summary>
    public void AddPeriod(Duration period) => AddTerm(new PeriodicTerm(period, 0, 0));

    public void Add(in Curve other)
    {
        var shift = Epoch - other.Epoch;
        var t = shift.Seconds;
        A0 += other.A0 + t * (other.A1 + t * other.A2);
        A1 += other.A1 + 2 * t * other.A2;
        A2 += other.A2;
        foreach (var term in other.Terms)
        {
            AddTerm(term.Shifted(shift));
        }
    }

    public void Follow(in ClockStep step)
    {
        A0 += step.At(Epoch);
        A1 += step.Rate;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Epoch);
        codec.Value(ref A0);
        codec.Value(ref A1);
        codec.Value(ref A2);
        codec.Count(ref _termCount, ModelCoefficients.MostTerms);
        foreach (ref var term in _terms[.._termCount])
        {
            var (period, sine, cosine) = term;
            codec.Value(ref period);
            codec.Value(ref sine);
            codec.Value(ref cosine);
            term = new PeriodicTerm(period, sine, cosine);
        }
    }
}
