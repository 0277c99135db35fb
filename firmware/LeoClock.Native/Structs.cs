using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using LeoClock.Prediction;

namespace LeoClock.Native;

// These mirror leoclock.h, which documents them. A released struct only grows, at its end. Callers built against the
// older header then give a smaller size: it must be accepted, and nothing past it may be touched.

internal enum Status
{
    Ok = 0,
    Null = -1,
    Size = -2,
    Handle = -3,
    Profile = -4,
    Checkpoint = -5,
    Argument = -6,
    Memory = -7,
    Internal = -8,
}

[Flags]
internal enum SampleFields : uint
{
    Sigma = 1,
    Position = 2,
    Temperature = 4,
    Arrival = 8,
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeProfileError
{
    private const int CauseBytes = 248;

    public uint Size;
    public int Line;
    public fixed byte Cause[CauseBytes];

    public void Fill(ProfileError error)
    {
        Line = error.Line;
        var room = MemoryMarshal.CreateSpan(ref Cause[0], CauseBytes - 1);
        Utf8.FromUtf16(error.Cause, room, out _, out var length);
        Cause[length] = 0;
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeSample
{
    public const int FirstSize = 64;

    public uint Size;
    public SampleFields Has;
    public GpsInstant Time;
    public ClockOffset Offset;
    public ClockOffset Sigma;
    public EarthFixedPosition Position;
    public double Celsius;
    public GpsInstant ArrivalTime;

    public readonly SampleArrival Arrival =>
        Size >= Unsafe.SizeOf<NativeSample>() && (Has & SampleFields.Arrival) != 0
            ? new SampleArrival { NotBefore = ArrivalTime }
            : default;

    public readonly ClockSample ToSample() => new(
        Time,
        Offset,
        (Has & SampleFields.Sigma) != 0 ? Sigma : null,
        (Has & SampleFields.Position) != 0 ? Position : null,
        (Has & SampleFields.Temperature) != 0 ? Celsius : null);
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeReport
{
    public uint Size;
    public uint Findings;
    public GpsInstant Time;
    public ClockOffset Miss;

    public void Fill(in SampleReport report)
    {
        Findings = (uint)report.Findings;
        Time = report.Time;
        Miss = report.Size;
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeForecast
{
    public const int FirstSize = 48;

    public uint Size;
    public uint State;
    public GpsInstant Target;
    public ClockOffset Offset;
    public ClockOffset Sigma;
    public Duration ValidFor;
    public uint InDoubt;
    public uint Upsets;
    public double Rate;
    public double RateSigma;

    public void Fill(in Forecast forecast, Duration validFor, bool isInDoubt, int upsets)
    {
        State = (uint)forecast.State;
        Target = forecast.Target;
        Offset = forecast.Offset;
        Sigma = forecast.Sigma;
        ValidFor = validFor;
        InDoubt = isInDoubt ? 1u : 0;
        Upsets = (uint)upsets;
        if (Size >= Unsafe.SizeOf<NativeForecast>())
        {
            Rate = forecast.Rate;
            RateSigma = forecast.RateSigma;
        }
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeMessage
{
    public const int FirstSize = 88;

    public uint Size;
    public uint State;
    public GpsInstant Reference;
    public Duration Interval;
    public long A0;
    public long A1;
    public long A2;
    public ClockOffset FitError;
    public ClockOffset QuantisationError;
    public uint AccuracyIndex;
    public uint GrowthIndex;
    public ClockOffset FirstBound;
    public ClockOffset LastBound;
    public uint IsWide;
    public uint Reserved;

    public readonly bool HasKnownValues =>
        State <= (uint)PredictorState.Invalid && AccuracyIndex <= byte.MaxValue && GrowthIndex <= byte.MaxValue;

    private readonly bool HasFormat => Size >= Unsafe.SizeOf<NativeMessage>();

    public readonly BroadcastMessage ToMessage() =>
        new(Reference, Interval, A0, A1, A2, FitError, QuantisationError, (PredictorState)State)
        {
            Format = HasFormat && IsWide != 0 ? MessageFormat.Wide : MessageFormat.Compact,
            AccuracyIndex = (byte)AccuracyIndex,
            GrowthIndex = (byte)GrowthIndex,
        };

    public void Fill(in BroadcastMessage message)
    {
        State = (uint)message.State;
        Reference = message.Reference;
        Interval = message.Interval;
        A0 = message.A0;
        A1 = message.A1;
        A2 = message.A2;
        FitError = message.FitError;
        QuantisationError = message.QuantisationError;
        AccuracyIndex = message.AccuracyIndex;
        GrowthIndex = message.GrowthIndex;
        FirstBound = message.BoundAt(message.Reference);
        LastBound = message.BoundAt(message.Reference + message.Interval);
        if (HasFormat)
        {
            IsWide = message.Format == MessageFormat.Wide ? 1u : 0;
            Reserved = 0;
        }
    }
}
