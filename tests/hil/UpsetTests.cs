using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LeoClock.Flight.Tests;
using static LeoClock.Flight.Tests.Clocks;

namespace LeoClock.Bench.Tests;

/// <summary>
/// Strikes the predictor's memory by reflection, and so also wherever its own walk over the state does not lead.
/// Reflection is why these are not among the tests that run on the device.
/// </summary>
public class UpsetTests
{
    private const BindingFlags Fields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly List<ClockSample> Samples = Series(
            t => 0.01 * t + Wave(t, OrbitSeconds, 1),
            9000,
            interval: 60)
        .WithPositions();

    [Theory]
    [InlineData(ModelKind.Adaptive)]
    [InlineData(ModelKind.Staged)]
    [InlineData(ModelKind.Linear)]
    public void Damage_to_any_one_field_or_array_of_the_predictor_changes_no_forecast(ModelKind model)
    {
        var state = new byte[ClockPredictor.MostStateBytes];
        var length = Settings(model).Fed(Samples[..^3]).Save(state);
        var expected = Outputs(Restored());
        var (places, caught, escaped) = (Places(Restored()).Count, 0, new SortedSet<string>());
        for (var i = 0; i < places; i++)
        {
            var predictor = Restored();
            var (name, strike) = Places(predictor)[i];

            strike();

            if (Record.Exception(() => Assert.Equal(expected, Outputs(predictor))) is not null)
            {
                escaped.Add(name);
            }

            caught += NoticesAnUpset(predictor) ? 1 : 0;
        }

        Assert.True(escaped.Count == 0, string.Join(", ", escaped));
        Assert.InRange(caught, places / 2, places);

        // With settings of its own, since those are struck too.
        ClockPredictor Restored()
        {
            var settings = Profiles.Generic;
            Assert.Null(ProfileText.Apply(ProfileText.Format(Settings(model)), ref settings));
            Assert.True(ClockPredictor.TryRestore(settings, state.AsSpan(0, length), out var predictor));
            predictor.Ahead(60);
            return predictor;
        }
    }

    private static List<Forecast> Outputs(ClockPredictor predictor)
    {
        List<Forecast> forecasts = [predictor.Predict(Samples[^4].Time, Duration.FromSeconds(600))];
        foreach (var sample in Samples[^3..])
        {
            predictor.Add(sample);
            forecasts.Add(predictor.Predict(sample.Time, Duration.FromSeconds(3600)));
        }

        return forecasts;
    }

    // No forecast reads the copies or the settings. Scrubbing and a checkpoint do.
    private static bool NoticesAnUpset(ClockPredictor predictor)
    {
        var scrub = typeof(ClockPredictor).GetMethod("Scrub", Fields).CreateDelegate<Action>(predictor);
        for (var slice = 0; slice < 1000; slice++)
        {
            scrub();
        }

        Assert.NotNull(predictor.Settings);
        return predictor.Upsets > 0;
    }

    // Every field and array of plain data that can be reached from the root, with an action that damages it.
    private static List<(string Name, Action Strike)> Places(object root)
    {
        var places = new List<(string, Action)>();
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        Visit(root, "");
        return places;

        void Visit(object owner, string name)
        {
            if (owner is null or string or Delegate || !seen.Add(owner))
            {
                return;
            }

            if (owner is Array array)
            {
                if (IsPlain(array.GetType().GetElementType()))
                {
                    places.Add((name, () => Strike(array)));
                    return;
                }

                array.Cast<object>().ToList().ForEach(item => Visit(item, name));
                return;
            }

            for (var type = owner.GetType(); type is not null; type = type.BaseType)
            {
                foreach (var field in type.GetFields(Fields))
                {
                    if (IsPlain(field.FieldType))
                    {
                        places.Add(($"{type.Name}.{field.Name}", () => Strike(owner, field)));
                    }
                    else
                    {
                        Visit(field.GetValue(owner), $"{type.Name}.{field.Name}");
                    }
                }
            }
        }
    }

    private static bool IsPlain(Type type) =>
        type.IsPrimitive || (type.IsValueType && type.GetFields(Fields).All(field => IsPlain(field.FieldType)));

    private static void Strike(object owner, FieldInfo field)
    {
        var box = field.GetValue(owner);
        var size = RuntimeHelpers.SizeOf(field.FieldType.TypeHandle);
        Strike(MemoryMarshal.CreateSpan(ref Unsafe.As<StrongBox<byte>>(box).Value, size));
        field.SetValue(owner, box);
    }

    private static void Strike(Array array)
    {
        var size = RuntimeHelpers.SizeOf(array.GetType().GetElementType().TypeHandle);
        Strike(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), size * array.Length));
    }

    // Some high bits of each word, so that whichever part is in use is hit.
    private static void Strike(Span<byte> bytes)
    {
        var random = new Random(1);
        for (var i = bytes.Length < 8 ? 0 : 6; i < bytes.Length; i += 8)
        {
            bytes[i] ^= (byte)(bytes.Length < 8 ? 1 : random.Next(1, 32));
        }
    }
}
