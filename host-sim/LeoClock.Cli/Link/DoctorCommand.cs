using System.CommandLine;
using LeoClock.Bench;

namespace LeoClock.Cli;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var command = new ToolCommand(
            "doctor", "Checks a target's link, version, receiver and other devices, and changes nothing.");
        var target = new TargetOptions(command);
        return command.Runs(cancel =>
        {
            var checks = Doctor.Examine(target.Prepare(cancel), cancel);
            checks.ForEach(check => Terminal.Line($"{Verdict(check.Result),-8} {check.Name,-9} {check.Finding}"));
            return checks.Find(check => check.Result == CheckResult.Failed) switch
            {
                null => ExitStatus.Done,
                { Name: "link" } => ExitStatus.TargetFailed,
                _ => ExitStatus.RequirementFailed,
            };
        });
    }

    private static string Verdict(CheckResult result) => result switch
    {
        CheckResult.Passed => "ok",
        CheckResult.Skipped => "skipped",
        _ => "FAILED",
    };
}
