using System.Runtime.CompilerServices;

namespace PSCurveFit.Odes;

/// <summary>
/// The implicit method Radau IIA, for stiff equations (Hairer and Wanner, section IV.8). Newton's iteration finds the
/// states at the nodes. Their sensitivities then follow from one linear solve with the same matrix.
/// </summary>
internal sealed unsafe class Radau : Stepper
{
    // Newton's iteration ends when what is left is this part of the tolerance, and gives up after so many rounds.
    private const double NewtonShare = 0.03;
    private const int MostIterations = 8;

    // An iteration that gains less than this factor gets a new matrix.
    private const double SlowRate = 0.05;

    // A defect d in the slope at the checkpoint leaves an error of about this times d times the step.
    private const double DefectSpan = 0.1;

    // The error is that of the polynomial between the nodes. Unlike the far smaller one at the step's end, it is not
    // carried on, and so may be this many tolerances.
    private const double Leeway = 10;

    private readonly OdeSystem system;
    private readonly ErrorScale scale;
    private readonly RadauScheme scheme;
    private readonly StateLayout layout;
    private readonly int stages;
    private readonly SmallLu newton;
    private readonly SmallLu filter;

    // Each has one solution's room for each node: z, and that of the last accepted step.
    private readonly double* increments;
    private readonly double* earlier;

    // Right sides for the matrix. Its rows go state by state, and node by node within each, so that a chain of
    // reactions gives a band.
    private readonly double* packed;
    private readonly double* stage;
    private readonly double* slopes;
    private double* from;
    private double time;
    private double length;
    private double earlierLength;

    public Radau(OdeSystem system, ErrorScale scale, RadauScheme scheme, Scratch scratch)
    {
        this.system = system;
        this.scale = scale;
        this.scheme = scheme;
        layout = system.Layout;
        stages = scheme.Nodes.Length;
        newton = new SmallLu(stages * layout.States, scratch);
        filter = new SmallLu(layout.States, scratch);
        increments = scratch.Take(stages * layout.Size);
        earlier = scratch.Take(stages * layout.Size);
        packed = scratch.Take(stages * layout.Size);
        stage = scratch.Take(layout.Size);
        slopes = scratch.Take(layout.Size);
    }

    public override int ErrorOrder => stages + 1;

    public override void Restart(double t, double* y) => earlierLength = 0;

    [MethodImpl(Jit.Optimized)]
    public override double Attempt(double t, double step, double* y, double* next)
    {
        from = y;
        time = t;
        length = step;
        Predict();
        if (!SolveStates(next))
        {
            return double.PositiveInfinity;
        }
        if (layout.Parameters > 0)
        {
            SolveSensitivities();
        }
        Combination.Add(next, y, 1, IncrementAt(stages - 1), layout.Size);
        scale.Span(y, next);
        return ErrorAtCheckpoint() / Leeway;
    }

    [MethodImpl(Jit.Optimized)]
    public override void Interpolate(double share, double* result, int size)
    {
        Span<double> weights = stackalloc double[stages];
        scheme.ValueWeights(share, weights);
        Combination.Sum(result, from, 1, weights, increments, layout.Size, size);
    }

    public override void Accept()
    {
        Combination.Copy(earlier, increments, stages * layout.Size);
        earlierLength = length;
    }

    [MethodImpl(Jit.Inline)]
    private double* IncrementAt(int node) => increments + node * layout.Size;

    [MethodImpl(Jit.Inline)]
    private double* PackedRow(int state, int node) => packed + (state * stages + node) * layout.RowSize;

    /// <summary>Continues the polynomial of the step before.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Predict()
    {
        if (earlierLength == 0)
        {
            new Span<double>(increments, stages * layout.Size).Clear();
            return;
        }
        Span<double> weights = stackalloc double[stages];
        for (int node = 0; node < stages; node++)
        {
            scheme.ValueWeights(1 + scheme.Nodes[node] * length / earlierLength, weights);
            weights[stages - 1] -= 1;
            Combination.Sum(IncrementAt(node), null, 1, weights, earlier, layout.Size, layout.ValueSize);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private bool SolveStates(double* next)
    {
        bool needsMatrix = true;
        double before = double.NaN;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            FindDefects(needsMatrix);
            newton.Solve(packed);
            double change = Correct(next);
            double rate = change / before;
            double left = rate < 1 ? change * rate / (1 - rate) : change;
            if (left <= NewtonShare || change <= NewtonShare)
            {
                return true;
            }
            if (!double.IsFinite(change) || (rate >= 1 && needsMatrix))
            {
                return false;
            }
            needsMatrix = rate > SlowRate;
            before = change;
        }
        return false;
    }

    /// <summary>At each node, f(y + z) - z'/h.</summary>
    [MethodImpl(Jit.Optimized)]
    private void FindDefects(bool withMatrix)
    {
        if (withMatrix)
        {
            BeginMatrix();
        }
        for (int node = 0; node < stages; node++)
        {
            Combination.Add(stage, from, 1, IncrementAt(node), layout.ValueSize);
            system.StateSlopes(time + scheme.Nodes[node] * length, stage, slopes);
            if (withMatrix)
            {
                EnterJacobian(node);
            }
            double[] weights = scheme.Derivatives[node];
            Combination.Sum(slopes, slopes, -1 / length, weights, increments, layout.Size, layout.ValueSize);
            for (int state = 0; state < layout.States; state++)
            {
                packed[state * stages + node] = slopes[state];
            }
        }
        if (withMatrix)
        {
            newton.Factor();
        }
    }

    /// <summary>Adds Newton's correction, and returns its largest length at any node.</summary>
    [MethodImpl(Jit.Optimized)]
    private double Correct(double* next)
    {
        for (int node = 0; node < stages; node++)
        {
            for (int state = 0; state < layout.States; state++)
            {
                IncrementAt(node)[state] += packed[state * stages + node];
            }
        }
        Combination.Add(next, from, 1, IncrementAt(stages - 1), layout.ValueSize);
        scale.Span(from, next, withSensitivities: false);
        for (int state = 0; state < layout.States; state++)
        {
            double largest = 0;
            for (int node = 0; node < stages; node++)
            {
                double size = Math.Abs(packed[state * stages + node]);
                largest = size <= largest ? largest : size;
            }
            slopes[state] = largest;
        }
        return scale.Measure(slopes, layout.ValueSize);
    }

    // With the sensitivities S + Z at a node, Z'/h - J Z = J S + df/dp, which is the slope with Z left out.
    [MethodImpl(Jit.Optimized)]
    private void SolveSensitivities()
    {
        BeginMatrix();
        Combination.Copy(stage, from, layout.Size);
        for (int node = 0; node < stages; node++)
        {
            Combination.Add(stage, from, 1, IncrementAt(node), layout.ValueSize);
            system.Slopes(time + scheme.Nodes[node] * length, stage, slopes);
            EnterJacobian(node);
            for (int state = 0; state < layout.States; state++)
            {
                Combination.Copy(PackedRow(state, node), slopes + layout.RowOf(state), layout.RowSize);
            }
        }
        newton.Factor();
        newton.SolveRows(packed, layout.RowSize);
        for (int node = 0; node < stages; node++)
        {
            for (int state = 0; state < layout.States; state++)
            {
                Combination.Copy(IncrementAt(node) + layout.RowOf(state), PackedRow(state, node), layout.RowSize);
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void BeginMatrix()
    {
        newton.Clear();
        int states = layout.States;
        double perLength = 1 / length;
        for (int node = 0; node < stages; node++)
        {
            for (int other = 0; other < stages; other++)
            {
                double weight = scheme.Derivatives[node][other] * perLength;
                double* first = newton.Matrix + node * newton.Stride + other;
                for (int state = 0; state < states; state++)
                {
                    first[state * stages * (newton.Stride + 1)] = weight;
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void EnterJacobian(int node) =>
        system.SubtractJacobian(newton.Matrix + node * (newton.Stride + 1), stages * newton.Stride, stages);

    /// <summary>
    /// Solves (1/(span h) - J) e = d for the defect d between the nodes. For a stiff state, e is then its distance from
    /// where it should be. The usual estimate, at the step's start, misses that, and lets the interpolant go astray.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private double ErrorAtCheckpoint()
    {
        Combination.Sum(stage, from, 1, scheme.AtCheckpoint, increments, layout.Size, layout.Size);
        system.Slopes(time + scheme.Checkpoint * length, stage, slopes);
        Combination.Sum(slopes, slopes, -1 / length, scheme.SlopeAtCheckpoint, increments, layout.Size, layout.Size);

        filter.Clear();
        for (int state = 0; state < layout.States; state++)
        {
            filter.Matrix[state * (filter.Stride + 1)] = 1 / (DefectSpan * length);
        }
        system.SubtractJacobian(filter.Matrix, filter.Stride, 1);
        filter.Factor();
        filter.Solve(slopes);
        filter.SolveRows(slopes + layout.ValueSize, layout.RowSize);
        return scale.Measure(slopes, layout.Size);
    }
}
