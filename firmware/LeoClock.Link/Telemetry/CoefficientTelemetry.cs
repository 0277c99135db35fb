using System.Runtime.CompilerServices;
using LeoClock.Prediction;

namespace LeoClock.Link;

public struct CoefficientTelemetry : IPacket
{
    private InlineArray8<PeriodicTerm> _terms;

    public CoefficientTelemetry(ModelKind model, ModelCoefficients coefficients, ReadOnlySpan<PeriodicTerm> terms)
    {
        Model = model;
        Coefficients = coefficients;
        terms.CopyTo(_terms);
    }

    public readonly PacketId Id => PacketId.Coefficients;

    public readonly string Summary => "The model as a0 + a1 t + a2 t^2 plus sine * sin(2 pi t / period) + cosine * cos(2 pi t / period) for each term.";

    public ModelKind Model { get; private set; }

    public ModelCoefficients Coefficients { get; private set; }

    public readonly PeriodicTerm Term(int index) => _terms[index];

    public void Describe(FieldCodec fields)
    {
        Model = fields.Choice("model", Model, "The model in use.");
        Coefficients = new ModelCoefficients(
            fields.Instant("epoch", Coefficients.Epoch, "Where t is zero."),
            fields.Real("a0", "ns", Coefficients.A0, "The constant."),
            fields.Real("a1", "ns/s", Coefficients.A1, "The linear coefficient."),
            fields.Real("a2", "ns/s^2", Coefficients.A2, "The quadratic coefficient."),
            fields.Byte("terms", Coefficients.TermCount, "How many periodic terms are in use. A stage that lacks history has none."));
        for (var i = 0; i < ModelCoefficients.MostTerms; i++)
        {
            _terms[i] = new PeriodicTerm(
                fields.Duration("period", _terms[i].Period, "The term's period.", i + 1),
                fields.Real("sine", "ns", _terms[i].Sine, "Its sine amplitude.", i + 1),
                fields.Real("cosine", "ns", _terms[i].Cosine, "Its cosine amplitude.", i + 1));
        }
    }
}
