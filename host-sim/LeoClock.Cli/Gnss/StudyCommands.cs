using System.CommandLine;
using LeoClock.Bench;
using LeoClock.Simulation;

namespace LeoClock.Cli;

/// <summary>The studies that repeat the papers on clock determination and clock products.</summary>
internal static class StudyCommands
{
    private const string NetworkDay = "gnss-2023-001";

    public static Command Create() => new("study", "Repeat a paper's experiment, and set its figures beside ours.") { LeoClockDay(), ClockDatum(), Densification() };

    private static Command LeoClockDay()
    {
        var study = new StudyCommand("leo-clock", "Wang et al. (2024): a LEO clock from simulated GNSS observations, then through the firmware.");
        var leo = study.Input("--leo", "The LEO's true orbit and clock, in SP3.", "sentinel-6a-2024-011/S6ACPOD22964.sp3");
        var orbits = study.Input("--orbits", "The true GNSS orbits and clocks, in SP3.", "gnss-2024-011/COD0MGXFIN_20240110000_01D_05M_ORB.SP3.gz");
        var gravity = study.Input("--gravity", "An ICGEM gravity field.", "earth/eigen-6s.gfc");
        var eop = study.Input("--eop", "IERS Earth orientation.", "earth/finals2000A.all");
        var target = new TargetOptions();
        target.AddTo(study.Command);
        return study.Runs((parsed, run) =>
        {
            var files = new LeoClockFiles(leo(parsed), orbits(parsed), gravity(parsed), eop(parsed));
            return LeoClockStudy.Run(files, target.Choose(parsed).Prepare(new Workshop(Terminal.Notice, run.Cancellation)), run);
        });
    }

    private static Command ClockDatum()
    {
        var study = new StudyCommand("clock-datum", "Li et al. (2022): a satellite against a station as the datum of a simulated BDS network.");
        var network = Network(study, ClockDatumStudy.PaperStations);
        var navigation = study.Input("--nav", "RINEX navigation, which gives the satellite datum its rate.", $"{NetworkDay}/BRDC00IGS_R_20230010000_01D_MN.rnx.gz");
        return study.Runs((parsed, run) => ClockDatumStudy.Run(network(parsed), navigation(parsed), run));
    }

    private static Command Densification()
    {
        var study = new StudyCommand("densification", "Zhang et al.: GPS clocks from 5 min to 30 s with a simulated network.");
        var network = Network(study, DensificationStudy.PaperStations);
        return study.Runs((parsed, run) => DensificationStudy.Run(network(parsed), run));
    }

    private static Func<ParseResult, NetworkFiles> Network(StudyCommand study, int usualCount)
    {
        var orbits = study.Input("--orbits", "The true GNSS orbits, in SP3.", $"{NetworkDay}/WUM0MGXFIN_20230010000_01D_05M_ORB.SP3.gz");
        var clocks = study.Input("--clocks", "The true GNSS clocks, at 30 s.", $"{NetworkDay}/WUM0MGXFIN_20230010000_01D_30S_CLK.CLK.gz");
        var stations = study.Input("--stations", "SINEX coordinates to pick the stations from.", "ground-2020-177/igs20P2131_wocov.snx");
        var count = GnssOptions.Count("--network", $"How many stations. [default: {usualCount}]", 3, 999);
        study.Command.Add(count);
        return parsed => new NetworkFiles(orbits(parsed), clocks(parsed), stations(parsed), parsed.GetValue(count) ?? usualCount);
    }
}
