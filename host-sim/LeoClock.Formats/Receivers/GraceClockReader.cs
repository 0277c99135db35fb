using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>Reads CLK1B: <c>rcv_time id clock_id eps_time eps_err eps_drift drift_err qualflg</c>.</summary>
internal static class GraceClockReader
{
    public static void Read(LineReader lines, ClockCollector clocks)
    {
        var tracks = new Dictionary<string, List<ClockSample>>();
        var flagged = 0;
        var replaced = 0;
        foreach (var record in GraceFile.Records(lines))
        {
            if (record.IsFirst)
            {
                EndPart();
            }

            var sample = Sample(lines, record);
            tracks.TryAdd(record.Satellite, []);
            replaced += Append(tracks[record.Satellite], sample);
            flagged += record.Words[^1].Contains('1') ? 1 : 0;
        }

        EndPart();
        if (flagged > 0)
        {
            clocks.Note(
                $"{flagged} records have a quality bit set, as at a reset or the edge of a day. They are kept.");
        }

        if (replaced > 0)
        {
            clocks.Note(
                $"The receiver's time runs back, as at a reset. Later records replace {replaced} earlier ones.");
        }

        void EndPart()
        {
            foreach (var (satellite, samples) in tracks)
            {
                samples.ForEach(sample => clocks.Add(satellite, lines.Number, sample));
            }

            tracks.Clear();
            clocks.StartPart();
        }
    }

    private static ClockSample Sample(LineReader lines, GraceRecord record)
    {
        if (record.IsOrbit || record.Words is not [_, _, _, var correction, var error, var drift, _, _])
        {
            throw lines.Error(record.IsOrbit
                ? "this is a GRACE orbit, with no clock; give it with --positions, beside the CLK1B file"
                : $"a CLK1B record has 8 values, and this has {record.Words.Length}");
        }

        // GPS time is the tag plus eps_time, so the clock is ahead by minus that. GPS time reaches the tag that much
        // later, and by then the clock has gained a little more.
        var seconds = -lines.Real(correction, "eps_time") / (1 + lines.Real(drift, "eps_drift"));
        var sigma = lines.Real(error, "eps_err");
        return new ClockSample(
            record.Time, ClockOffset.FromSeconds(seconds), sigma > 0 ? ClockOffset.FromSeconds(sigma) : null);
    }

    /// <summary>Returns how many other values it replaced. A record that merely repeats is none.</summary>
    private static int Append(List<ClockSample> samples, ClockSample sample)
    {
        var replaced = 0;
        while (samples.Count > 0 && samples[^1].Time >= sample.Time)
        {
            replaced += samples[^1].Time == sample.Time && samples[^1].Offset == sample.Offset ? 0 : 1;
            samples.RemoveAt(samples.Count - 1);
        }

        samples.Add(sample);
        return replaced;
    }
}
