using PSCurveFit.Analysis;
using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Statistics;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>A row for each peak of a fit, in the order of their centres.</summary>
internal sealed class PeakTable
{
    // In its widths: how far from where a named peak is said to be it is looked for closely.
    private const double NearReach = 4;

    private readonly FitResult fit;
    private readonly CancellationToken cancellation;
    private readonly Formula formula;
    private readonly double[] values;
    private readonly PeakDoubts doubts;
    private Covariance? covariance;

    private PeakTable(FitResult fit, CancellationToken cancellation)
    {
        (this.fit, this.cancellation) = (fit, cancellation);
        formula = fit.State.Model.Formula;
        values = fit.State.Values;
        doubts = new PeakDoubts(fit);
    }

    /// <summary>Finds which terms of the model are peaks. It is an error if none is.</summary>
    public static List<FitPeak> Of(FitResult fit, CancellationToken cancellation)
    {
        RequireSumInOneInput(fit);
        return InOrder(new PeakTable(fit, cancellation).FindRows());
    }

    /// <summary>Measures these terms, and takes all the rest as background.</summary>
    public static List<FitPeak> Of(FitResult fit, IReadOnlyList<NamedPeak> peaks, CancellationToken cancellation)
    {
        var table = new PeakTable(fit, cancellation);
        return InOrder(peaks.Select(table.RowOf));
    }

    private static void RequireSumInOneInput(FitResult fit)
    {
        Model model = fit.State.Model;
        string? obstacle = model switch
        {
            { Solution: not null } => "The model is the solution of equations, which has no terms to be peaks.",
            { InputCount: not 1 } =>
                $"The model is in {Words.List(model.Formula.Inputs)}, but a peak has one variable.",
            { IsInterpreted: true } =>
                "The model has assignments, text or open recursion, so its terms cannot be told apart.",
            _ => null,
        };
        if (obstacle != null)
        {
            throw new FitException(
                Fault.InvalidResult,
                fit.About($"{obstacle} Fit a sum of peaks in x, such as 'Gaussian + Gaussian + Linear'.")
            );
        }
    }

    private static List<FitPeak> InOrder(IEnumerable<FitPeak> rows)
    {
        List<FitPeak> ordered = [.. rows.OrderBy(row => row.Center)];
        for (int i = 0; i < ordered.Count; i++)
        {
            ordered[i].Number = i + 1;
        }
        return ordered;
    }

    private List<FitPeak> FindRows()
    {
        var shapes = new PeakShapes(cancellation);
        string[] held = [.. fit.Parameters.Where(parameter => parameter.Fixed).Select(parameter => parameter.Name)];
        List<FitPeak> rows = [];
        List<string> unmeasured = [];
        foreach (
            TermSurvey term in new ModelTerms(values, doubts.Range, cancellation).Of(
                NamedBaseline.Without(fit.State.Model)
            )
        )
        {
            int[] parameters = term.Curve.Graph.Parameters;
            string[] names = Array.ConvertAll(parameters, j => formula.Parameters[j]);
            if (term.Outline is { } peak)
            {
                rows.Add(Measure(term, peak, shapes.NameOf(peak, names.Concat(held)), parameters));
            }
            else if (doubts.OfTerm(term, names) is { } doubt)
            {
                unmeasured.Add(doubt);
            }
        }
        if (rows.Count == 0)
        {
            string cause = unmeasured.FirstOrDefault()
                ?? "No term of it has one top and falls to 0 on both sides. Add one, as in 'Gaussian + Linear'.";
            throw new FitException(Fault.NoSolution, fit.About($"The model has no peak to measure. {cause}"));
        }
        rows.ForEach(row => unmeasured.ForEach(doubt => row.AddWarning(PeakDoubts.TermNotMeasured, doubt)));
        return rows;
    }

    private FitPeak RowOf(NamedPeak named)
    {
        (Model model, int[] inFit) = Compile(named.Term);
        var curve = TermCurve.Of([Summand.Whole(model)], Array.ConvertAll(inFit, j => values[j]), cancellation);
        double reach = NearReach * Math.Abs(named.NearWidth);
        var term = TermSurvey.Of(curve, (named.NearCenter - reach, named.NearCenter + reach));
        if (term.Outline is { } peak)
        {
            return Measure(term, peak, named.Shape, Array.ConvertAll(curve.Graph.Parameters, j => inFit[j]));
        }
        var row = new FitPeak(fit) { Shape = named.Shape, Center = named.NearCenter };
        row.AddWarning(
            PeakDoubts.TermNotMeasured,
            $"The term near {fit.SpellX(named.NearCenter)} has lost the shape of a peak, so it cannot be measured. "
                + "Fit fewer peaks, or another shape."
        );
        return row;
    }

    /// <summary>A term as a model with only its own parameters, and the fit's numbers for those.</summary>
    private (Model Model, int[] InFit) Compile(string term)
    {
        Expression body = Parser.Parse(term, formula.Scope.Dialect);
        HashSet<string> used = [.. new NameUsage(body, formula.Scope, formula.Inputs).Variables];
        int[] inFit = Array.FindAll(fit.State.Model.AllParameters, j =>
            used.Contains(Scope.SplitElement(formula.Parameters[j]).Variable)
        );
        string[] names = Array.ConvertAll(inFit, j => formula.Parameters[j]);
        return (new Model(formula with { Body = body, Text = term, Parameters = names }), inFit);
    }

    private FitPeak Measure(TermSurvey term, PeakOutline peak, string shape, int[] parameters)
    {
        covariance ??= fit.WithBoundsReleased(cancellation).Covariance;
        Covariance own = covariance.Among(parameters);
        double area = new PeakArea(term, peak).Value();
        var gradients = PeakGradients.Of(term, peak, area);
        var row = new FitPeak(fit)
        {
            Shape = shape,
            Center = peak.Center,
            Center_err = own.ErrorOf(gradients.Center),
            Height = peak.Height,
            Height_err = own.ErrorOf(gradients.Height),
            FWHM = peak.Width,
            FWHM_err = own.ErrorOf(gradients.Width),
            Area = area,
            Area_err = double.IsFinite(area) ? own.ErrorOf(gradients.Area) : double.NaN,
        };
        doubts.AddTo(row);
        return row;
    }
}
