using LeoClock.Prediction;

namespace LeoClock.Formats;

/// <summary>
/// Clock CSV that grows by a whole row with each sample, so that it is readable however its writer ends.
/// </summary>
public sealed class ClockRecording(string folder) : IDisposable
{
    private StreamWriter? _writer;
    private GpsInstant? _latest;

    public string Path { get; } = System.IO.Path.Combine(folder, "clock.csv");

    /// <summary>The decompressed bytes of a file, a pipe, or standard input where the path is "-".</summary>
    public static Stream OpenSource(string path) => new ByteSource(path);

    /// <param name="isSimulated">What it is for the first sample marks the whole file.</param>
    public void Add(in ClockSample sample, bool isSimulated)
    {
        if (sample.Time == _latest)
        {
            return;
        }

        _latest = sample.Time;
        _writer ??= Open(isSimulated);
        _writer.WriteLine(ClockCsvWriter.FullRow(sample));
    }

    public void Dispose() => _writer?.Dispose();

    // An earlier recording is kept, under the first free number.
    private StreamWriter Open(bool isSimulated)
    {
        if (File.Exists(Path))
        {
            var names = Enumerable.Range(1, int.MaxValue - 1)
                .Select(number => $"{Path[..^".csv".Length]}-{number}.csv");
            File.Move(Path, names.First(name => !File.Exists(name)));
        }

        var writer = new StreamWriter(Path) { AutoFlush = true, NewLine = "\n" };
        writer.WriteLine(isSimulated ? $"# SIMULATED\n{ClockCsvWriter.FullHeader}" : ClockCsvWriter.FullHeader);
        return writer;
    }
}
