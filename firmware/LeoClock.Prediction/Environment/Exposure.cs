using System.Runtime.CompilerServices;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>
/// The radiation that lies ahead, minute by minute for two hours, with its first and second integrals.
/// The inputs are the dose patch, its slopes to the north and east (whose gains move the patch to where the clock feels it), and the dose-rate patch.
/// </summary>
internal sealed class Exposure(AnomalyPatch dose, AnomalyPatch doseRate)
{
    private const int Inputs = DoseGains + 1;
    private const int Minutes = 128;
    private const double CellSeconds = 60;

    // Past the table, the mean of about a day stands in.
    private const int MinutesInTheMean = 1440;

    // Two positions a minute apart must not be carried further than this.
    private static Duration OrbitLife => Duration.FromHours(12);

    private readonly Ring<Cell> _cells = new(Minutes);
    private InlineArray4<double> _mean;
    private int _meanCount;
    private Cell _beyond;

    /// <summary>Moves the table up to <paramref name="now"/>. Each new minute at its far end comes from the orbit as known by now.</summary>
    public void Advance(GpsInstant now, in OrbitTrack orbit)
    {
        while (_cells.Count > 0 && (now - _cells[0].Start).Seconds >= CellSeconds)
        {
            _cells.RemoveOldest();
        }

        // In steady running one minute is new at most. After a start or a gap the table fills over a few samples, the nearest minutes first.
        for (var added = 0; added < Minutes / 4 && !_cells.IsFull && orbit.IsLow && now - orbit.Time < OrbitLife; added++)
        {
            Append(now, orbit);
        }

        // The integrals grow without end, and only their differences count.
        if (_cells.Count > 0 && _cells[0].Once[0] > 1e4)
        {
            Reintegrate();
        }
    }

    /// <summary>Fills in what each input adds between two times, the first not before the last <see cref="Advance"/>.</summary>
    public void Integrate(GpsInstant from, GpsInstant to, ref Reach reach)
    {
        ref readonly var start = ref CellOf(from, from);
        ref readonly var end = ref CellOf(to, from);
        var (intoStart, intoEnd) = ((from - start.Start).Seconds, (to - end.Start).Seconds);
        for (var i = 0; i < DoseGains; i++)
        {
            var before = start.OnceAfter(i, intoStart);
            reach.Frequency[i] = end.OnceAfter(i, intoEnd) - before;
            reach.Phase[i] = end.TwiceAfter(i, intoEnd) - start.TwiceAfter(i, intoStart) - before * reach.Seconds;
        }

        reach.Phase[DoseGains] = end.OnceAfter(DoseGains, intoEnd) - start.OnceAfter(DoseGains, intoStart);
    }

    public void Clear()
    {
        _cells.Clear();
        (_mean, _meanCount) = (default, 0);
    }

    public void Transfer(ref StateCodec codec)
    {
        _cells.Transfer(ref codec);
        codec.Value(ref _mean);
        codec.Count(ref _meanCount, MinutesInTheMean);
    }

    private static Duration CellLength => Duration.FromSeconds(CellSeconds);

    private ref readonly Cell CellOf(GpsInstant time, GpsInstant origin)
    {
        if (_cells.Count > 0 && (time - _cells[0].Start).Seconds / CellSeconds is var minutes && minutes < _cells.Count)
        {
            return ref _cells[Math.Max((int)minutes, 0)];
        }

        _beyond = _cells.Count == 0 ? new Cell { Start = origin } : _cells.Newest.At(_cells.Newest.Start + CellLength);
        _beyond.Rate = _mean;
        return ref _beyond;
    }

    private void Append(GpsInstant now, in OrbitTrack orbit)
    {
        var cell = _cells.Count == 0 ? new Cell { Start = now } : _cells.Newest.At(_cells.Newest.Start + CellLength);
        var (latitude, longitude) = orbit.GroundPoint(cell.Start + CellLength / 2);
        cell.Rate[0] = dose.At(latitude, longitude, out var north, out var east);
        cell.Rate[1] = cell.Rate[0] * north;
        cell.Rate[2] = cell.Rate[0] * east;
        cell.Rate[DoseGains] = doseRate.At(latitude, longitude, out _, out _);
        _cells.Add(cell);
        _meanCount = Math.Min(_meanCount + 1, MinutesInTheMean);
        for (var i = 0; i < Inputs; i++)
        {
            _mean[i] += (cell.Rate[i] - _mean[i]) / _meanCount;
        }
    }

    private void Reintegrate()
    {
        (_cells[0].Once, _cells[0].Twice) = (default, default);
        for (var i = 1; i < _cells.Count; i++)
        {
            _cells[i] = _cells[i - 1].At(_cells[i].Start) with { Rate = _cells[i].Rate };
        }
    }

    private struct Cell
    {
        public GpsInstant Start;
        public InlineArray4<double> Rate;
        public InlineArray4<double> Once;
        public InlineArray4<double> Twice;

        public readonly double OnceAfter(int input, double seconds) => Once[input] + Rate[input] * seconds;

        public readonly double TwiceAfter(int input, double seconds) => Twice[input] + (Once[input] + Rate[input] * seconds / 2) * seconds;

        public readonly Cell At(GpsInstant time)
        {
            var (later, seconds) = (this, (time - Start).Seconds);
            later.Start = time;
            for (var i = 0; i < Inputs; i++)
            {
                (later.Once[i], later.Twice[i]) = (OnceAfter(i, seconds), TwiceAfter(i, seconds));
            }

            return later;
        }
    }
}
