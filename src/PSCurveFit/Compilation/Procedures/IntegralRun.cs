using PSCurveFit.Equations;
using PSCurveFit.Equations.Quadrature;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>Works out some results of an <see cref="IntegralProcedure"/> on the same nodes.</summary>
internal sealed class IntegralRun : EnclosingRun
{
    private readonly IntegralProcedure procedure;
    private readonly RangeCutter cutter;
    private readonly AdaptiveQuadrature quadrature;
    private readonly InnerRun integrands;
    private readonly InnerRun? edges;

    // For each result, the place of the one that it is a derivative of, or -1, and the operand that it is by.
    private readonly (int Place, int Operand)[] origins;

    public IntegralRun(
        IntegralProcedure procedure,
        int[] results,
        Tape integrands,
        Tape? edges,
        CancellationToken cancellation
    )
        : base(procedure, results.Length, cancellation)
    {
        this.procedure = procedure;
        this.integrands = RunOf(integrands);
        origins = [.. results.Select(procedure.OriginOf).Select(of => (Array.IndexOf(results, of.Result), of.Operand))];
        this.edges = edges == null ? null : RunOf(edges);
        InnerRun?[] curved = Array.ConvertAll(procedure.CurvedSeams, seam => seam == null ? null : RunOf(seam));
        cutter = new RangeCutter(procedure.Seams, RunOf(procedure.Layout), curved);
        quadrature = new AdaptiveQuadrature(
            this.integrands,
            results.Length,
            procedure.Exponents.Length,
            procedure.Effort,
            procedure.Response?.Tree
        );
    }

    protected override bool TryPoint(double[] values)
    {
        if (cutter.CutRange() is { } failure)
        {
            Failure ??= failure;
            return false;
        }
        List<Cut> cuts = cutter.Cuts;
        quadrature.Clear();
        for (int i = 1; i < cuts.Count; i++)
        {
            quadrature.Add(cuts[i - 1].Place, cuts[i].Place);
        }
        for (int k = 0; k < origins.Length; k++)
        {
            (int place, int operand) = origins[k];
            quadrature.Origins[k] = place < 0 ? null : (place, integrands.Operand(operand));
        }
        Array.Clear(values, 0, values.Length);
        quadrature.Integrate(values);
        if (quadrature.Fault != QuadratureFault.None)
        {
            Failure ??= DescribeFault();
            return false;
        }
        if (edges != null)
        {
            AddEdges(edges, cuts, values);
        }
        for (int k = 0; k < values.Length && cutter.IsReversed; k++)
        {
            values[k] = -values[k];
        }
        return true;
    }

    private void AddEdges(InnerRun run, List<Cut> cuts, double[] values)
    {
        int causes = RangeCutter.FirstSeam + procedure.Seams.Length;

        // Each piece has two ends: an even one, which is its lower, and the next.
        int ends = 2 * (cuts.Count - 1);
        Cut CutAt(int end) => cuts[(end + 1) / 2];
        static int SignOf(int end) => end % 2 == 0 ? -1 : 1;
        for (int first = 0; first < ends; first += SampledFunction.MostPlaces)
        {
            int count = Math.Min(SampledFunction.MostPlaces, ends - first);
            for (int i = 0; i < count; i++)
            {
                // An infinite limit has no term, and any finite place stands in for it.
                Cut cut = CutAt(first + i);
                run.Places[i] = double.IsFinite(cut.Place) ? cut.Place - SignOf(i) * cut.Blur : 0;
            }
            run.Evaluate(count);
            for (int i = 0; i < count; i++)
            {
                Cut cut = CutAt(first + i);
                for (int k = 0; k < values.Length && double.IsFinite(cut.Place); k++)
                {
                    // The integral exists, so that an integrand with no value here has died out.
                    double term = run.Output(k * causes + cut.Cause)[i];
                    values[k] += double.IsNaN(term) ? 0 : SignOf(i) * term;
                }
            }
        }
    }

    private string DescribeFault()
    {
        string place = Spell(quadrature.FaultPlace);
        bool isPlain = procedure.Response == null;
        string subject = isPlain ? "the integral" : "the convolution";
        return quadrature.Fault switch
        {
            QuadratureFault.Undefined => InnerFailure
                ?? $"{(isPlain ? "the integrand" : "the convolved expression")} is undefined at {place}",
            QuadratureFault.Diverges => $"{subject} diverges at {place}",
            _ => $"{subject} does not settle near {place}, where it diverges or has too many waves",
        };
    }
}
