// The baseline: for each sample, MathNet fits a parabola to the last hour, and six forecasts are read from it.
// The argument is the number of samples.
using System.Globalization;
using MathNet.Numerics;

const int Window = 360;
const double IntervalInHours = 1.0 / Window;
double[] horizonsInSeconds = [30, 60, 300, 600, 1800, 3600];

Control.UseManaged();
Control.UseSingleThread();
var hours = Generate.LinearSpaced(Window, -1 + IntervalInHours, 0);
var offsets = Array.ConvertAll(hours, Clock);
var worstMiss = 0.0;
for (var sample = 1; sample <= int.Parse(args[0], CultureInfo.InvariantCulture); sample++)
{
    var now = sample * IntervalInHours;
    Array.Copy(offsets, 1, offsets, 0, Window - 1);
    offsets[^1] = Clock(now);
    var parabola = Fit.Polynomial(hours, offsets, order: 2);
    foreach (var horizon in horizonsInSeconds)
    {
        var miss = Polynomial.Evaluate(horizon / 3600, parabola) - Clock(now + horizon / 3600);
        worstMiss = Math.Max(worstMiss, Math.Abs(miss));
    }
}

return worstMiss < 1e-3 ? 0 : 1;

static double Clock(double hours) => 36_000 * hours + 7 * hours * hours;
