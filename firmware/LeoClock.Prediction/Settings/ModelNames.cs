namespace LeoClock.Prediction;

/// <summary>The models' names in profiles, results and on the command line.</summary>
public static class ModelNames
{
    /// <summary>In the order of <see cref="ModelKind"/>.</summary>
    public static IReadOnlyList<string> All { get; } = ["hold", "linear", "quadratic", "staged", "adaptive", "weighted-linear", "mixed-interval", "quadratic-periodic"];

    public static string Name(this ModelKind model) => (int)model < All.Count ? All[(int)model] : "unknown";

    public static bool TryParse(string name, out ModelKind model)
    {
        for (model = 0; (int)model < All.Count; model++)
        {
            if (model.Name().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
