using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// What is known to have been done to the clock: steps of a known size, a receiver's resets, and commanded changes of
/// rate. They are taken out of each sample and put back into each forecast, so the filters learn the free oscillator.
/// </summary>
internal struct KnownInputs
{
    private const int MostPending = 32;

    /// <summary>All that had taken effect by the latest sample.</summary>
    public RateChange Settled;

    /// <summary>The sum of all commands, planned ones too, in ns/s.</summary>
    public double CommandedRate;

    public bool HasSteps;

    /// <summary>The actuator's error, as a share of each command.</summary>
    public double GainError;

    // In order of time.
    private Changes _pending;
    private int _count;

    public readonly bool HasPending => _count > 0;

    public readonly CommandSummary Summary => new(CommandedRate, _count, _pending[0], GainError);

    /// <summary>The phase and the rate that the commands after the latest sample have added by that time.</summary>
    public readonly (double Phase, double Rate, double PhaseVariance, double RateVariance) PendingAt(GpsInstant time)
    {
        var (phase, rate, phaseSquares, rateSquares) = (0.0, 0.0, 0.0, 0.0);
        for (var i = 0; i < _count && _pending[i].Time <= time; i++)
        {
            var added = _pending[i].At(time);
            phase += added;
            rate += _pending[i].Rate;
            phaseSquares += added * added;
            rateSquares += _pending[i].Rate * _pending[i].Rate;
        }

        var variance = GainError * GainError;
        return (phase, rate, variance * phaseSquares, variance * rateSquares);
    }

    public void Command(GpsInstant time, double change)
    {
        if (_count == MostPending)
        {
            // Only a sample from between the two oldest could tell that they have become one.
            _pending[1].Absorb(_pending[0]);
            RemoveOldest();
        }

        var place = _count++;
        for (; place > 0 && _pending[place - 1].Time > time; place--)
        {
            _pending[place] = _pending[place - 1];
        }

        _pending[place] = new RateChange { Time = time, Rate = change };
        CommandedRate += change;
    }

    /// <summary>Settles the commands up to a sample, and returns the variance of the rate that they have added.</summary>
    public double AdvanceTo(GpsInstant time)
    {
        var variance = PendingAt(time).RateVariance;
        for (; _count > 0 && _pending[0].Time <= time; RemoveOldest())
        {
            var earlier = Settled;
            Settled = _pending[0];
            Settled.Absorb(earlier);
        }

        return variance;
    }

    public void Transfer(ref StateCodec codec)
    {
        Settled.Transfer(ref codec);
        codec.Value(ref CommandedRate);
        codec.Value(ref HasSteps);
        codec.Count(ref _count, MostPending);
        foreach (ref var change in _pending[.._count])
        {
            change.Transfer(ref codec);
        }
    }

    private void RemoveOldest() => _pending[1.._count--].CopyTo(_pending);

    [InlineArray(MostPending)]
    private struct Changes
    {
        private RateChange _first;
    }
}

/// <summary>A line that is added to the clock from <see cref="Time"/> on, in ns and ns/s.</summary>
internal struct RateChange
{
    public GpsInstant Time;
    public double Phase;
    public double Rate;

    public readonly double At(GpsInstant time) => Phase + Rate * (time - Time).Seconds;

    public void Absorb(in RateChange other)
    {
        Phase += other.At(Time);
        Rate += other.Rate;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Time);
        codec.Value(ref Phase);
        codec.Value(ref Rate);
    }
}
