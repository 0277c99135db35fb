using LeoClock.Link;
using LeoClock.Onboard;
using LeoClock.Prediction;

namespace LeoClock.Firmware;

/// <summary>Hardware that the loop serves in turn. One that is missing or fails raises an event, and is opened again later.</summary>
/// <param name="interval">The least time between two turns.</param>
internal abstract class Device(OnboardApplication application, EventCode fault, Duration interval) : IDisposable
{
    private static Duration RetryInterval => Duration.FromSeconds(10);

    private Duration _nextTurn;

    protected OnboardApplication Application => application;

    public void Serve(Duration uptime)
    {
        if (uptime < _nextTurn)
        {
            return;
        }

        _nextTurn = uptime + interval;
        try
        {
            if (!TryServe(uptime))
            {
                application.Raise(fault);
            }
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The drivers throw many kinds: for a missing library, device node or line, and for a refused ioctl.
            Console.Error.WriteLine($"leoclock-firmware: {fault}: {e.Message}");
            _nextTurn = uptime + RetryInterval;
            application.Raise(fault);
            Dispose();
        }
    }

    /// <summary>Closes the hardware, and must not throw. The next turn opens it again.</summary>
    public abstract void Dispose();

    /// <summary>Opens the hardware where needed, and does one turn's work.</summary>
    protected abstract bool TryServe(Duration uptime);
}
