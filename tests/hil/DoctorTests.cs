using LeoClock.Ground.Tests;

namespace LeoClock.Bench.Tests;

public class DoctorTests
{
    private static readonly string[] Firmware =
        ["dotnet", Path.Combine(AppContext.BaseDirectory, "leoclock-firmware.dll")];

    [Fact]
    public void The_emulated_board_passes_with_all_but_the_devices_that_it_lacks()
    {
        Arm.RequireBoard();

        var checks = Examine(TargetChoice.Board.Prepare(Arm.Workshop));

        Assert.Equal(["link", "version", "pulse", "outputs", "watchdog"], Named(checks, CheckResult.Passed));
        Assert.Equal(["sensor", "receiver", "dac"], Named(checks, CheckResult.Skipped));
    }

    [Fact]
    public void Each_missing_device_fails_with_its_likely_cause()
    {
        string[] devices =
            ["--gpio-chip", "999", "--pulse-line", "1", "--thermistor-bus", "99", "--watchdog", "/nonexistent"];

        var checks = Examine(() => new ArmTarget([.. Firmware, .. devices]));

        Assert.Equal(["pulse", "sensor", "watchdog"], Named(checks, CheckResult.Failed));
        Assert.Matches("libgpiod could not be loaded|--gpio-chip names a chip", checks[2].Finding);
        Assert.Contains("SPI is turned off", checks[4].Finding);
        Assert.Contains("driver is not loaded", checks[5].Finding);
    }

    [Fact]
    public void A_port_that_is_not_there_fails_the_link_and_leaves_the_rest_unchecked()
    {
        var checks = Examine(() => new SerialTarget("/nonexistent", 9600));

        Assert.Contains("no such device", checks[0].Finding);
        Assert.Equal(
            ["version", "pulse", "outputs", "sensor", "watchdog", "receiver", "dac"],
            Named(checks, CheckResult.Skipped));
    }

    [Fact]
    public void A_noisy_line_fails_the_link_though_every_command_gets_through()
    {
        var checks = Examine(() => new NoisyLine(new LocalTarget()));

        Assert.Equal(["link"], Named(checks, CheckResult.Failed));
        Assert.Contains("ground wire", checks[0].Finding);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_port_that_another_program_holds_is_blamed_on_that_program_and_not_on_the_baud_rate()
    {
        using var port = new PseudoTerminal();
        using var rival = new ChildProcess(["sh", "-c", "exec 3<\"$0\"; echo open; exec sleep 60", port.Path]);
        Assert.True(SpinWait.SpinUntil(() => !rival.Output.IsEmpty, TimeSpan.FromSeconds(30)));
        using var scraps = new Timer(_ => port.Write([0x55, 0]), null, 0, 200);

        var finding = Examine(() => new SerialTarget(port.Path, 115200))[0].Finding;

        Assert.Matches(@"also open in sleep \(process \d+\)", finding);
        Assert.DoesNotContain("baud", finding);
    }

    [Theory]
    [InlineData(0, "no fix")]
    [InlineData(1, "loose")]
    [InlineData(2, "^2 pulses in 2.6 s$")]
    [InlineData(3, "^3 pulses in 2.6 s$")]
    [InlineData(26, "floats or rings")]
    public void The_count_of_pulses_tells_the_fault(int pulses, string finding) =>
        Assert.Matches(finding, Doctor.JudgePulses(pulses, seconds: 2.6).Finding);

    private static List<Checkup> Examine(Func<ITarget> open) =>
        Doctor.Examine(open, TestContext.Current.CancellationToken);

    private static IEnumerable<string> Named(List<Checkup> checks, CheckResult result) =>
        checks.Where(check => check.Result == result).Select(check => check.Name);

    private sealed class NoisyLine(ITarget target) : ITarget
    {
        public TargetInfo Info => target.Info;

        public void Send(ReadOnlySpan<byte> bytes) => target.Send([0x55, .. bytes]);

        public int Receive(Span<byte> bytes, TimeSpan timeout) => target.Receive(bytes, timeout);

        public void Dispose() => target.Dispose();
    }
}
