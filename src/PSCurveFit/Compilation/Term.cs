using PSCurveFit.Expressions;

namespace PSCurveFit.Compilation;

/// <summary>Whether a quantity has gnuplot's integer type, which decides what "/" means.</summary>
internal enum Wholeness
{
    Never,
    Always,
    Sometimes,
}

/// <summary>What a part of a model stands for: a value known now, or nodes that will compute it.</summary>
internal sealed class Term
{
    private readonly Pair? pair;

    public Term(Value known) => (Known, Wholeness) = (known, known.IsInteger ? Wholeness.Always : Wholeness.Never);

    public Term(Pair pair, Wholeness wholeness = Wholeness.Never) => (this.pair, Wholeness) = (pair, wholeness);

    public Value? Known { get; }

    public Wholeness Wholeness { get; }

    public static Wholeness Both(Term a, Term b) =>
        a.Wholeness == Wholeness.Never || b.Wholeness == Wholeness.Never ? Wholeness.Never
        : a.Wholeness == b.Wholeness ? a.Wholeness
        : Wholeness.Sometimes;

    public static Wholeness Either(Term a, Term b) => a.Wholeness == b.Wholeness ? a.Wholeness : Wholeness.Sometimes;

    public Pair In(Graph graph)
    {
        if (pair != null)
        {
            return pair;
        }
        Value number = Known!.Value.AsNumber();
        return new Pair(graph.Constant(number.Real), graph.Constant(number.Imaginary));
    }
}

/// <summary>The model does something that only the interpreter can, such as recursion that depends on the data.</summary>
internal sealed class NeedsInterpreterException : Exception;
