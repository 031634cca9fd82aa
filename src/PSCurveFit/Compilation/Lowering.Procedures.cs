using PSCurveFit.Compilation.Procedures;
using PSCurveFit.Equations;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Compilation;

/// <summary>Lowers integrals, roots, measured curves and convolutions.</summary>
internal sealed partial class Lowering
{
    private readonly Dictionary<MeasuredCurve, CurveProcedure> curves = [];

    /// <summary>That of the model itself, whose names are its inputs.</summary>
    private Frame? outermost;

    private Term Visit(RangeForm form)
    {
        Node from = Visit(form.From).In(graph).Real;
        Node to = Visit(form.To).In(graph).Real;
        Node variable = graph.NewLocal();
        var meaning = new Term(algebra.Of(variable));
        ComplexNode body = WithGlobals([form.Variable], [meaning], () =>
            Enter(form.Body, FrameWith(form.Variable, meaning)).In(graph)
        );
        if (form.Kind == RangeFormKind.Integral)
        {
            return Integral([from, to], body, variable, form.Variable, response: null);
        }
        if (!body.IsReal && !complexRoots)
        {
            throw new FitException(
                Fault.InvalidExpression,
                "The expression of a root must be real. Write real(...), imag(...) or abs(...) around it."
            );
        }

        // The real part of sqrt(u) is 0 at every negative u, and none of those is a root.
        Node equation = graph.Select(graph.Equal(body.Imaginary, graph.Zero), body.Real, graph.Constant(double.NaN));
        var inner = new InnerExpression([from, to, equation], variable, out Node[] operands);
        return new Term(algebra.Of(graph.Result(new RootProcedure(inner, form.Variable), 0, operands)));
    }

    private Term Integral(Node[] limits, ComplexNode body, Node variable, string name, Response? response)
    {
        Node[] parts = body.IsReal ? [body.Real] : [body.Real, body.Imaginary];
        var inner = new InnerExpression([.. limits, .. parts], variable, out Node[] operands);
        var procedure = new IntegralProcedure(inner, name, Accuracy, response);
        Node real = graph.Result(procedure, 0, operands);
        return new Term(new ComplexNode(real, body.IsReal ? graph.Zero : graph.Result(procedure, 1, operands)));
    }

    private ComplexNode CurveAt(MeasuredCurve curve, Node place)
    {
        curves.TryAdd(curve, new CurveProcedure(curve));
        return algebra.Of(graph.Result(curves[curve], 0, [place]));
    }

    /// <summary>The integral over s of the expression at x - s, times the response at s.</summary>
    private Term Convolve(Expression expression, MeasuredCurve curve)
    {
        var response = Response.Of(curve, Accuracy);
        Node shift = graph.NewLocal();
        ComplexNode body = ShiftedInInput(expression, shift)
            ?? ShiftedInArgument(expression, shift)
            ?? throw expression.Place.Error(
                Fault.InvalidExpression,
                "This does not depend on the independent variable, so there is nothing to convolve."
            );
        Node[] limits = [graph.Constant(response.Curve.First), graph.Constant(response.Curve.Last)];
        return Integral(limits, body, shift, $"{curve.Name}'s x", response);
    }

    /// <summary>Null if it is not an expression in the first input, or a function has taken over that name.</summary>
    private ComplexNode? ShiftedInInput(Expression expression, Node shift)
    {
        if ((ownEquations?.Names ?? outermost!.Names) is not [string name, ..])
        {
            return null;
        }

        // Within an equation or an integral, the name may stand for their own variable.
        Node? rebound = Globals.TryGetValue(name, out Term? global) ? global.In(graph).Real : null;
        Node? input = rebound is { Op: Op.Local } ? rebound : outermost!.Arguments.FirstOrDefault()?.In(graph).Real;
        if (input == null || (frame.Names.FirstOrDefault() == name && frame.Arguments[0].In(graph).Real != input))
        {
            return null;
        }
        ComplexNode body = Visit(expression).In(graph);
        Node[] parts = [body.Real, body.Imaginary];
        List<Node> reached = Node.Reached(parts);
        if (reached.Intersect(ownEquations?.States ?? []).Any())
        {
            throw expression.Place.Error(
                Fault.InvalidExpression,
                "A state cannot be convolved within its own equations. Convolve it in the last line."
            );
        }
        if (!reached.Contains(input))
        {
            return null;
        }
        parts = graph.Copy(parts, new Dictionary<Node, Node> { [input] = graph.Subtract(input, shift) });
        return new ComplexNode(parts[0], parts[1]);
    }

    /// <summary>In f(t) = convolve(...), the variable is t. Null if the expression does not depend on that.</summary>
    private ComplexNode? ShiftedInArgument(Expression expression, Node shift)
    {
        if (frame.Names.Length == 0)
        {
            return null;
        }
        var shifted = new Term(algebra.Of(graph.Subtract(frame.Arguments[0].In(graph).Real, shift)));
        ComplexNode body = Enter(expression, FrameWith(frame.Names[0], shifted)).In(graph);
        return Node.Reached([body.Real, body.Imaginary]).Contains(shift) ? body : null;
    }

    /// <summary>The present frame, in which one of the arguments may stand for something else.</summary>
    private Frame FrameWith(string name, Term meaning) =>
        frame with
        {
            Arguments = [.. frame.Arguments.Select((argument, i) => frame.Names[i] == name ? meaning : argument)],
        };
}
