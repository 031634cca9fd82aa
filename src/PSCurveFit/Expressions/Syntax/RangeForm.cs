namespace PSCurveFit.Expressions.Syntax;

internal enum RangeFormKind
{
    Integral,
    Root,
}

/// <summary>"integral [u=a:b] body" or "root [u=a:b] body". The place is that of the word.</summary>
internal sealed class RangeForm(Place place, string variable, Expression from, Expression to, Expression body)
    : Expression(place, from, to, body)
{
    public const string IntegralWord = "integral";
    public const string RootWord = "root";

    public RangeFormKind Kind => Place.Text == RootWord ? RangeFormKind.Root : RangeFormKind.Integral;

    public string Variable { get; } = variable;

    public Expression From => Children[0];

    public Expression To => Children[1];

    public Expression Body => Children[2];
}
