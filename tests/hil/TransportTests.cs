using System.Net;
using System.Net.Sockets;
using LeoClock.Link;

namespace LeoClock.Bench.Tests;

/// <summary>The firmware's executable for this machine, behind each kind of connection.</summary>
public class TransportTests
{
    private static readonly string[] Firmware = ["dotnet", Path.Combine(AppContext.BaseDirectory, "leoclock-firmware.dll")];
    private static readonly ReplayPlan Plan = Plans.For(ModelKind.Adaptive, Plans.Eventful(7200));

    [Fact]
    public void Tcp_listens_on_loopback_serves_one_client_after_another_and_its_end_is_noticed()
    {
        using var firmware = new ChildProcess([.. Firmware, "--listen", "0"]);
        Assert.True(SpinWait.SpinUntil(() => !firmware.Output.IsEmpty, TimeSpan.FromSeconds(60)));
        var address = firmware.Output.Single().Replace("listening on ", "");
        Assert.StartsWith("127.0.0.1:", address);
        var open = TargetChoice.Parse($"tcp:{address}", 0).Prepare(null);

        Plan.RunOn(open());
        Plans.AssertAgree(Plan.RunOn(new LocalTarget()).Forecasts, Plan.RunOn(open()).Forecasts);

        var connected = open();
        firmware.Kill();
        Assert.Contains("closed the connection", Assert.Throws<TargetException>(() => Plan.RunOn(connected)).Message);
        Assert.Contains("can't be reached", Assert.Throws<TargetException>(open).Message);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Silent_tcp_clients_lock_out_no_one_and_oust_no_one()
    {
        using var firmware = new ChildProcess([.. Firmware, "--listen", "0"]);
        var address = AddressOf(firmware);
        using var first = Silent(address);
        using var second = Silent(address);
        using var speaker = new TcpTarget("127.0.0.1", address.Port);
        var link = new LinkSession(speaker, TestContext.Current.CancellationToken);

        link.Connect();
        using var third = Silent(address);
        link.Listen(TimeSpan.FromSeconds(3.5));
        link.Command(default(NoOpCommand));

        // One that has spoken and then fallen silent gives way too.
        link.Listen(TimeSpan.FromSeconds(1));
        using var next = new TcpTarget("127.0.0.1", address.Port);
        new LinkSession(next, TestContext.Current.CancellationToken).Connect();
        Assert.Throws<TargetException>(() => link.Command(default(NoOpCommand)));
    }

    [Fact]
    public void Every_udp_listener_is_on_loopback_unless_it_is_given_an_address()
    {
        using var firmware = new ChildProcess([.. Firmware, "--listen-udp", "0"]);
        using var bridge = new UdpBridge("0", send: null);

        Assert.Equal(IPAddress.Loopback, AddressOf(firmware).Address);
        Assert.Equal(IPAddress.Loopback, ((IPEndPoint)bridge.Address).Address);
    }

    [Fact]
    public void A_serial_port_wired_to_the_firmware_gives_the_forecasts_of_local()
    {
        using var board = new ArmTarget(Firmware);
        using var port = new PseudoTerminal();
        new LinkSession(board, TestContext.Current.CancellationToken).Connect();
        using var done = new CancellationTokenSource();
        var cable = new Thread(() =>
        {
            for (var bytes = new byte[4096]; !done.IsCancellationRequested;)
            {
                board.Send(bytes.AsSpan(0, port.Read(bytes, TimeSpan.FromMilliseconds(1))));
                port.Write(bytes.AsSpan(0, board.Receive(bytes, TimeSpan.FromMilliseconds(1))));
            }
        });
        cable.Start();
        try
        {
            Plans.AssertAgree(Plan.RunOn(new LocalTarget()).Forecasts, Plan.RunOn(new SerialTarget(port.Path, 115200)).Forecasts);
        }
        finally
        {
            done.Cancel();
            cable.Join();
        }
    }

    [Theory]
    [InlineData("--port", "--port needs one value")]
    [InlineData("--listen 0 --pulse-line x", "--pulse-line takes a whole number")]
    [InlineData("--listen 0 --profile nowhere", "nowhere is neither a built-in profile nor a file")]
    [InlineData("--listen 0 --send-udp 10015", "--send-udp needs --listen-udp")]
    [InlineData("--port /dev/null --receiver /dev/null", "--receiver needs a port of its own")]
    [InlineData("--listen 0 --dac-bus 0 --dac-range 2e-8", "--dac-bus needs --steer")]
    [InlineData("--listen 0 --steer --dac-range 0", "--dac-range takes a fractional frequency")]
    [InlineData("--port /dev/null", "can't use /dev/null as a serial port")]
    public void A_bad_start_names_its_cause(string arguments, string cause)
    {
        using var firmware = new ChildProcess([.. Firmware, .. arguments.Split(' ')]);

        Assert.Contains(cause, firmware.Finish(TestContext.Current.CancellationToken));
    }

    private static IPEndPoint AddressOf(ChildProcess firmware)
    {
        Assert.True(SpinWait.SpinUntil(() => !firmware.Output.IsEmpty, TimeSpan.FromSeconds(60)));
        return IPEndPoint.Parse(firmware.Output.Single().Replace("listening on ", ""));
    }

    private static TcpClient Silent(IPEndPoint address) => new("127.0.0.1", address.Port);
}
