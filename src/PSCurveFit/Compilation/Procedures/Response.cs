using System.Runtime.CompilerServices;
using PSCurveFit.Equations;
using PSCurveFit.Equations.Quadrature;

namespace PSCurveFit.Compilation.Procedures;

/// <summary>A measured curve that an expression is convolved with.</summary>
internal sealed class Response
{
    // With sixteen nodes a branch may span five lifetimes for ten digits, and with eight as many for four.
    private const int FullOrder = 16;
    private const int RoughOrder = 8;

    // A batch may compile its model for each data set, and the trees are the same.
    private static readonly ConditionalWeakTable<MeasuredCurve, Response> Full = new();
    private static readonly ConditionalWeakTable<MeasuredCurve, Response> Rough = new();

    private Response(MeasuredCurve curve, int order)
    {
        if (curve.X.Length > ResponseTree.MostPoints)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"A curve to convolve with has at most {Words.Count(ResponseTree.MostPoints, "point")}, but "
                    + $"'{curve.Name}' has {Words.Number(curve.X.Length)}. Give only the part that is not 0."
            );
        }
        Curve = curve;
        Tree = new ResponseTree(curve, order);
        if (!Tree.HasArea)
        {
            throw new FitException(
                Fault.InvalidData,
                $"The area of the curve '{curve.Name}' is 0, so it cannot be scaled to 1. Check its columns, or write "
                    + $"the convolution as an integral of {curve.Name}(u)."
            );
        }
    }

    public MeasuredCurve Curve { get; }

    public ResponseTree Tree { get; }

    public static Response Of(MeasuredCurve curve, Accuracy accuracy) =>
        accuracy != Accuracy.Rough
            ? Full.GetValue(curve.Original ?? curve, key => new Response(key, FullOrder))
            : Rough.GetValue(curve.Original ?? curve, key => new Response(key, RoughOrder));

    /// <summary>Its value, with unit area.</summary>
    public Node At(Graph graph, Node place) =>
        graph.Divide(graph.Result(new CurveProcedure(Curve), 0, [place]), graph.Constant(Tree.Area));
}
