using LeoClock.Bench;

namespace LeoClock.Ground.Tests;

/// <summary>The tools of the emulated targets.</summary>
internal static class Arm
{
    public static Workshop Workshop => new(_ => { }, TestContext.Current.CancellationToken);

    /// <summary>Skips the test where tests/run found that the ARM tools can't be had. It never does so in CI.</summary>
    public static void Require() => Assert.SkipWhen(Environment.GetEnvironmentVariable("LEOCLOCK_SKIP_ARM") is not null, "Needs the ARM tools.");

    public static void RequireBoard() => Assert.SkipWhen(Environment.GetEnvironmentVariable("LEOCLOCK_SKIP_BOARD") is not null, "Needs the emulated board.");
}
