using LeoClock.Ground.Tests;

namespace LeoClock.Bench.Tests;

/// <summary>
/// What only the compiled ARM64 firmware has: its check of memory limits, and its trimmed DAC driver.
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
        var source = Path.Combine(Checkout.Root, "tests/hil/spidev.c");
        var isNative = Arm.Workshop.Run("scripts/arm-runner") is [];
        var command = Arm.Workshop.ArmFirmware();
        var cc = isNative ? "clang" : "aarch64-linux-gnu-gcc";
        using var compiler = new ChildProcess([cc, "-shared", "-fPIC", "-Wall", source, "-o", _scratch["spi.so"]]);
        Assert.Null(compiler.Finish(TestContext.Current.CancellationToken));
        File.WriteAllBytes(_scratch["tuning"], Convert.FromHexString("44414301D4062BF9"));
        var preload = $"{(isNative ? "" : "QEMU_SET_ENV=")}LD_PRELOAD={_scratch["spi.so"]}";

        using var firmware = new ChildProcess(
        [
            "env", preload, .. command, "--listen", "0", "--checkpoints", _scratch.Folder,
            "--steer", "--dac-bus", "0", "--dac-channel", "2", "--dac-range", "2e-8",
        ]);

        Assert.True(SpinWait.SpinUntil(() => firmware.Output.Count >= 3, TimeSpan.FromSeconds(30)));
        Assert.Equal(["mode 1", "word 26d4"], firmware.Output.Skip(1));
    }
}
