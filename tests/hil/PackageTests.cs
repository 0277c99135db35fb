using LeoClock.Ground.Tests;

namespace LeoClock.Bench.Tests;

/// <summary>The Debian package. tests/package-install also installs it, in a clean root.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_packages_firmware_passes_the_doctor_and_its_settings_file_is_kept()
    {
        Arm.Require();
        var package = Arm.Workshop.Run("board/package", _scratch.Folder).Single();
        Run("dpkg-deb", "--raw-extract", package, _scratch["root"]);
        string[] firmware =
            [.. Arm.Workshop.Run("scripts/arm-runner"), _scratch["root/usr/lib/leoclock/leoclock-firmware"]];

        var checks = Doctor.Examine(
            () => new ArmTarget([.. firmware, "--watchdog", "/dev/null"]), TestContext.Current.CancellationToken);

        Assert.Equal(
            ["link", "version", "watchdog"],
            checks.Where(check => check.Result == CheckResult.Passed).Select(check => check.Name));
        Assert.Matches(
            @"^libc6 \(>= 2\.\d+\), .*libgpiod2 \| libgpiod3", Run("dpkg-deb", "--field", package, "Depends"));
        Assert.Equal("/etc/default/leoclock-firmware\n", File.ReadAllText(_scratch["root/DEBIAN/conffiles"]));

        Arm.Workshop.Run("scripts/need", "lintian:lintian");
        Assert.Equal("", Run("lintian", "--allow-root", package));
    }

    [Theory]
    [InlineData("brcm,bcm2712", "pinctrl-rp1/1f000d0000.gpio/gpiochip4", 3, "ttyAMA0", "4 --libgpiod 2")]
    [InlineData("brcm,bcm2711", "pinctrl-bcm2835/fe200000.gpio/gpiochip0", 2, "serial0", "0 --libgpiod 1")]
    public void The_shipped_settings_find_each_pis_port_chip_and_library(
        string compatible, string chip, int soname, string port, string pins)
    {
        Directory.CreateDirectory(_scratch["proc/device-tree"]);
        Directory.CreateDirectory(_scratch[$"sys/bus/platform/drivers/{chip}"]);
        Directory.CreateDirectory(_scratch["usr/lib/aarch64-linux-gnu"]);
        _scratch.Write("proc/device-tree/compatible", $"raspberrypi\0{compatible}\0");
        _scratch.Write($"usr/lib/aarch64-linux-gnu/libgpiod.so.{soname}", "");
        File.CreateSymbolicLink(_scratch["leoclock-firmware"], "/bin/echo");
        var board = Path.Combine(Checkout.Root, "hil", "board");
        File.Copy(Path.Combine(board, "start"), _scratch["start"]);

        var arguments = Run(
            "sh",
            "-c",
            "set -a; . \"$0\"; SYSROOT=$1; sh \"$1/start\"",
            Path.Combine(board, "settings"),
            _scratch.Folder);

        Assert.StartsWith($"--port /dev/{port} --baud 115200 --gpio-chip {pins} --pulse-line 18", arguments);
        Assert.DoesNotMatch("--steer|--dac|--receiver ", arguments);
    }

    [Theory]
    [InlineData("RECEIVER=/dev/ttyACM0 RECEIVER_BAUD=38400", "--receiver /dev/ttyACM0 --receiver-baud 38400")]
    [InlineData("STEER=yes DAC_BUS=0 DAC_RANGE=-2e-8", "--steer --dac-bus 0 --dac-range -2e-8")]
    [InlineData("STEER=no DAC_BUS=0", "")]
    public void The_settings_become_the_firmwares_options(string settings, string options)
    {
        File.CreateSymbolicLink(_scratch["leoclock-firmware"], "/bin/echo");
        File.Copy(Path.Combine(Checkout.Root, "hil", "board", "start"), _scratch["start"]);

        Assert.Equal(
            options, Run(["env", "-i", "PATH=/usr/bin:/bin", .. settings.Split(' '), "sh", _scratch["start"]]));
    }

    private static string Run(params string[] command)
    {
        using var process = new ChildProcess(command);
        Assert.Null(process.Finish(TestContext.Current.CancellationToken));
        return string.Join('\n', process.Output);
    }
}
