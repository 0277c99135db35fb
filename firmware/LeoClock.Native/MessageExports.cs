using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Native;

/// <summary>The functions of leoclock.h that make, pack and read a broadcast message.</summary>
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "leoclock_broadcast")]
    public static Status Broadcast(nint handle, long originNanoseconds, NativeMessage* message) =>
        MakeMessage(handle, new GpsInstant(originNanoseconds), MessageFormat.Compact, message);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_broadcast_wide")]
    public static Status BroadcastWide(nint handle, long originNanoseconds, NativeMessage* message) =>
        Check(message) is not Status.Ok and var refusal
            ? refusal
            : MakeMessage(handle, new GpsInstant(originNanoseconds), MessageFormat.Wide, message);

    [UnmanagedCallersOnly(EntryPoint = "leoclock_pack_message")]
    public static Status PackMessage(NativeMessage* message, byte* buffer, nuint capacity, nuint* length)
    {
        try
        {
            var status = FirstFailure(Check(message), buffer is null || length is null ? Status.Null : Status.Ok);
            if (status != Status.Ok)
            {
                return status;
            }

            Span<byte> bits = stackalloc byte[BroadcastMessage.MostPackedBytes];
            if (!message->HasKnownValues || !message->ToMessage().TryPack(bits, out var count))
            {
                return Status.Argument;
            }

            if ((nuint)count > capacity)
            {
                return Status.Size;
            }

            bits[..count].CopyTo(new Span<byte>(buffer, count));
            *length = (nuint)count;
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_unpack_message")]
    public static Status UnpackMessage(byte* packed, nuint length, long nearNanoseconds, NativeMessage* message)
    {
        try
        {
            var status = FirstFailure(
                Check(message),
                packed is null ? Status.Null : Status.Ok,
                length > BroadcastMessage.MostPackedBytes ? Status.Argument : Status.Ok);
            if (status != Status.Ok)
            {
                return status;
            }

            var bits = new ReadOnlySpan<byte>(packed, (int)length);
            if (!BroadcastMessage.TryUnpack(bits, new GpsInstant(nearNanoseconds), out var read))
            {
                return Status.Argument;
            }

            message->Fill(read);
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_evaluate_message")]
    public static Status EvaluateMessage(NativeMessage* message, long timeNanoseconds, double* offset, double* bound)
    {
        try
        {
            var status = FirstFailure(Check(message), offset is null ? Status.Null : Status.Ok);
            if (status != Status.Ok || !message->HasKnownValues)
            {
                return FirstFailure(status, Status.Argument);
            }

            var given = message->ToMessage();
            var time = new GpsInstant(timeNanoseconds);
            var isValid = given.State != PredictorState.Invalid;
            *offset = isValid ? given.At(time).Nanoseconds : double.NaN;
            if (bound is not null)
            {
                *bound = isValid ? given.BoundAt(time).Nanoseconds : double.NaN;
            }

            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    private static Status MakeMessage(nint handle, GpsInstant origin, MessageFormat format, NativeMessage* message)
    {
        try
        {
            var status = FirstFailure(Instance.Find(handle, out var instance), Check(message, NativeMessage.FirstSize));
            if (status != Status.Ok)
            {
                return status;
            }

            if (origin < instance.Predictor.LatestSampleTime)
            {
                return Status.Argument;
            }

            message->Fill(instance.Predictor.Broadcast(origin, format));
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }
}
