using LeoClock.Ground.Tests;

namespace LeoClock.Bench.Tests;

/// <summary>
/// The compiled ARM64 firmware under memory limits, and on stand-ins for the kernel's drivers.
/// </summary>
public sealed class ExecutableTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ExecutableTests() => Arm.Require();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void With_a_heap_limit_of_32_megabytes_it_forecasts_as_ever()
    {
        var plan = Plans.For(ModelKind.Adaptive, Plans.Eventful(3600));

        var limited = plan.RunOn(
            new ArmTarget(["env", "DOTNET_GCHeapHardLimit=0x2000000", .. Arm.Workshop.ArmFirmware()]));

        Plans.AssertAgree(plan.RunOn(new LocalTarget()).Forecasts, limited.Forecasts);
    }

    [Fact]
    public void A_heap_limit_that_is_too_low_is_refused_with_the_cause()
    {
        using var firmware = new ChildProcess(
            ["env", "DOTNET_GCHeapHardLimit=200000", .. Arm.Workshop.ArmFirmware(), "--listen", "0"]);

        Assert.Matches(
            "limit on the heap .* is 2048 KiB, and it needs 8 MiB",
            firmware.Finish(TestContext.Current.CancellationToken));
    }

    [Fact]
    public void The_dac_gets_its_remembered_code_in_the_chips_spi_mode()
    {
        File.WriteAllBytes(_scratch["tuning"], Convert.FromHexString("44414301D4062BF9"));

        using var firmware = new ChildProcess(
        [
            .. OnStandInDrivers(), "--listen", "0", "--checkpoints", _scratch.Folder,
            "--steer", "--dac-bus", "0", "--dac-channel", "2", "--dac-range", "2e-8",
        ]);

        Assert.True(SpinWait.SpinUntil(() => firmware.Output.Count >= 3, TimeSpan.FromSeconds(30)));
        Assert.Equal(["mode 1", "word 26d4"], firmware.Output.Skip(1));
    }

    [Fact]
    public void The_firmware_and_the_doctor_both_name_systemd_where_the_watchdog_is_held()
    {
        string[] command = [.. OnStandInDrivers(), "--watchdog", "/held/watchdog"];
        var complaint = "";

        var checks = Doctor.Examine(() => new ArmTarget(command), TestContext.Current.CancellationToken);
        using var firmware = new ChildProcess([.. command, "--listen", "0"], line => complaint = line);

        Assert.Matches("systemd.*RuntimeWatchdogSec", checks.Single(check => check.Name == "watchdog").Finding);
        Assert.True(SpinWait.SpinUntil(() => complaint != "", TimeSpan.FromSeconds(30)));
        Assert.Matches("systemd.*RuntimeWatchdogSec", complaint);
    }

    private string[] OnStandInDrivers()
    {
        var source = Path.Combine(Checkout.Root, "tests/hil/drivers.c");
        var library = _scratch["drivers.so"];
        var isNative = Arm.Workshop.Run("scripts/arm-runner") is [];
        var firmware = Arm.Workshop.ArmFirmware();
        using var compiler = new ChildProcess(
            [isNative ? "clang" : "aarch64-linux-gnu-gcc", "-shared", "-fPIC", "-Wall", source, "-o", library]);
        Assert.Null(compiler.Finish(TestContext.Current.CancellationToken));
        return ["env", $"{(isNative ? "" : "QEMU_SET_ENV=")}LD_PRELOAD={library}", .. firmware];
    }
}
