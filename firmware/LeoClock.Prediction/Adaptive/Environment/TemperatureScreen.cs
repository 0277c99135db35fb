namespace LeoClock.Prediction;

/// <summary>
/// Turns readings into a temperature that moves only as a warm body can. A reading that jumps is the sensor's fault:
/// it is ignored, and if the jump stays, it is taken for a new offset of the sensor.
/// </summary>
internal struct TemperatureScreen
{
    // A coarse sensor's last digit always passes.
    private const double LeastToleranceKelvin = 0.15;
    private const double SigmasOfAJump = 6;
    private const int JumpsThatMoveTheOffset = 3;

    // In K/s. An eclipse cools a small satellite's board by about 1 K a minute.
    private const double FastestRate = 0.05;

    // In K/s, until the readings have shown their own.
    private const double FirstRate = 0.02;
    private const double RateGain = 1.0 / 64;

    private long _hasReading;
    private long _jumps;

    // The reading that counts as 0 K.
    private double _zero;
    private double _meanSquareRate;

    public readonly bool HasReading => _hasReading != 0;

    /// <summary>The temperature, given a reading and the temperature so many seconds before it.</summary>
    public double Kelvin(double celsius, double before, double seconds)
    {
        if (!HasReading)
        {
            Start(celsius - before);
        }

        var change = celsius - _zero - before;
        var believableRate = Math.Min(SigmasOfAJump * Math.Sqrt(_meanSquareRate), FastestRate);
        var tolerance = LeastToleranceKelvin + believableRate * seconds;
        var isJump = Math.Abs(change) > tolerance;

        // A jump counts as a change at the tolerance, so that a temperature that has become livelier is soon believed.
        var rate = Math.Min(Math.Abs(change), tolerance) / Math.Max(seconds, 1);
        _meanSquareRate += RateGain * (rate * rate - _meanSquareRate);
        _jumps = isJump ? _jumps + 1 : 0;
        if (_jumps >= JumpsThatMoveTheOffset)
        {
            _zero += change;
            _jumps = 0;
        }

        return isJump ? before : before + change;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref _hasReading);
        codec.Value(ref _jumps);
        codec.Value(ref _zero);
        codec.Value(ref _meanSquareRate);
    }

    /// <summary>Takes this reading for 0 K.</summary>
    public void Start(double zero)
    {
        _hasReading = 1;
        _zero = zero;
        _meanSquareRate = FirstRate * FirstRate;
    }
}
