using LeoClock.Gnss;

namespace LeoClock.Cli;

/// <summary>Carries the simulator's label from observation files into whatever is made of them.</summary>
internal static class Provenance
{
    public static string[] Comments(IEnumerable<Receiver> receivers) =>
        receivers.Any(receiver => receiver.Source.Header.Comments.Any(comment => comment.StartsWith("SIMULATED", StringComparison.Ordinal))) ? ["SIMULATED observations were used."] : [];
}
