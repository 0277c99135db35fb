using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Native;

/// <summary>The functions of leoclock.h. An exception that left one would end the host, so each catches all.</summary>
internal static unsafe partial class Exports
{
    private static readonly nint Release =
        Marshal.StringToCoTaskMemUTF8(typeof(ClockPredictor).Assembly.GetName().Version!.ToString(3));

    [UnmanagedCallersOnly(EntryPoint = "leoclock_version")]
    public static nint Version() => Release;

    // A UTF-8 literal lies in the library's image, with a closing zero.
    [UnmanagedCallersOnly(EntryPoint = "leoclock_error_text")]
    public static byte* ErrorText(Status code) => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(code switch
    {
        Status.Ok => "no error"u8,
        Status.Null => "a pointer that is needed is null"u8,
        Status.Size => "a struct's size field, or a buffer, is too small"u8,
        Status.Handle => "the predictor was never created, or has been destroyed"u8,
        Status.Profile => "the profile fails its checks"u8,
        Status.Checkpoint => "the saved bytes are damaged, or come from a later release"u8,
        Status.Argument => "an argument can't be right, such as a time before the latest sample"u8,
        Status.Memory => "the library's heap is full"u8,
        Status.Internal => "a bug in the library; destroy the predictor, and restore a saved one"u8,
        _ => "not a return code of leoclock"u8,
    }));

    [UnmanagedCallersOnly(EntryPoint = "leoclock_create")]
    public static Status Create(byte* profile, nint* handle, NativeProfileError* error)
    {
        try
        {
            if (handle is null)
            {
                return Status.Null;
            }

            *handle = 0;
            var status = profile is null ? Status.Null : CheckOptional(error);
            if (status != Status.Ok)
            {
                return status;
            }

            var text = Marshal.PtrToStringUTF8((nint)profile)!;
            var builtIn = Profiles.All.FirstOrDefault(candidate => candidate.Name == text);
            var settings = builtIn ?? Profiles.Generic;
            if (builtIn is null && ProfileText.Apply(text, ref settings) is { } refusal)
            {
                if (error is not null)
                {
                    error->Fill(refusal);
                }

                return Status.Profile;
            }

            *handle = Instance.Register(new ClockPredictor(settings));
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_sample")]
    public static Status AddSample(nint handle, NativeSample* sample, NativeReport* report)
    {
        try
        {
            var status = FirstFailure(
                Instance.Find(handle, out var instance), Check(sample, NativeSample.FirstSize), CheckOptional(report));
            if (status != Status.Ok)
            {
                return status;
            }

            var found = instance.Predictor.Add(sample->ToSample(), sample->Arrival);
            if (report is not null)
            {
                report->Fill(found);
            }

            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_temperature")]
    public static Status AddTemperature(nint handle, long timeNanoseconds, double celsius)
    {
        try
        {
            var status = Instance.Find(handle, out var instance);
            if (status == Status.Ok)
            {
                instance.Predictor.AddTemperature(new GpsInstant(timeNanoseconds), celsius);
            }

            return status;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_announce_step")]
    public static Status AnnounceStep(nint handle, double nanoseconds)
    {
        try
        {
            var status = FirstFailure(
                Instance.Find(handle, out var instance),
                double.IsInfinity(nanoseconds) ? Status.Argument : Status.Ok);
            if (status == Status.Ok)
            {
                instance.Predictor.AnnounceStep(double.IsNaN(nanoseconds) ? null : new ClockOffset(nanoseconds));
            }

            return status;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_predict")]
    public static Status Predict(nint handle, long originNanoseconds, long horizonNanoseconds, NativeForecast* forecast)
    {
        try
        {
            var status = FirstFailure(
                Instance.Find(handle, out var instance), Check(forecast, NativeForecast.FirstSize));
            if (status != Status.Ok)
            {
                return status;
            }

            var predictor = instance.Predictor;
            var origin = new GpsInstant(originNanoseconds);
            ref readonly var known = ref predictor.Status;
            if (horizonNanoseconds < 0 || origin < known.LatestSampleTime)
            {
                return Status.Argument;
            }

            var made = predictor.Predict(origin, new Duration(horizonNanoseconds));
            forecast->Fill(made, known.ValidFor(origin), known.IsInDoubt, predictor.Upsets);
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_save_capacity")]
    public static nuint SaveCapacity() => Checkpoint.MostBytes;

    [UnmanagedCallersOnly(EntryPoint = "leoclock_save")]
    public static Status Save(nint handle, byte* buffer, nuint capacity, nuint* length)
    {
        try
        {
            var status = FirstFailure(
                Instance.Find(handle, out var instance),
                buffer is null || length is null ? Status.Null : Status.Ok,
                capacity < Checkpoint.MostBytes ? Status.Size : Status.Ok);
            if (status == Status.Ok)
            {
                *length = (nuint)instance.Save(new Span<byte>(buffer, Checkpoint.MostBytes));
            }

            return status;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_restore")]
    public static Status Restore(byte* saved, nuint length, nint* handle)
    {
        try
        {
            if (handle is null)
            {
                return Status.Null;
            }

            *handle = 0;
            if (saved is null)
            {
                return Status.Null;
            }

            var checkpoint = length > (nuint)Checkpoint.MostBytesWithNavigator ? null : Checkpoint.Read(new Span<byte>(saved, (int)length));
            if (checkpoint is null)
            {
                return Status.Checkpoint;
            }

            *handle = Instance.Register(checkpoint.Predictor, checkpoint.Navigator);
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_destroy")]
    public static Status Destroy(nint handle)
    {
        try
        {
            var status = Instance.Find(handle, out _);
            Instance.Remove(handle);
            return status;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    /// <summary>Checks a struct that begins with its size.</summary>
    private static Status Check<T>(T* value)
        where T : unmanaged => value is null ? Status.Null : CheckOptional(value);

    /// <summary>The same for a struct that has grown from its first size, eight bytes at a time.</summary>
    private static Status Check<T>(T* value, int firstSize)
        where T : unmanaged =>
        value is not null && *(uint*)value >= firstSize && *(uint*)value % sizeof(long) == 0 ? Status.Ok : Check(value);

    private static Status CheckOptional<T>(T* value)
        where T : unmanaged => value is not null && *(uint*)value < sizeof(T) ? Status.Size : Status.Ok;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Status FirstFailure(Status first, Status second) => first != Status.Ok ? first : second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Status FirstFailure(Status first, Status second, Status third, Status fourth = Status.Ok) =>
        FirstFailure(FirstFailure(first, second), FirstFailure(third, fourth));

    private static Status Failure(Exception e) => e is OutOfMemoryException ? Status.Memory : Status.Internal;
}
