namespace LeoClock.Prediction;

/// <summary>Reads the fitted models of state versions 1 and 2, each of which stored only its own parts.</summary>
internal static class LegacyFittedModel
{
    /// <summary>Returns the time of the first sample.</summary>
    public static GpsInstant Read(ref StateCodec codec, int version, ref ScoredModel<FittedModel> scored, Duration interval)
    {
        ref var model = ref scored.Model;
        model.Interval = interval;
        if (model.Settings.Kind == ModelKind.Hold)
        {
            Curve held = default;
            held.Transfer(ref codec);
            model.History.Add(new NormalPoint { Time = held.Epoch, Offset = held.A0, Weight = 1 });
        }
        else
        {
            model.History.Transfer(ref codec);
            ReadFits(ref codec, version, ref model);
        }

        return LegacyLedger.Read(ref codec, version, ref scored, filters: 0);
    }

    private static void ReadFits(ref StateCodec codec, int version, ref FittedModel model)
    {
        switch (model.Settings.Kind, version)
        {
            case (ModelKind.WeightedLinear, _):
                codec.Value(ref model.Interval);
                break;
            case (ModelKind.QuadraticPeriodic, 1):
                model.QuadraticPeriodic.Fitted.Transfer(ref codec);
                break;
            case (ModelKind.QuadraticPeriodic, _):
                var isStale = false;
                model.QuadraticPeriodic.Fitted.Transfer(ref codec);
                model.Orbit.Transfer(ref codec);
                codec.Value(ref isStale);
                model.QuadraticPeriodic.IsCurrent = !isStale;
                break;
            case (ModelKind.Staged, _):
                model.Staged.Background.Transfer(ref codec);
                codec.Value(ref model.Staged.RefitTime);
                if (version == 2)
                {
                    // A refit that was under way is dropped.
                    Curve unfinished = default;
                    unfinished.Transfer(ref codec);
                    unfinished.Transfer(ref codec);
                    model.Orbit.Transfer(ref codec);
                    codec.Skip(2 * sizeof(int));
                }

                break;
        }
    }
}
