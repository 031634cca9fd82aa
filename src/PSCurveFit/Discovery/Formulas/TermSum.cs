namespace PSCurveFit.Discovery.Formulas;

/// <summary>A candidate: a sum of terms, those with a shape first. The same terms always make the same sum.</summary>
internal sealed class TermSum
{
    // A sum is less known than its parts: hardly so with a background, a little with a term repeated, and more with
    // terms of different kinds, of which there are many pairs.
    private const double ObscurityOfBackgroundTerm = 0.1;
    private const double ObscurityOfLikeTerm = 0.5;
    private const double ObscurityOfUnlikeTerm = 2.5;

    // Past these, a formula is no longer short. Only the terms that come in numbers, such as peaks, may be more than
    // two.
    private const int MostKindsOfShape = 2;
    private const int MostRepeatingShapes = 4;
    private const int MostBases = 3;
    private const int HighestBackground = 2;

    // Past this, a formula with a shape is too odd for anyone to have meant it, and would only win by chance.
    private const double MostObscurity = 7.5;

    public TermSum(params IEnumerable<FormulaTerm> terms)
    {
        Terms =
        [
            .. terms
                .OrderBy(term =>
                    term.HasShape ? 0
                    : term.Degree == 0 ? 2
                    : 1
                )
                .ThenBy(term => term.Obscurity)
                .ThenBy(term => term.Text, StringComparer.Ordinal),
        ];
        Shapes = Array.FindAll(Terms, term => term.HasShape);
        while (Array.Exists(Terms, term => term.Degree == Degree + 1))
        {
            Degree++;
        }
        Key = string.Join(" + ", Terms.AsEnumerable());
        Foreground = Array.FindAll(Terms, term => !(term.Degree <= Degree));
        ParameterCount = Terms.Sum(term => term.Parameters.Length);
        Obscurity = Foreground.Length == 0 ? ObscurityOfBackgroundTerm * Degree * Degree : ObscurityOfForeground();
    }

    public FormulaTerm[] Terms { get; }

    public FormulaTerm[] Shapes { get; }

    /// <summary>That of the highest polynomial of which it has every term; -1 if it has no constant.</summary>
    public int Degree { get; } = -1;

    public string Key { get; }

    public int ParameterCount { get; }

    /// <summary>The terms that are no part of that polynomial.</summary>
    public FormulaTerm[] Foreground { get; }

    /// <summary>On the scale of <see cref="FormulaTerm.Obscurity"/>.</summary>
    public double Obscurity { get; }

    /// <summary>Whether it is short, and has no term that only repeats another.</summary>
    public bool IsSensible
    {
        get
        {
            FormulaTerm[] bases = Array.FindAll(Terms, term => !term.HasShape);
            if (bases.Distinct().Count() < bases.Length || Terms.Count(term => term.HasOffset) > 1)
            {
                return false;
            }
            return Shapes.Length > 0
                ? Obscurity <= MostObscurity && HasFewShapes && SumText.HasLettersFor(this) && HasPlainBackground
                : bases.Length > 0 && (Foreground.Length == 0 || bases.Count(term => !term.HasOffset) <= MostBases);
        }
    }

    private bool HasFewShapes =>
        Shapes.Length <= MostKindsOfShape
        || (
            Shapes.Length <= MostRepeatingShapes
            && Shapes.Distinct().Count() <= MostKindsOfShape
            && Array.TrueForAll(Shapes, LibraryTerms.Repeating.Contains)
        );

    /// <summary>A low polynomial; or beside a lone shape, any one basis and a constant.</summary>
    private bool HasPlainBackground =>
        Foreground.Length == Shapes.Length
            ? Degree <= HighestBackground
            : Foreground.Length == 2 && Shapes.Length == 1 && Degree <= 0;

    public TermSum With(FormulaTerm term) => new([.. Terms, term]);

    public TermSum Without(int index) => new(Terms.Where((_, i) => i != index));

    public TermSum Replacing(int index, FormulaTerm term) => Without(index).With(term);

    /// <summary>The number of a shape's first parameter.</summary>
    public int StartOf(int shape) => Shapes.Take(shape).Sum(term => term.Parameters.Length);

    public override string ToString() => Key;

    // A sum of bases is a familiar thing, and is known by its oddest term.
    private double ObscurityOfForeground()
    {
        FormulaTerm[] kinds = [.. Foreground.Distinct()];
        double ofTerms =
            Shapes.Length == 0
                ? kinds.Max(term => term.Obscurity) + ObscurityOfUnlikeTerm * Math.Min(1, kinds.Length - 1)
                : kinds.Sum(term => term.Obscurity) + ObscurityOfUnlikeTerm * (kinds.Length - 1);
        return ofTerms
            + ObscurityOfLikeTerm * (Foreground.Length - kinds.Length)
            + ObscurityOfBackgroundTerm * (Degree + 1);
    }
}
