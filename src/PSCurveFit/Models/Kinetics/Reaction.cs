using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models.Kinetics;

/// <summary>A species on one side of a reaction, and how many of it take part.</summary>
internal sealed record Participant(Place Place, string Species, double Count);

/// <summary>A reaction in one direction, at the rate of mass action: its constant times each reactant.</summary>
internal sealed record Reaction(List<Participant> Reactants, List<Participant> Products, Expression Constant)
{
    /// <summary>The constant as it was typed.</summary>
    public string ConstantText { get; init; } = "";

    public Expression Rate => Reactants.Select(Factor).Aggregate(Constant, Product);

    public string RateText
    {
        get
        {
            bool isSum = Constant is Operation { Kind: not (Operator.Multiply or Operator.Divide or Operator.Power) };
            IEnumerable<string> factors = Reactants.Select(one =>
                one.Count == 1 ? one.Species : $"{one.Species}^{Words.Exact(one.Count)}"
            );
            return string.Join(
                "*",
                [isSum && !Constant.InParentheses ? $"({ConstantText})" : ConstantText, .. factors]
            );
        }
    }

    /// <summary>Whether the constant has every reactant as a factor, as if it were the whole rate.</summary>
    public bool RepeatsReactants =>
        Reactants.Count > 0 && Reactants.TrueForAll(one => HasFactor(Constant, one.Species));

    public static Expression Product(Expression left, Expression right) =>
        new Operation(right.Place, Operator.Multiply, left, right);

    /// <summary>How many of a species one reaction makes, less those that it uses.</summary>
    public double GainOf(string species)
    {
        double CountIn(List<Participant> side) => side.Where(one => one.Species == species).Sum(one => one.Count);
        return CountIn(Products) - CountIn(Reactants);
    }

    private static Expression Factor(Participant reactant)
    {
        var amount = new Variable(reactant.Place, reactant.Species);
        return reactant.Count == 1
            ? amount
            : new Operation(reactant.Place, Operator.Power, amount, new Literal(reactant.Place, reactant.Count));
    }

    private static bool HasFactor(Expression product, string name) =>
        product switch
        {
            Variable variable => variable.Name == name,
            Operation { Kind: Operator.Multiply } => product.Children.Any(factor => HasFactor(factor, name)),
            Operation { Kind: Operator.Divide or Operator.Power } => HasFactor(product.Children[0], name),
            _ => false,
        };
}
