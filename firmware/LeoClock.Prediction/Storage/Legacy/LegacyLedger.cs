namespace LeoClock.Prediction;

/// <summary>Reads the error ledger of state versions 1 and 2, whose entries held the model's forecast and then its filters'.</summary>
internal static class LegacyLedger
{
    // The monitor has no record, so it starts far behind the bank.
    private const double MonitorHandicap = 1000;

    /// <summary>Reads the ledger and what followed it, and returns the time of the first sample.</summary>
    public static GpsInstant Read<TModel>(ref StateCodec codec, int version, ref ScoredModel<TModel> scored, int filters)
        where TModel : unmanaged, IClockModel
    {
        ref var ledger = ref scored.Ledger;
        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            ReadCounts(ref codec, version, ref ledger.Edit(rung));
        }

        for (var slot = 0; slot < ErrorLedger.Rungs * Rung.Slots; slot++)
        {
            codec.Value(ref ledger.Edit(slot / Rung.Slots).Targets[slot % Rung.Slots]);
        }

        for (var slot = 0; slot < ErrorLedger.Rungs * Rung.Slots; slot++)
        {
            ReadEntry(ref codec, ledger.Edit(slot / Rung.Slots).Forecasts[slot % Rung.Slots], filters, 1);
        }

        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            var meanSquare = ReadEntry(ref codec, ledger.Edit(rung).MeanSquares, filters, MonitorHandicap);
            ledger.Edit(rung).ByExposure = ErrorsByExposure.Of(meanSquare, ledger[rung].Scored);
        }

        if (version == 2)
        {
            ReadExposures(ref codec, ref ledger);
        }

        codec.Value(ref scored.Start);
        codec.Skip(version == 1 ? sizeof(double) : sizeof(int));
        scored.HasPoint = scored.Start != GpsInstant.Never;
        return scored.Start;
    }

    private static void ReadCounts(ref StateCodec codec, int version, ref Rung rung)
    {
        codec.Value(ref rung.NextOrigin);
        codec.Value(ref rung.Horizon);
        rung.ScoredHorizon = rung.Horizon;
        if (version == 2)
        {
            codec.Value(ref rung.ScoredHorizon);
        }

        codec.Count(ref rung.First, Rung.Slots - 1);
        codec.Count(ref rung.Waiting, Rung.Slots);
        codec.Count(ref rung.Scored, Rung.MostScored);
        codec.Skip(version == 2 ? sizeof(int) : 0);
    }

    private static double ReadEntry(ref StateCodec codec, scoped Span<Lanes> lanes, int filters, double ofTheMonitor)
    {
        var entry = lanes.AsDoubles();
        codec.Value(ref entry[ErrorLedger.Blend]);
        codec.Values(entry[..filters]);
        entry[ErrorLedger.Bank] = entry[ErrorLedger.Blend];
        entry[ErrorLedger.Monitor] = entry[ErrorLedger.Blend] * ofTheMonitor;
        return entry[ErrorLedger.Blend];
    }

    private static void ReadExposures(ref StateCodec codec, ref ErrorLedger ledger)
    {
        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            codec.Values(ledger.Edit(rung).Exposures);
        }

        Span<double> means = stackalloc double[4];
        for (var rung = 0; rung < ErrorLedger.Rungs; rung++)
        {
            codec.Values(means);
            ledger.Edit(rung).ByExposure = ErrorsByExposure.Of(means[0], means[1], means[2], means[3]);
        }
    }
}
