using System.Runtime.InteropServices;
using LeoClock.Firmware;

if (args is [] or ["--help" or "-h"])
{
    Terminal.Say(FirmwareArguments.Usage);
    return args is [] ? 2 : 0;
}

try
{
    var arguments = new FirmwareArguments(args);
    if (arguments.Priority is { } priority && !Libc.TrySetPriority(priority))
    {
        throw new UnauthorizedAccessException($"--priority: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    using var stop = new CancellationTokenSource();
    using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
    using Transport transport = arguments switch
    {
        { Listen: { } address } => new TcpTransport(address),
        { ListenUdp: { } address } => new UdpTransport(address, arguments.SendUdp),
        _ => new SerialTransport(arguments.Port!, arguments.Baud),
    };
    if (transport.Address is not null)
    {
        Terminal.Say($"listening on {transport.Address}");
    }

    new FlightLoop(transport, arguments).Run(stop.Token);
    return 0;

    void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        stop.Cancel();
    }
}
catch (Exception e) when (e is FormatException or IOException or UnauthorizedAccessException)
{
    Terminal.Complain(e.Message);
    return e is IOException ? 3 : 2;
}
catch (OutOfMemoryException)
{
    Terminal.Complain("out of memory; raise the limit on this process's heap or data");
    return 2;
}
