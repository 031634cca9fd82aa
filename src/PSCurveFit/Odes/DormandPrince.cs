using System.Runtime.CompilerServices;
using static PSCurveFit.Odes.DormandPrinceTables;

namespace PSCurveFit.Odes;

/// <summary>The explicit Runge-Kutta method of order 8, for equations that are not stiff.</summary>
internal sealed unsafe class DormandPrince(OdeSystem system, ErrorScale scale, Scratch scratch) : Stepper
{
    private const int EndStage = 12;
    private const int AllStages = 16;
    private const int InterpolantTerms = 7;

    // The authors' weight for the estimate of order 3, which keeps that of order 5 from being far too large.
    private const double WeightOfOrder3 = 0.1;

    private readonly int size = system.Layout.Size;
    private readonly double* slopes = scratch.Take(AllStages * system.Layout.Size);
    private readonly double* terms = scratch.Take(InterpolantTerms * system.Layout.Size);
    private readonly double* stage = scratch.Take(system.Layout.Size);
    private double* from;
    private double* to;
    private double time;
    private double length;
    private bool hasInterpolant;

    public override int ErrorOrder => 8;

    public override void Restart(double t, double* y) => system.Slopes(t, y, slopes);

    [MethodImpl(Jit.Optimized)]
    public override double Attempt(double t, double step, double* y, double* next)
    {
        from = y;
        to = next;
        time = t;
        length = step;
        hasInterpolant = false;
        for (int number = 1; number <= EndStage; number++)
        {
            RunStage(number, number == EndStage ? next : stage);
        }

        scale.Span(y, next);
        double ofOrder5 = ErrorBy(ErrorOfOrder5);
        double ofOrder3 = WeightOfOrder3 * ErrorBy(ErrorOfOrder3);
        return ofOrder5 == 0 ? 0 : ofOrder5 * ofOrder5 / Math.Sqrt(ofOrder5 * ofOrder5 + ofOrder3 * ofOrder3);
    }

    [MethodImpl(Jit.Optimized)]
    public override void Interpolate(double share, double* result, int count)
    {
        if (!hasInterpolant)
        {
            BuildInterpolant();
        }

        // The terms are multiplied by s, s(1 - s), s^2 (1 - s), and so on.
        Span<double> weights = stackalloc double[InterpolantTerms];
        weights[0] = share;
        for (int k = 1; k < InterpolantTerms; k++)
        {
            weights[k] = weights[k - 1] * (k % 2 == 0 ? share : 1 - share);
        }
        Combination.Sum(result, from, 1, weights, terms, size, count);
    }

    public override void Accept() => Combination.Copy(slopes, slopes + EndStage * size, size);

    [MethodImpl(Jit.Inline)]
    private void RunStage(int number, double* solution)
    {
        Combination.Sum(solution, from, length, Stages[number], slopes, size, size);
        system.Slopes(time + Nodes[number] * length, solution, slopes + number * size);
    }

    [MethodImpl(Jit.Inline)]
    private double ErrorBy(double[] weights)
    {
        Combination.Sum(stage, null, length, weights, slopes, size, size);
        return scale.Measure(stage, size);
    }

    [MethodImpl(Jit.Optimized)]
    private void BuildInterpolant()
    {
        for (int number = EndStage + 1; number < AllStages; number++)
        {
            RunStage(number, stage);
        }
        const int cubicTerms = 3;
        for (int i = 0; i < size; i++)
        {
            double change = to[i] - from[i];
            terms[i] = change;
            terms[size + i] = length * slopes[i] - change;
            terms[2 * size + i] = 2 * change - length * (slopes[i] + slopes[EndStage * size + i]);
        }
        for (int k = cubicTerms; k < InterpolantTerms; k++)
        {
            Combination.Sum(terms + k * size, null, length, Interpolant[k - cubicTerms], slopes, size, size);
        }
        hasInterpolant = true;
    }
}
