using static LeoClock.Prediction.States;

namespace LeoClock.Prediction;

/// <summary>Reads the filter bank of state versions 1 and 2, which took every sample.</summary>
internal static class LegacyAdaptiveModel
{
    private const int WeightBytes = 2 * ErrorLedger.Rungs * FilterDesigns.Count * sizeof(double);

    // A filter that version 1 lacked starts with the first one's record, but worse, so that it must earn its weight.
    private const double NewFilterHandicap = 1.5;

    /// <summary>Returns the time of the first sample, and puts the monitor on the bank's track.</summary>
    public static GpsInstant Read(
        ref StateCodec codec, int version, ref ScoredModel<AdaptiveModel> scored, ref ClockFilter monitor)
    {
        ref var model = ref scored.Model;
        if (version == 1)
        {
            ReadVersion1(ref codec, ref model);
        }
        else
        {
            ReadVersion2(ref codec, ref model);
        }

        var start = LegacyLedger.Read(ref codec, version, ref scored, FilterDesigns.Count);
        var hasNewFilters = version == 1 && model.Bank.NoiseOf(FilterDesigns.Groups - 1).StateCount == MostStates;
        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            Migrate(ref scored.Ledger.Edit(rung), hasNewFilters);
        }

        if (model.HasPoint && !codec.Failed)
        {
            model.Learn(scored.Ledger);
            (monitor.Phase, monitor.Rate, _) = model.Predict(model.Time, model.Time);
            monitor.Drift = 2 * model.CurveFor(model.Time).A2;
        }

        return start;
    }

    // Horizons under a normal point's length are the monitor's now.
    private static void Migrate(ref Rung rung, bool hasNewFilters)
    {
        const int Last = FilterDesigns.Groups - 1;
        rung = rung.Horizon < AdaptiveModel.NormalPointSeconds / 2 + 1 ? default : rung;
        for (var slot = 0; hasNewFilters && slot < Rung.Slots; slot++)
        {
            rung.Forecasts[slot][Last] = LaneMath.All(rung.Forecasts[slot][0][0]);
            rung.MeanSquares[Last] = LaneMath.All(rung.MeanSquares[0][0] * NewFilterHandicap);
        }
    }

    private static void ReadVersion2(ref StateCodec codec, ref AdaptiveModel model)
    {
        codec.Value(ref model.Points);
        codec.Skip(sizeof(long));
        codec.Value(ref model.Time);
        codec.Value(ref model.Offset);
        codec.Skip(sizeof(double));
        codec.Value(ref model.OrbitRate);
        codec.Skip(2 * sizeof(double));
        model.Holdover.Transfer(ref codec);
        model.SlowNoise.Transfer(ref codec);
        codec.Skip(WeightBytes + sizeof(double) + sizeof(int));
        model.Environment.Radiation.Transfer(ref codec);
        codec.Skip((Inputs.Count + 2) * sizeof(double));
        model.Environment.TransferPlace(ref codec);
        for (var group = 0; group < FilterDesigns.Groups; group++)
        {
            // A group without gains stored its state only once.
            var storage = model.Bank.StorageOf(group);
            var states = model.Bank.NoiseOf(group).StateCount;
            codec.Values(storage[(states > FirstGain ? 0 : states)..].AsDoubles());
            storage.Slice(states, states > FirstGain ? 0 : states).CopyTo(storage);
        }
    }

    private static void ReadVersion1(ref StateCodec codec, ref AdaptiveModel model)
    {
        const int SlowNoiseBytes = sizeof(int) + 6 * sizeof(double);
        codec.Value(ref model.Points);
        codec.Skip(2 * sizeof(long));
        codec.Value(ref model.Time);
        codec.Value(ref model.Offset);
        codec.Skip(2 * sizeof(double) + SlowNoiseBytes + WeightBytes + sizeof(int));
        ReadEnvironmentOfVersion1(ref codec, ref model.Environment);
        model.OrbitRate = model.Environment.OrbitRate;
        for (var filter = 0; filter < FilterDesigns.Count; filter++)
        {
            ReadFilterOfVersion1(ref codec, ref model, filter);
        }

        // Version 1 had atomic clocks where the geomagnetic filters now are. Those start from the profile's filter.
        const int Last = FilterDesigns.Groups - 1;
        if (model.Bank.NoiseOf(Last).StateCount == MostStates)
        {
            model.Bank[Last].Start();
            for (var state = 0; state < FirstGain; state++)
            {
                CopyState(ref model.Bank, state, to: Last);
            }
        }

        for (var group = 0; group < FilterDesigns.Groups; group++)
        {
            var states = model.Bank.NoiseOf(group).StateCount;
            model.Bank.StorageOf(group)[..states].CopyTo(model.Bank.StorageOf(group)[states..]);
        }
    }

    // Its radiation table held only the patches, by the minute. Their mean exposures are kept.
    private static void ReadEnvironmentOfVersion1(ref StateCodec codec, ref EnvironmentModel environment)
    {
        const int DoublesPerMinute = 13;
        var minutes = 0;
        codec.Count(ref minutes, most: 128);
        codec.Skip(minutes * DoublesPerMinute * sizeof(double));
        Span<double> means = stackalloc double[Inputs.PatchDoseRate + 1];
        codec.Values(means);
        codec.Count(ref minutes, most: 24 * 60);
        environment.Radiation.StartFromMean(means, rows: minutes / 2);
        environment.Orbit.Transfer(ref codec);

        var (hasTemperature, firstReading) = (false, 0.0);
        codec.Value(ref hasTemperature);
        codec.Skip(sizeof(long) - 1);
        codec.Value(ref firstReading);
        if (hasTemperature)
        {
            environment.Temperature.Screen.Start(firstReading);
        }

        environment.Temperature.TransferFit(ref codec);
        environment.TransferEpoch(ref codec);
        environment.RefillRadiation();
    }

    // All had the patches' gains, and the phase was absolute. Each state has its estimate, D's element and U's column.
    private static void ReadFilterOfVersion1(ref StateCodec codec, ref AdaptiveModel model, int filter)
    {
        const int StatesInVersion1 = 16;
        var (group, lane) = Math.DivRem(filter, LaneMath.Width);
        var estimates = model.Bank.StorageOf(group);
        var covariance = CovarianceOf(ref model.Bank, group);
        Span<double> stored = stackalloc double[2 + StatesInVersion1];
        for (var state = 0; state < StatesInVersion1; state++)
        {
            codec.Values(stored[..(2 + state)]);
            stored[2 + state] = 1;
            if (state < covariance.Diagonal.Length)
            {
                estimates[state].Lane(lane) = stored[0] - (state == Phase ? model.Offset : 0);
                covariance.Diagonal[state].Lane(lane) = stored[1];
                for (var row = 0; row <= state; row++)
                {
                    covariance.Column(state)[row].Lane(lane) = stored[2 + row];
                }
            }
        }
    }

    // Gives a group's four filters what the profile's filter knows of one state.
    private static void CopyState(ref FilterBank bank, int state, int to)
    {
        var from = CovarianceOf(ref bank, 0);
        var covariance = CovarianceOf(ref bank, to);
        bank.StorageOf(to)[state] = LaneMath.All(bank.StorageOf(0)[state][0]);
        covariance.Diagonal[state] = LaneMath.All(from.Diagonal[state][0]);
        for (var row = 0; row < state; row++)
        {
            covariance.Column(state)[row] = LaneMath.All(from.Column(state)[row][0]);
        }
    }

    private static Covariance CovarianceOf(ref FilterBank bank, int group)
    {
        var states = bank.NoiseOf(group).StateCount;
        return new Covariance(bank.StorageOf(group)[(2 * states)..], states, direction: []);
    }
}
