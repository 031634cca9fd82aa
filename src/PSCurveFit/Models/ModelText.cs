using PSCurveFit.Equations;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>All that the user gave to say what the model is.</summary>
internal sealed record ModelText(string Text, Dialect Dialect = Dialect.Plain)
{
    public IReadOnlyList<SourceText> DefinitionFiles { get; init; } = [];

    /// <summary>An expression for each measured column; empty if the text says what the model gives.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    public IReadOnlyList<MeasuredCurve> Curves { get; init; } = [];
}
