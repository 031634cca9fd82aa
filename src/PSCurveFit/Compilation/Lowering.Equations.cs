using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Compilation;

/// <summary>Lowers the states of differential equations.</summary>
internal sealed partial class Lowering
{
    private Term Visit(StateValue state) => Visit(state.Children[0]);
}
