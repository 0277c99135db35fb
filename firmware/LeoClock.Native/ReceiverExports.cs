using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Native;

/// <summary>The functions of leoclock.h that take a receiver's bytes.</summary>
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "leoclock_add_receiver_bytes")]
    public static Status AddReceiverBytes(
        nint handle, byte* bytes, nuint length, long arrivalNanoseconds, NativeStream* stream)
    {
        try
        {
            var status = FirstFailure(
                Instance.Find(handle, out var instance),
                bytes is null && length > 0 ? Status.Null : Status.Ok,
                length > int.MaxValue ? Status.Argument : Status.Ok,
                CheckOptional(stream));
            if (status != Status.Ok)
            {
                return status;
            }

            var arrival = new SampleArrival { NotBefore = arrivalNanoseconds == 0 ? null : new(arrivalNanoseconds) };
            return Report(instance, instance.Stream.Add(new Span<byte>(bytes, (int)length), arrival), stream);
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_end_receiver_bytes")]
    public static Status EndReceiverBytes(nint handle, NativeStream* stream)
    {
        try
        {
            var status = FirstFailure(Instance.Find(handle, out var instance), CheckOptional(stream));
            return status == Status.Ok ? Report(instance, instance.Stream.End(), stream) : status;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    private static Status Report(Instance instance, Findings findings, NativeStream* stream)
    {
        if (stream is not null)
        {
            instance.Stream.Describe(ref *stream, findings);
        }

        return Status.Ok;
    }
}
