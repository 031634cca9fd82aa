using PSCurveFit.Compilation;
using PSCurveFit.Equations;
using PSCurveFit.Equations.Quadrature;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>Integrals over the whole of a peak, taken in units of its width so that no scale is special.</summary>
internal sealed class PeakArea(TermSurvey survey, PeakOutline peak)
{
    // The pieces grow by this factor away from the top, so that a steep flank beside a long tail is not passed over.
    private const double Growth = 4;

    // In widths. From here on the tails are one piece each.
    private const double Core = 4;

    // In widths. A term whose values end this near to a landmark is defined only up to it.
    private const double AtLandmark = 1e-6;

    /// <summary>Infinite if it diverges, and NaN if it cannot be worked out.</summary>
    public double Value() =>
        Integrate(peak.Curve.Graph.Value, count: 1, out double[] totals) switch
        {
            QuadratureFault.None => totals[0],
            QuadratureFault.Diverges => Math.Sign(peak.Height) * double.PositiveInfinity,
            _ => double.NaN,
        };

    /// <summary>The area's derivatives by the parameters, by Leibniz's rule. Null if they do not settle.</summary>
    public double[]? Gradient()
    {
        TermGraph graph = peak.Curve.Graph;
        QuadratureFault fault = Integrate(graph.Gradient, graph.Parameters.Length, out double[] totals);
        return fault == QuadratureFault.None ? totals : null;
    }

    private QuadratureFault Integrate(Tape tape, int count, out double[] totals)
    {
        var integrand = new Integrand(peak, tape);
        var quadrature = new AdaptiveQuadrature(integrand, count, exponents: 0, QuadratureEffort.Full);
        List<double> cuts = Cuts();
        for (int i = 1; i < cuts.Count; i++)
        {
            quadrature.Add(cuts[i - 1], cuts[i]);
        }
        var inWidths = new double[count];
        quadrature.Integrate(inWidths);
        totals = Array.ConvertAll(inWidths, total => total * peak.Width);
        return quadrature.Fault;
    }

    private List<double> Cuts()
    {
        double InWidths(double x) => (x - peak.Curve.Origin - peak.Top) / peak.Width;
        double[] marks = Array.ConvertAll(survey.Marks, InWidths);
        double Limit(double end, double open) =>
            marks.Where(mark => Math.Abs(mark - InWidths(end)) < AtLandmark).DefaultIfEmpty(open).First();

        double from = Limit(survey.Extent.First, double.NegativeInfinity);
        double to = Limit(survey.Extent.Last, double.PositiveInfinity);
        List<double> cuts = [from, -Core, 0, Core, to, .. peak.Curve.Graph.HasCorners ? marks : []];
        double steeperSide = Math.Min(peak.Top - peak.Left, peak.Right - peak.Top) / peak.Width;
        for (double reach = steeperSide; reach is > 0 and < Core; reach *= Growth)
        {
            cuts.AddRange([-reach, reach]);
        }
        return [.. cuts.Where(cut => cut >= from && cut <= to).OrderBy(cut => cut)];
    }

    private sealed class Integrand(PeakOutline peak, Tape tape) : SampledFunction
    {
        private double[][] outputs = [];

        public override void Evaluate(int count)
        {
            var places = new double[count];
            for (int i = 0; i < count; i++)
            {
                places[i] = peak.Top + peak.Width * Places[i];
            }
            outputs = peak.Curve.Evaluate(tape, places);
        }

        public override Span<double> Output(int number) => outputs[number];
    }
}
