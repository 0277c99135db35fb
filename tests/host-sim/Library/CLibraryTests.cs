using System.Globalization;
using LeoClock.Prediction;

namespace LeoClock.Ground.Tests.Library;

/// <summary>
/// The C library as its users meet it: built by the script, found by pkg-config, called from C and Python.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class CLibraryTests(CLibraryTests.Replayed replayed) : IClassFixture<CLibraryTests.Replayed>, IDisposable
{
    private static readonly string Examples = Path.Combine(Checkout.Root, "firmware/LeoClock.Native/examples");
    private static readonly string Tests = Path.Combine(Checkout.Root, "tests/host-sim/Library");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_c_example_gives_the_forecasts_of_replay_across_a_restart(bool arm)
    {
        var program = Compile($"{Examples}/cyclic_task.c", arm);
        var state = _scratch["state"];

        var first = Shell($"head -n 500 '{replayed.Clock}' | {program} '{state}'");
        var second = Shell($"tail -n +501 '{replayed.Clock}' | {program} '{state}'");

        AssertSameAsReplay(first + second);
        Assert.InRange(new FileInfo(Path.Combine(Folder(arm), "libleoclock.so")).Length, 1, 3_000_000);
    }

    [Fact]
    public void The_python_example_gives_the_forecasts_of_replay()
    {
        var library = Path.Combine(Folder(arm: false), "libleoclock.so");
        Arm.Workshop.Run("scripts/need", "python3:python3");

        AssertSameAsReplay(Shell($"python3 '{Examples}/forecast.py' '{library}' < '{replayed.Clock}'"));
    }

    [Fact]
    public void The_library_keeps_its_headers_promises()
    {
        var program = Compile(Path.Combine(Checkout.Root, "tests/host-sim/Library/contract.c"), arm: false);

        Assert.Equal(typeof(ClockPredictor).Assembly.GetName().Version.ToString(3), Shell(program).Trim());
    }

    [Fact]
    public void The_library_keeps_its_promises_on_messages_receivers_and_steering() =>
        Assert.Equal("", Shell(Compile(Path.Combine(Tests, "loop_contract.c"), arm: false)));

    // Released holds release 0.2.0's header and its own test of that header. They must never change.
    [Fact]
    public void A_program_built_against_an_earlier_header_still_runs()
    {
        var released = Path.Combine(Tests, "Released");

        var program = Compile(Path.Combine(released, "contract.c"), arm: false, $"-I'{released}'");

        Assert.Matches(@"^\d+\.\d+\.\d+$", Shell(program).Trim());
    }

    // Only NumPy comes from outside the environment, since no package index need be in reach.
    [Fact]
    public void The_wheel_in_a_fresh_environment_keeps_its_promises_and_gives_the_forecasts_of_replay()
    {
        Arm.Require();
        Arm.Workshop.Run("scripts/need", "/usr/lib/python3/dist-packages/numpy:python3-numpy");
        var wheel = Arm.Workshop.Run("scripts/wheel", _scratch.Folder).Single();
        var python = $"cd '{_scratch.Folder}' && env/bin/python -I";
        File.Copy(Path.Combine(Tests, "wheel_user.py"), _scratch["user.py"]);
        Shell($"/usr/bin/python3 -m venv '{_scratch["env"]}' && {python} -m pip install -q --no-index '{wheel}'");

        Assert.Equal(
            "3", Shell($"{python} -c 'import leoclock; print(+leoclock.Predictor().predict(0).state)'").Trim());

        Shell($"ln -s /usr/lib/python3/dist-packages/numpy '{_scratch["env"]}'/lib/python3*/site-packages");
        AssertSameAsReplay(Shell($"{python} user.py '{replayed.Clock}'"));
    }

    private static string Folder(bool arm)
    {
        Arm.Require();
        return Arm.Workshop.Run("scripts/library", arm ? ["linux-arm64"] : []).Single();
    }

    /// <summary>Returns the command that runs the program.</summary>
    private string Compile(string source, bool arm, string flags = "")
    {
        var folder = Folder(arm);
        var runner = arm ? string.Join(' ', Arm.Workshop.Run("scripts/arm-runner")) : "";
        var compiler = runner == "" ? "clang" : "aarch64-linux-gnu-gcc";
        Arm.Workshop.Run("scripts/need", "pkg-config:pkg-config");
        Shell($"{compiler} -std=c99 -pedantic -Wall -Wextra -Werror {flags} '{source}' -o '{_scratch["program"]}' "
            + $"$(PKG_CONFIG_PATH='{folder}' pkg-config --cflags --libs leoclock) -lm -Wl,-rpath,'{folder}'");
        return $"{runner} '{_scratch["program"]}'";
    }

    private void AssertSameAsReplay(string output)
    {
        var expected = Forecasts(File.ReadAllText(replayed.Predictions));
        var actual = Forecasts(output);
        Assert.True(expected.Count > 100);
        Assert.All(expected, forecast =>
        {
            Assert.Equal(forecast.Value.Offset, actual[forecast.Key].Offset, 1e-6);
            Assert.Equal(forecast.Value.Sigma, actual[forecast.Key].Sigma, 1e-6);
        });
    }

    private static Dictionary<string, (double Offset, double Sigma)> Forecasts(string table) => table
        .Split('\n')
        .Where(row => row is [>= '0' and <= '9', ..])
        .Select(row => row.Split(','))
        .ToDictionary(cells => $"{cells[0]} {cells[1]}", cells => (Number(cells[2]), Number(cells[3])));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Shell(string command)
    {
        var result = Tool.Finish(Tool.StartProgram("bash", "-c", command));
        Assert.True(result.ExitCode == 0, result.Output + result.Error);
        return result.Output;
    }

    /// <summary>A clock with an outlier and a step, and what <c>replay</c> makes of it.</summary>
    public sealed class Replayed : IDisposable
    {
        private readonly Scratch _scratch = new();

        public Replayed()
        {
            Tool.Succeed(
                "simulate",
                "clock",
                "--span",
                "2h",
                "--outlier",
                "1h=5ns",
                "--step",
                "100min=3ns",
                "--out",
                _scratch.Folder);
            Tool.Succeed("replay", Clock, "--target", "local", "--horizons", "30,600", "--out", _scratch.Folder);
        }

        public string Clock => _scratch["clock.csv"];

        public string Predictions => _scratch["predictions.csv"];

        public void Dispose() => _scratch.Dispose();
    }
}
