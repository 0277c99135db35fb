using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static LeoClock.Prediction.LaneMath;
using InputValues = System.Runtime.CompilerServices.InlineArray16<double>;

namespace LeoClock.Prediction;

/// <summary>
/// The phase that each radiation input will have added, at every second minute of the next two hours.
/// Each new row at the far end comes from the orbit as known by now, so no later position is used.
/// </summary>
internal struct RadiationTable(ProfilePatches patches)
{
    private const int RowCount = 64;
    private const double RowSeconds = 120;

    // A cubic goes through four rows.
    private const int Stencil = 4;

    // After a start or a gap the table fills over several samples, so that no one step pays for it all.
    private const int ExtraRowsPerSample = 3;
    private const int MostRowsPerSample = 9;

    // Past the table, the mean exposure of about a day stands in.
    private const int RowsInTheMean = 720;

    private readonly ProfilePatches _patches = patches;
    private StoredRows _storedRows;
    private RingPlaces _places;
    private FarEnd _end;
    private GpsInstant _firstRowTime;
    private int _rowsInMean;

    /// <summary>False until positions have shown a low orbit. Every input is zero until then.</summary>
    public readonly bool IsStarted => _places.Count > 0;

    // Two positions a minute apart must not be carried further than this.
    private static Duration OrbitLife => Duration.FromHours(12);

    private static Duration RowLength => Duration.FromSeconds(RowSeconds);

    [UnscopedRef]
    private Ring<InputValues> Rows => new(_storedRows, ref _places);

    private GpsInstant LastRowTime => _firstRowTime + RowLength * (_places.Count - 1);

    /// <summary>Moves the table up to <paramref name="now"/>.</summary>
    public void Advance(GpsInstant now, in OrbitTrack orbit)
    {
        if (!IsStarted && !orbit.IsLow)
        {
            return;
        }

        var passed = DropRowsBefore(now);
        var room = Math.Min(passed + ExtraRowsPerSample, MostRowsPerSample);
        for (var added = 0; added < room && !Rows.IsFull; added++)
        {
            AppendRow(now, orbit);
        }
    }

    /// <summary>Each input's phase at <paramref name="time"/>, from an arbitrary start: only differences count.</summary>
    public void PhaseAt(GpsInstant time, Span<double> phase)
    {
        var place = (time - _firstRowTime).Seconds / RowSeconds;
        if (place > _places.Count - 1)
        {
            Extrapolate((time - LastRowTime).Seconds, phase);
            return;
        }

        var cubic = new Cubic(place, _places.Count);
        ref var a = ref Row(cubic.FirstRow);
        ref var b = ref Row(cubic.FirstRow + 1);
        ref var c = ref Row(cubic.FirstRow + 2);
        ref var d = ref Row(cubic.FirstRow + 3);
        ref var result = ref phase[..Inputs.Count].AsLanes()[0];
        var (weightOfA, weightOfC, weightOfD) = (All(cubic.A), All(cubic.C), All(cubic.D));
        for (nint i = 0; i < Inputs.Count / Width; i++)
        {
            var second = At(ref b, i);
            var sum = (At(ref a, i) - second) * weightOfA;
            sum = MultiplyAdd(At(ref c, i) - second, weightOfC, sum);
            At(ref result, i) = second + MultiplyAdd(At(ref d, i) - second, weightOfD, sum);
        }
    }

    /// <summary>The same for one input, and only roughly. Past the table it holds for a prompt input alone.</summary>
    public double RoughPhaseAt(GpsInstant time, int input)
    {
        var place = Math.Max((time - _firstRowTime).Seconds / RowSeconds, 0);
        if (place >= _places.Count - 1)
        {
            return Rows.Newest[input] + _end.MeanExposure[input] * (time - LastRowTime).Seconds;
        }

        var row = (int)place;
        return double.Lerp(Rows[row][input], Rows[row + 1][input], place - row);
    }

    public void Clear()
    {
        Rows.Clear();
        _end = default;
        _rowsInMean = 0;
    }

    public void Transfer(ref StateCodec codec)
    {
        codec.Count(ref _places.Count, RowCount);
        for (var row = 0; row < _places.Count; row++)
        {
            codec.Values(Rows[row]);
        }

        codec.Values(_end.Level);
        codec.Values(_end.MeanExposure);
        codec.Value(ref _firstRowTime);
        codec.Count(ref _rowsInMean, RowsInTheMean);
        if (_places.Count < Stencil)
        {
            // Only a damaged checkpoint has some rows, yet too few to interpolate.
            Rows.Clear();
        }
    }

    /// <summary>Starts from the mean exposures of the first inputs, over so many rows.</summary>
    public void StartFromMean(ReadOnlySpan<double> exposures, int rows)
    {
        exposures.CopyTo(_end.MeanExposure);
        _rowsInMean = Math.Min(rows, RowsInTheMean);
    }

    /// <summary>Fills the whole table at once.</summary>
    public void Refill(GpsInstant now, in OrbitTrack orbit)
    {
        for (var pass = 0; pass < RowCount / ExtraRowsPerSample + 1; pass++)
        {
            Advance(now, orbit);
        }
    }

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Lanes Row(int index) =>
        ref Unsafe.As<InputValues, Lanes>(ref _storedRows[(_places.First + index) & (RowCount - 1)]);

    // Keeps one row before that of now, for the cubic. Returns how many were dropped.
    private int DropRowsBefore(GpsInstant now)
    {
        var passed = IsStarted ? (now - _firstRowTime).Seconds / RowSeconds - 1 : RowCount;
        if (passed > _places.Count - 1)
        {
            StartAt(now);
            return 0;
        }

        var dropped = Math.Max((int)passed, 0);
        for (var row = 0; row < dropped; row++)
        {
            Rows.RemoveOldest();
        }

        _firstRowTime += RowLength * dropped;
        return dropped;
    }

    private void StartAt(GpsInstant now)
    {
        if (IsStarted)
        {
            _end.Level = Extrapolate((now - LastRowTime).Seconds, stackalloc double[Inputs.Count]);
        }

        Rows.Clear();
        Rows.Add(default);
        _firstRowTime = now;
    }

    private void AppendRow(GpsInstant now, in OrbitTrack orbit)
    {
        var exposures = _end.MeanExposure;
        if (orbit.IsLow && now - orbit.Time < OrbitLife)
        {
            Inputs.Expose(orbit.PositionAt(LastRowTime + RowLength / 2), _patches, exposures);
            _rowsInMean = Math.Min(_rowsInMean + 1, RowsInTheMean);
        }

        var row = Rows.Newest;
        var meanGain = 1.0 / Math.Max(_rowsInMean, 1);
        for (var input = 0; input < Inputs.Count; input++)
        {
            _end.MeanExposure[input] += meanGain * (exposures[input] - _end.MeanExposure[input]);
            var recovery = Inputs.RecoverySeconds[input];
            if (recovery == 0)
            {
                row[input] += exposures[input] * RowSeconds;
                continue;
            }

            // The trapezoidal rule for d(level)/dt = exposure - level / recovery.
            var before = _end.Level[input];
            var loss = RowSeconds / (2 * recovery);
            _end.Level[input] = (before * (1 - loss) + exposures[input] * RowSeconds) / (1 + loss);
            row[input] += (before + _end.Level[input]) * (RowSeconds / 2);
        }

        Rows.Add(row);
    }

    // So many seconds past the last row, with each input relaxing towards what its mean exposure sustains.
    // Returns the levels there.
    private InputValues Extrapolate(double seconds, Span<double> phase)
    {
        InputValues level = default;
        for (var input = 0; input < Inputs.Count; input++)
        {
            var recovery = Inputs.RecoverySeconds[input];
            if (recovery == 0)
            {
                phase[input] = Rows.Newest[input] + _end.MeanExposure[input] * seconds;
                continue;
            }

            var steady = _end.MeanExposure[input] * recovery;
            var excess = _end.Level[input] - steady;
            var kept = Math.Exp(-seconds / recovery);
            phase[input] = Rows.Newest[input] + steady * seconds + excess * recovery * (1 - kept);
            level[input] = steady + excess * kept;
        }

        return level;
    }

    [InlineArray(RowCount)]
    private struct StoredRows
    {
        private InputValues _first;
    }

    /// <summary>What is known at the last row.</summary>
    private struct FarEnd
    {
        /// <summary>The frequency that each recovering input holds, per unit of its gain.</summary>
        public InputValues Level;
        public InputValues MeanExposure;
    }

    /// <summary>Lagrange's weights of four rows. The second's is what the others leave of 1.</summary>
    private readonly struct Cubic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Cubic(double place, int rows)
        {
            FirstRow = Math.Clamp((int)place - 1, 0, rows - Stencil);
            var u = place - (FirstRow + 1);
            A = -u * (u - 1) * (u - 2) / 6;
            C = -(u + 1) * u * (u - 2) / 2;
            D = (u + 1) * u * (u - 1) / 6;
        }

        public int FirstRow { get; }

        public double A { get; }

        public double C { get; }

        public double D { get; }
    }
}
