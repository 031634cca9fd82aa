using PSCurveFit.Compilation.Dynamics;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Compilation;

/// <summary>Lowers the states of differential equations.</summary>
internal sealed partial class Lowering
{
    private OdeProcedure? solution;

    // Set in the lowering of the equations themselves, in which a state is a local.
    private LoweredEquations? ownEquations;

    private Term Visit(StateValue value)
    {
        Node time = Visit(value.Children[0]).In(graph).Real;
        if (ownEquations == null)
        {
            solution ??= new OdeProcedure(LowerEquations(value.System), Accuracy);
            return AsTerm(solution.StateAt(graph, value.State, time));
        }
        if (time == ownEquations.Time)
        {
            return AsTerm(ownEquations.States[value.State]);
        }
        if (time == ownEquations.StartTime)
        {
            return AsTerm(LowerAt(time, value.System, value.System.Initials[value.State]));
        }
        string name = value.System.States[value.State];
        throw new FitException(
            Fault.InvalidExpression,
            $"Within the equations, {name} can be used only at the present time or at the start. For a delay, put a "
                + "chain of states in between; for an integral, add a state with that slope."
        );
    }

    private Term AsTerm(Node node) => new(algebra.Of(node));

    // The equations are real, whatever is done with their solution.
    private LoweredEquations LowerEquations(EquationSystem system)
    {
        Node[] states = Array.ConvertAll(system.States, _ => graph.NewLocal());
        var equations = new LoweredEquations([system.Time, .. system.States], graph.NewLocal(), states);
        var inner = new Lowering(graph, scope, complexRoots: false) { Accuracy = Accuracy, ownEquations = equations };
        Globals.ToList().ForEach(pair => inner.Globals[pair.Key] = pair.Value);

        Node start = inner.LowerAt(equations.Time, system, system.StartTime);
        if (Node.Reached([start]).Intersect([equations.Time, .. states]).Any())
        {
            throw system.StartTime.Place.Error(
                Fault.InvalidExpression,
                $"The start cannot depend on {system.Time} or on a state. Write a number or a parameter, as in "
                    + $"{system.States[0]}(0)."
            );
        }
        inner.ownEquations = equations = equations with { StartTime = start };
        equations = equations with
        {
            Initials = Array.ConvertAll(system.Initials, initial => inner.LowerAt(start, system, initial)),
            Slopes = Array.ConvertAll(system.Slopes, slope => inner.LowerAt(equations.Time, system, slope)),
        };
        Truncation ??= inner.Truncation;
        return equations;
    }

    private Node LowerAt(Node time, EquationSystem system, Expression expression)
    {
        ComplexNode value = WithGlobals([system.Time], [AsTerm(time)], () => Lower(expression, [], []).In(graph));
        return value.IsReal
            ? value.Real
            : throw expression.Place.Error(
                Fault.InvalidExpression,
                "This is complex, but states are real. Give the real and the imaginary part a state each."
            );
    }
}
