using LeoClock.Prediction;

namespace LeoClock.Reports;

/// <summary>The manual's page of profile keys. Their meanings are here, so that the firmware stays small.</summary>
public static class ProfileReference
{
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["name"] = "The profile's name in results.",
        ["model"] = "The forecasting model.",
        ["orbit_period"] = "The orbit's period; 0 where unknown.",
        ["window_horizons"] = "The horizons that the windows belong to. Between them a window follows a power law.",
        ["windows"] = "The fit windows of linear, quadratic and staged, from Wang et al. (2024).",
        ["degree"] = "The degree of staged's last fit.",
        ["long_span"] = "The history for long terms and drift.",
        ["long_terms"] = "How many long periods staged searches for.",
        ["long_periods"] = "Periods in place of that search, and in quadratic-periodic in place of the orbit's.",
        ["orbit_span"] = "The history for staged's orbital terms; at least two revolutions are taken.",
        ["weighted_span"] = "The history of weighted-linear.",
        ["offset_span"] = "The history for mixed-interval's offset.",
        ["rate_span"] = "The history for mixed-interval's rate.",
        ["quadratic_periodic_start"] = "fit forecasts the fitted curve as it is, as the papers do.",
        ["filter_white_phase"] = "The first filter's white noise of the solutions, in ns.",
        ["filter_phase_wander"] = "Its correlated noise of the solutions, in ns.",
        ["filter_phase_wander_time"] = "How long that noise lasts.",
        ["filter_white_frequency"] = "Its white frequency noise, in ns/√s: 1e9 times the Allan deviation at 1 s.",
        ["filter_frequency_wander"] = "Its frequency noise that dies away, in ns/s.",
        ["filter_frequency_wander_time"] = "How long that noise lasts.",
        ["filter_frequency_walk"] = "Its random walk of frequency, in ns/s/√s.",
        ["filter_drift"] = "How large it lets the drift be, in ns/s².",
        ["filter_orbit_amplitude"] = "How large it lets the term of once a revolution be, in ns.",
        ["filter_orbit_walk"] = "That term's walk, in ns/√s.",
        ["filter_long_amplitude"] = "How large it lets the long term be, in ns.",
        ["filter_long_walk"] = "That term's walk, in ns/√s.",
        ["filter_sensitivity"] = "How strongly it lets the clock answer radiation and heat; 1 suits quartz.",
        ["filter_long_period"] = "The period of every filter's long term; 0 for none.",
        ["filter_caution"] =
            "How strongly steady filters are favoured beyond 2 h. Above 0, filters for atomic clocks "
            + "replace the geomagnetic ones, which harms quartz.",
        ["anomaly_dose"] = "Where radiation changes the frequency for good.",
        ["anomaly_dose_rate"] = "Where it changes the frequency only while it lasts.",
        ["message_interval"] = "How long a broadcast message is fitted for.",
        ["holdover_after"] = "The age of data at which holdover begins; 0 for three sampling intervals.",
        ["invalid_after"] = "The age of data at which forecasts turn invalid.",
        ["validity_limit_ns"] = "The two-sigma limit behind valid_for.",
        ["solution_error_ns"] = "The solutions' whole one-sigma error, where samples state none or less.",
        ["solution_error_time"] = "How long a solution's error lasts.",
        ["actuator_gain_error"] = "The one-sigma error of an announced change of rate, as a share of it.",
        ["steer_interval"] = "The time between steering commands.",
        ["steer_time_constant"] = "0 for the tightest offset, longer for a smoother frequency.",
        ["steer_resolution"] = "The actuator's smallest step of fractional frequency; 0 for no limit.",
        ["steer_max_step"] = "The largest change of fractional frequency in one command; 0 for no limit.",
        ["steer_range"] = "The actuator's reach each way, in fractional frequency; 0 for no limit.",
    };

    public static void Write(TextWriter writer)
    {
        var page = new ReferencePage(writer, "Profile keys");
        page.Paragraph("[Profiles](../profiles.md) says how to set them. Noises are standard deviations.");
        var rows = SettingTable.All.Select(setting => new[]
        {
            setting.Key,
            setting.Format(Profiles.Generic),
            Meanings.GetValueOrDefault(setting.Key)
                ?? throw new InputException($"give the key {setting.Key} its meaning in {nameof(ProfileReference)}"),
            setting.Expected,
        });
        page.Table(new Table(["Key", "Generic value", "Meaning", "Takes"], [.. rows]));
    }
}
