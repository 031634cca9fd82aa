using PSCurveFit.Compilation;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>
/// Takes a model apart into what may be peaks. It is multiplied out, and then the pieces of one shape are joined again.
/// </summary>
internal sealed class ModelTerms(double[] values, (double Low, double High) range, CancellationToken cancellation)
{
    // Pieces at one place that share no more than this one parameter, their centre, are peaks of their own.
    private const int CentreAlone = 1;

    // Widths that agree to this share are one parameter, or one fixed number.
    private const double SameWidth = 1e-9;

    /// <summary>All but polynomials and splines, which are always background.</summary>
    public List<TermSurvey> Of(Model model)
    {
        List<Part> pieces =
        [
            .. Summand.Expanded(model).Where(term => !term.IsPiecewisePolynomial).Select(term => Survey([term])),
        ];
        ILookup<bool, Part> areLocal = JoinWithSameParameters(pieces)
            .ToLookup(piece => piece.Survey.DiesOut || piece.Survey.IsZero);
        return [.. JoinAtOnePlace(areLocal[true]).Concat(JoinSteps(areLocal[false])).Select(part => part.Survey)];
    }

    /// <summary>
    /// Two halves are one peak, and so are a pseudo-Voigt's two shapes. A narrow and a broad Gaussian are two.
    /// </summary>
    private static bool AreOnePeak(Part one, Part other)
    {
        (TermSurvey a, TermSurvey b) = (one.Survey, other.Survey);
        if (a.Anchor != b.Anchor)
        {
            return false;
        }
        bool differInShape = one.Terms[0].Shape != other.Terms[0].Shape;
        if (a.IsZero || b.IsZero)
        {
            return differInShape;
        }
        if (a.Outline == null || b.Outline == null)
        {
            return true;
        }
        int shared = a.Curve.Graph.Parameters.Intersect(b.Curve.Graph.Parameters).Count();
        return differInShape && (shared > CentreAlone || Math.Abs(a.Outline.Width / b.Outline.Width - 1) < SameWidth);
    }

    private static bool AreCopies(PeakOutline? one, PeakOutline? other) =>
        one != null
        && other != null
        && Math.Abs((one.Top - one.Left) / (other.Top - other.Left) - 1) < SameWidth
        && Math.Abs(one.Width / other.Width - 1) < SameWidth;

    /// <summary>
    /// Pieces with no parameter of their own that add up to one peak are that peak, as two exponentials back to back
    /// are. The lines of a multiplet are told by being copies of each other.
    /// </summary>
    private IEnumerable<Part> JoinWithSameParameters(IEnumerable<Part> pieces) =>
        pieces
            .GroupBy(piece => string.Join(" ", piece.Survey.Curve.Graph.Parameters))
            .SelectMany(group =>
            {
                bool isMultiplet = group
                    .Skip(1)
                    .Any(piece => AreCopies(group.First().Survey.Outline, piece.Survey.Outline));
                return isMultiplet ? [.. group] : JoinIf([.. group], sum => sum.Outline != null);
            });

    private IEnumerable<Part> JoinAtOnePlace(IEnumerable<Part> pieces)
    {
        List<List<Part>> groups = [];
        foreach (Part piece in pieces)
        {
            if (groups.FindLast(group => group.TrueForAll(member => AreOnePeak(member, piece))) is { } found)
            {
                found.Add(piece);
            }
            else
            {
                groups.Add([piece]);
            }
        }
        return groups.Select(Join);
    }

    /// <summary>A step up and a step down of one size are a peak, though neither is.</summary>
    private IEnumerable<Part> JoinSteps(IEnumerable<Part> pieces)
    {
        static string FactorsOf(Part piece) => string.Join(" ", piece.Terms[0].Factors.Select(node => node.Id));
        return pieces.GroupBy(FactorsOf).SelectMany(group => JoinIf([.. group], sum => sum.DiesOut));
    }

    private List<Part> JoinIf(List<Part> pieces, Func<TermSurvey, bool> isWhole) =>
        Join(pieces) is var sum && isWhole(sum.Survey) ? [sum] : pieces;

    private Part Join(List<Part> pieces) =>
        pieces.Count == 1 ? pieces[0] : Survey([.. pieces.SelectMany(piece => piece.Terms)]);

    private Part Survey(Summand[] terms) => new(terms, TermSurvey.Of(TermCurve.Of(terms, values, cancellation), range));

    private sealed record Part(Summand[] Terms, TermSurvey Survey);
}
