using System.Runtime.InteropServices;
using LeoClock.Prediction;
using LeoClock.Receivers;

namespace LeoClock.Native;

[StructLayout(LayoutKind.Sequential)]
internal struct NativeStream
{
    public uint Size;
    public uint Protocol;
    public uint SteersClock;
    public uint Findings;
    public long Frames;
    public long DamagedFrames;
    public long Samples;
    public long EpochsWithoutFix;
    public long EpochsWithoutWeek;
    public GpsInstant LatestTime;
    public ClockOffset LatestOffset;
}

/// <summary>Feeds a predictor from a GNSS receiver's bytes.</summary>
internal sealed class ReceiverStream(ClockPredictor predictor)
{
    private readonly ReceiverDecoder _decoder = new(isLive: true);
    private ClockSample _latest = new(default, new ClockOffset(double.NaN));

    public Findings Add(ReadOnlySpan<byte> bytes, SampleArrival arrival)
    {
        var findings = Findings.None;
        while (_decoder.TryRead(ref bytes, out var sample))
        {
            findings |= Take(sample, arrival);
        }

        return findings;
    }

    public Findings End()
    {
        var findings = Findings.None;
        while (_decoder.TryFinish(out var sample))
        {
            findings |= Take(sample, default);
        }

        return findings;
    }

    public void Describe(ref NativeStream stream, Findings findings)
    {
        stream.Protocol = (uint)_decoder.Protocol;
        stream.SteersClock = _decoder.SteersClock ? 1u : 0;
        stream.Findings = (uint)findings;
        stream.Frames = _decoder.Frames;
        stream.DamagedFrames = _decoder.DamagedFrames;
        stream.Samples = _decoder.Samples;
        stream.EpochsWithoutFix = _decoder.EpochsWithoutFix;
        stream.EpochsWithoutWeek = _decoder.EpochsWithoutWeek;
        stream.LatestTime = _latest.Time;
        stream.LatestOffset = _latest.Offset;
    }

    private Findings Take(in ClockSample sample, in SampleArrival arrival)
    {
        _latest = sample;
        return predictor.Add(sample, arrival).Findings;
    }
}
