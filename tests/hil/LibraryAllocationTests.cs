using LeoClock.Native;

namespace LeoClock.Bench.Tests;

public unsafe class LibraryAllocationTests
{
    [Fact]
    public void After_creation_no_function_of_the_c_library_allocates()
    {
        delegate* unmanaged<byte*, nint*, NativeProfileError*, Status> create = &Exports.Create;
        delegate* unmanaged<nint, NativeSample*, NativeReport*, Status> add = &Exports.AddSample;
        delegate* unmanaged<nint, long, long, NativeForecast*, Status> predict = &Exports.Predict;
        delegate* unmanaged<nint, long, NativeMessage*, Status> broadcast = &Exports.Broadcast;
        delegate* unmanaged<nint, byte*, nuint, nuint*, Status> save = &Exports.Save;
        delegate* unmanaged<nuint> capacity = &Exports.SaveCapacity;
        delegate* unmanaged<nint, byte*, nuint, long, NativeStream*, Status> addBytes = &Exports.AddReceiverBytes;
        delegate* unmanaged<nint, long, double*, Status> steer = &Exports.Steer;
        delegate* unmanaged<nint, long, double, Status> announce = &Exports.AnnounceRateChange;
        delegate* unmanaged<NativeMessage*, byte*, nuint, nuint*, Status> pack = &Exports.PackMessage;
        delegate* unmanaged<byte*, nuint, long, NativeMessage*, Status> unpack = &Exports.UnpackMessage;
        delegate* unmanaged<nint, long, NativeMessage*, Status> broadcastWide = &Exports.BroadcastWide;
        var samples = Plans.Eventful(7200);
        var forecast = new NativeForecast { Size = (uint)sizeof(NativeForecast) };
        var message = new NativeMessage { Size = (uint)sizeof(NativeMessage) };
        var buffer = new byte[capacity()];
        var epoch = ReceiverEncoder.Encode(Receivers.ReceiverProtocol.Sbf, samples[^1]);
        var last = samples[^1].Time.Nanoseconds;
        var allocated = 0L;

        // The first round lets this process's compiler do what the library's has done beforehand.
        for (var round = 0; round < 2; round++)
        {
            byte emptyProfile = 0;
            nint handle;
            nuint length;
            var failures = (int)create(&emptyProfile, &handle, null);
            allocated = -GC.GetAllocatedBytesForCurrentThread();
            foreach (var given in samples)
            {
                var sample =
                    new NativeSample { Size = (uint)sizeof(NativeSample), Time = given.Time, Offset = given.Offset };
                failures += (int)add(handle, &sample, null);
                failures += (int)predict(handle, given.Time.Nanoseconds, 60_000_000_000, &forecast);
                failures += (int)broadcast(handle, given.Time.Nanoseconds, &message);
            }

            fixed (byte* bytes = buffer, received = epoch)
            {
                double change;
                failures += (int)addBytes(handle, received, (nuint)epoch.Length, 0, null);
                failures += (int)broadcastWide(handle, last, &message);
                failures += (int)pack(&message, bytes, capacity(), &length);
                failures += (int)unpack(bytes, length, last, &message);
                failures += (int)steer(handle, last, &change);
                failures += (int)announce(handle, last, change);
                failures += (int)save(handle, bytes, capacity(), &length);
            }

            allocated += GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(0, failures);
        }

        Assert.Equal(0, allocated);
    }
}
