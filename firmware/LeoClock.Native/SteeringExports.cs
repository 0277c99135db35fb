using System.Runtime.InteropServices;
using LeoClock.Prediction;

namespace LeoClock.Native;

[StructLayout(LayoutKind.Sequential)]
internal struct NativeSteering
{
    public uint Size;
    public uint Status;
    public double Change;
    public ClockOffset Offset;
}

/// <summary>The functions of leoclock.h for an oscillator that takes commands.</summary>
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "leoclock_announce_rate_change")]
    public static Status AnnounceRateChange(nint handle, long timeNanoseconds, double change)
    {
        try
        {
            var status = Instance.Find(handle, out var instance);
            if (status != Status.Ok)
            {
                return status;
            }

            return instance.Predictor.AnnounceRateChange(new GpsInstant(timeNanoseconds), change)
                ? Status.Ok
                : Status.Argument;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_steer")]
    public static Status Steer(nint handle, long timeNanoseconds, double* change)
    {
        if (change is null)
        {
            return Status.Null;
        }

        // A caller who overlooks an error then applies nothing.
        var steering = new NativeSteering { Size = (uint)sizeof(NativeSteering) };
        var status = Propose(handle, new GpsInstant(timeNanoseconds), &steering);
        *change = steering.Change;
        return status;
    }

    [UnmanagedCallersOnly(EntryPoint = "leoclock_propose_steering")]
    public static Status ProposeSteering(nint handle, long timeNanoseconds, NativeSteering* steering) =>
        Propose(handle, new GpsInstant(timeNanoseconds), steering);

    private static Status Propose(nint handle, GpsInstant time, NativeSteering* steering)
    {
        try
        {
            var status = FirstFailure(Instance.Find(handle, out var instance), Check(steering));
            if (status != Status.Ok)
            {
                return status;
            }

            if (time < instance.Predictor.LatestSampleTime)
            {
                return Status.Argument;
            }

            var command = instance.Predictor.Steer(time);
            steering->Status = (uint)command.Status;
            steering->Change = command.Change;
            steering->Offset = command.Offset;
            return Status.Ok;
        }
        catch (Exception e)
        {
            return Failure(e);
        }
    }
}
