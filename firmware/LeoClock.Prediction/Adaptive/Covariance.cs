using System.Runtime.CompilerServices;
using static LeoClock.Prediction.LaneMath;
using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>
/// The covariances of four filters, as U D Uᵀ (Bierman 1977), which rounding can't make indefinite,
/// though a first variance is 1e20 times a later one. U is upper triangular, with ones on its diagonal.
/// The loops go by reference, since checking each index costs a third more.
/// </summary>
/// <param name="storage">D and then U: <see cref="LanesFor"/> long.</param>
/// <param name="direction">Room to work in, for all states but the gains.</param>
internal readonly ref struct Covariance(Span<Lanes> storage, int states, Span<Lanes> direction)
{
    // A column of U holds at least the states that the transition mixes, so that one routine moves them all.
    private const int ShortestColumn = Drift + 1;

    private readonly Span<Lanes> _d = storage[..states];
    private readonly Span<Lanes> _u = storage[states..];
    private readonly Span<Lanes> _direction = direction;

    /// <summary>D: each state's variance, were the later states known.</summary>
    public Span<Lanes> Diagonal => _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> Column(int state) => _u.Slice(ColumnStart(state), ColumnLength(state));

    public static int LanesFor(int states) => states + ColumnStart(states);

    public void Start(ReadOnlySpan<Lanes> variances)
    {
        variances.CopyTo(_d);
        _u.Clear();
        for (var state = 0; state < _d.Length; state++)
        {
            Column(state)[state] = Lanes.One;
        }
    }

    /// <summary>Applies the transition to U. That leaves the wander states' decays on its diagonal, and they move into D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Propagate(Transition transition)
    {
        ref var column = ref _u[ShortestColumn];
        var count = _d.Length;
        for (var state = PhaseWander; state < count; state++)
        {
            transition.Apply(ref column, gains: state + 1 - FirstGain);
            column = ref Unsafe.Add(ref column, ColumnLength(state));
        }

        var phaseWander = Column(PhaseWander);
        _d[PhaseWander] *= phaseWander[PhaseWander] * phaseWander[PhaseWander];
        phaseWander[Phase] /= phaseWander[PhaseWander];
        phaseWander[PhaseWander] = Lanes.One;

        var frequencyWander = Column(FrequencyWander);
        _d[FrequencyWander] *= frequencyWander[FrequencyWander] * frequencyWander[FrequencyWander];
        frequencyWander[Phase] /= frequencyWander[FrequencyWander];
        frequencyWander[PhaseWander] /= frequencyWander[FrequencyWander];
        frequencyWander[FrequencyWander] = Lanes.One;
    }

    /// <summary>Adds noise on a state that also reaches the phase by a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNoise(int state, Lanes variance, Lanes toPhase = default)
    {
        // The direction is 1 at the state and 0 above it, but for the phase. So its first column needs no products with it.
        ref var direction = ref _direction[0];
        ref var column = ref _u[ColumnStart(state)];
        var pull = Absorb(ref _d[state], ref variance, along: Lanes.One);
        for (var row = 0; row < state; row++)
        {
            var left = (row == Phase ? toPhase : Lanes.Zero) - At(ref column, row);
            At(ref direction, row) = left;
            At(ref column, row) = MultiplyAdd(pull, left, At(ref column, row));
        }

        AddAlongDirection(state - 1, variance);
    }

    /// <summary>Adds one noise to two neighbouring states, by a factor for each.</summary>
    public void AddNoise(int first, double toFirst, double toSecond, Lanes variance)
    {
        _direction[..first].Clear();
        _direction[first] = All(toFirst);
        _direction[first + 1] = All(toSecond);
        AddAlongDirection(first + 1, variance);
    }

    /// <summary>Bierman's update, for a sample of the phase, its wander and the periodic terms.</summary>
    /// <param name="variance">The sample's.</param>
    /// <param name="gain">Takes the Kalman gain, times the innovation's variance.</param>
    /// <returns>One over the innovation's variance.</returns>
    public Lanes Measure(in InlineArray6<double> waves, Lanes variance, scoped Span<Lanes> gain)
    {
        // What the sample sees of each column. It takes the gain's place until the gain has come that far.
        ref var seen = ref gain[.._d.Length][0];
        Observe(waves, ref seen);

        ref var d = ref _d[0];
        ref var column = ref _u[0];
        var inverse = Lanes.One / variance;
        nint count = _d.Length;
        for (nint j = 0; j < count; j++)
        {
            var f = At(ref seen, j);
            var weighted = d * f;
            var pull = -f * inverse;
            var before = variance;
            variance = MultiplyAdd(f, weighted, variance);
            inverse = Lanes.One / variance;
            d *= before * inverse;
            At(ref seen, j) = weighted;
            Mix(ref column, ref seen, j, pull, weighted);
            d = ref At(ref d, 1);
            column = ref At(ref column, ColumnLength((int)j));
        }

        return inverse;
    }

    // Adds noise that lies so far along a state to its element of D. Returns the factor by which its column of U moves,
    // and leaves the variance that the earlier states must still take.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Absorb(ref Lanes d, ref Lanes variance, Lanes along)
    {
        var before = d;
        var after = MultiplyAdd(variance * along, along, before);
        var share = variance / after;
        d = after;
        variance = share * before;
        return along * share;
    }

    // The bank's innermost loop, two rows at a time: a column of U and the gain so far each take a multiple of the other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mix(ref Lanes u, ref Lanes k, nint rows, Lanes pull, Lanes weighted)
    {
        for (; rows >= 2; rows -= 2)
        {
            MixRow(ref u, ref k, pull, weighted);
            MixRow(ref At(ref u, 1), ref At(ref k, 1), pull, weighted);
            u = ref At(ref u, 2);
            k = ref At(ref k, 2);
        }

        if (rows == 1)
        {
            MixRow(ref u, ref k, pull, weighted);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MixRow(ref Lanes u, ref Lanes k, Lanes pull, Lanes weighted)
    {
        var (oldU, oldK) = (u, k);
        u = MultiplyAdd(pull, oldK, oldU);
        k = MultiplyAdd(oldU, weighted, oldK);
    }

    // Agee and Turner's rank-one update, for a direction that ends at this state.
    private void AddAlongDirection(int last, Lanes variance)
    {
        ref var direction = ref _direction[0];
        ref var d = ref _d[last];
        ref var column = ref _u[ColumnStart(last)];
        for (nint j = last; j > Phase; j--)
        {
            var along = At(ref direction, j);
            var pull = Absorb(ref d, ref variance, along);
            var against = -along;
            ref var end = ref At(ref column, j);
            ref var u = ref column;
            ref var rest = ref direction;
            do
            {
                var old = u;
                var left = MultiplyAdd(against, old, rest);
                rest = left;
                u = MultiplyAdd(pull, left, old);
                u = ref At(ref u, 1);
                rest = ref At(ref rest, 1);
            }
            while (Unsafe.IsAddressLessThan(ref u, ref end));
            d = ref Unsafe.Subtract(ref d, 1);
            column = ref Unsafe.Subtract(ref column, ColumnLength((int)j - 1));
        }

        d += variance * direction * direction;
    }

    private void Observe(in InlineArray6<double> waves, ref Lanes seen)
    {
        ref var column = ref _u[0];
        for (var state = 0; state < FirstGain - 1; state++)
        {
            var sum = column + At(ref column, PhaseWander);
            for (var wave = 0; wave <= state - FirstWave; wave++)
            {
                sum = MultiplyAdd(At(ref column, FirstWave + wave), All(waves[wave]), sum);
            }

            At(ref seen, state) = sum;
            column = ref At(ref column, ColumnLength(state));
        }

        var periodic = new PeriodicSum(waves);
        for (nint state = FirstGain - 1; state < _d.Length; state++)
        {
            At(ref seen, state) = periodic.AddTo(column + At(ref column, PhaseWander), ref column);
            column = ref At(ref column, state + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ColumnLength(int state) => state < ShortestColumn ? ShortestColumn : state + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ColumnStart(int state)
    {
        const int Padding = ShortestColumn * (ShortestColumn - 1) / 2;
        return state < ShortestColumn ? state * ShortestColumn : Padding + (state * (state + 1) >> 1);
    }
}
