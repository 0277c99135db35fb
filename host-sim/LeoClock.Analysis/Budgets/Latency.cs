using LeoClock.Link;
using LeoClock.Prediction;

namespace LeoClock.Analysis;

/// <summary>How old a solution is when the message made from it reaches its users.</summary>
/// <param name="Given">All but the predictor's own link and compute time.</param>
public sealed record Latency(Duration Given, int Baud, ComputeTime? Compute)
{
    // A start bit, eight data bits and a stop bit.
    private const int BitsPerByte = 10;

    /// <summary>The frames of one update: a sample in, a request in, and a broadcast message out.</summary>
    public static int LinkBytes { get; } = Frame(default(ClockSampleCommand)) + Frame(default(BroadcastRequest)) + Frame(default(BroadcastTelemetry));

    public Duration Link => Duration.FromSeconds(LinkBytes * BitsPerByte / (double)Baud);

    public Duration Total => Given + Link + (Compute?.WorstStep ?? default);

    private static int Frame<T>(T packet)
        where T : IPacket => new PacketWriter().Frame(packet).Length;
}
