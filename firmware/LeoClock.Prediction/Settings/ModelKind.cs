namespace LeoClock.Prediction;

/// <summary>The models. <see cref="ModelNames"/> has their names in profiles and on the command line.</summary>
public enum ModelKind : byte
{
    /// <summary>The last value.</summary>
    Hold = 0,

    /// <summary>A line through a window that depends on the horizon.</summary>
    Linear = 1,

    /// <summary>A parabola through a window that depends on the horizon.</summary>
    Quadratic = 2,

    /// <summary>Long terms, orbital terms and a line, fitted in turn (Wang et al. 2024).</summary>
    Staged = 3,
}
