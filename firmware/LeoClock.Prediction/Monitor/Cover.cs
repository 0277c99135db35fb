namespace LeoClock.Prediction;

/// <summary>How far apart the open readings of the data lie, from a time on: in ns, ns/s and ns/s².</summary>
internal struct Cover(GpsInstant time, double size, double rate, double drift = 0)
{
    public GpsInstant Time = time;
    public double Size = size;
    public double Rate = rate;
    public double Drift = drift;

    public readonly bool IsOpen => Size > 0 || Rate > 0;

    public readonly double At(GpsInstant target)
    {
        if (!IsOpen)
        {
            return 0;
        }

        var seconds = double.MaxNative((target - Time).Seconds, 0);
        return Size + seconds * (Rate + seconds * Drift / 2);
    }

    /// <summary>A cover of this one and an <paramref name="earlier"/> one.</summary>
    public readonly Cover With(in Cover earlier) => IsOpen
        ? new Cover(Time, Math.Max(Size, earlier.At(Time)), Math.Max(Rate, earlier.Rate), Math.Max(Drift, earlier.Drift))
        : earlier;

    public void Transfer(ref StateCodec codec)
    {
        codec.Value(ref Time);
        codec.Value(ref Size);
        codec.Value(ref Rate);
        codec.Value(ref Drift);
    }
}
