using System.Runtime.CompilerServices;

namespace LeoClock.Prediction;

/// <summary>
/// Keeps a <see cref="SteeringLoop"/> under a checksum. The loop is neither saved nor copied, since it can start anew.
/// </summary>
internal struct Steerer
{
    private SteeringLoop _loop;
    private ulong _checksum;

    public Steerer(PredictorSettings settings)
    {
        _loop = new SteeringLoop(settings);
        _checksum = Checksum();
    }

    public SteeringCommand Propose(Forecaster forecaster, PredictorMemory memory, GpsInstant time)
    {
        if (_checksum != Checksum())
        {
            _loop = new SteeringLoop(memory.Settings);
        }

        var command = _loop.Propose(forecaster, time);
        _checksum = Checksum();
        return command;
    }

    private ulong Checksum() => WordSum.Of(ref Unsafe.As<SteeringLoop, byte>(ref _loop), Unsafe.SizeOf<SteeringLoop>());
}
