namespace PSCurveFit.Equations.Quadrature;

/// <summary>
/// A stretch that one rule covers. In an infinite tail it is one of t, from 0 to 1, and the variable is
/// <see cref="Origin"/> + <see cref="Reach"/>/t.
/// </summary>
internal record struct RulePanel(double From, double To)
{
    public double Origin { get; init; }

    /// <summary>0 unless it is in a tail.</summary>
    public double Reach { get; init; }

    /// <summary>Null unless it is a branch of a <see cref="ResponseTree"/>.</summary>
    public ResponseBranch? Branch { get; init; }

    /// <summary>
    /// Whether it touches the first end of its piece of the range, where the integrand may be singular.
    /// </summary>
    public bool AtFrom { get; init; }

    public bool AtTo { get; init; }

    /// <summary>How many halvings made it.</summary>
    public int Depth { get; init; }

    /// <summary>The number of the panel that it is a half of. Its other half has the next number or the last.</summary>
    public int Parent { get; init; }

    /// <summary>Whether something may lie unseen between its nodes.</summary>
    public bool IsBlind { get; set; }

    public readonly double Width => To - From;

    public readonly double PlaceOf(double t) => Reach == 0 ? t : Origin + Reach / t;

    public readonly double StretchAt(double t) => Reach == 0 ? 1 : Math.Abs(Reach) / t / t;

    public readonly (RulePanel First, RulePanel Second) Halves(int number)
    {
        double middle = Branch?.First?.To ?? From + Width / 2;
        RulePanel half = this with { Depth = Depth + 1, Parent = number, IsBlind = false };
        RulePanel first = half with { To = middle, AtTo = false, Branch = Branch?.First };
        return (first, half with { From = middle, AtFrom = false, Branch = Branch?.Second });
    }
}
