// Scores every model on the real clocks and on simulated oscillators, and writes docs/accuracy.md and its picture.
// From the checkout's root: dotnet run -c Release --project tests/benchmarks/scoreboard
using LeoClock.Scoreboard;

if (!File.Exists("leoclock.slnx") || !Directory.Exists(RealData.Folder))
{
    Console.Error.WriteLine("Run this from the checkout's root, with the real clocks under LEOCLOCK_DATA.");
    return 2;
}

var arcs = RealData.LeoArcs().Select(LeoScores.Of).ToList();
var leftOut = MissionLeftOut.Score([.. arcs.Select(scores => scores.Arc)]);
var page = new MarkdownPage();
page.Heading(1, "Accuracy").Paragraph(
    "`dotnet run -c Release --project tests/benchmarks/scoreboard` writes this page. Errors are RMSE in ns, "
    + "[scored](replay.md#scoring) on target `local`, generic profile, between clock steps.");
page.Paragraph("![Error against horizon](accuracy.svg)");
LeoScores.AddTo(page, arcs, leftOut);
StrainScores.AddTo(page);
OrdinaryOscillators.AddTo(page);
SimulatedFamily.AddTo(page);
GnssScores.AddTo(page);

File.WriteAllText("docs/accuracy.md", page.ToString());
AccuracyPicture.Of(arcs, leftOut).Save("docs/accuracy.svg");
Console.WriteLine(page);
return 0;
