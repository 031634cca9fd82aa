using PSCurveFit.Fitting;
using PSCurveFit.Solving;

namespace PSCurveFit.Analysis;

/// <summary>The curve of a fit, with its error by the delta method and the noise of a new reading.</summary>
internal sealed class Bands(FitResult fit, double level, CancellationToken cancellation = default)
{
    // A probability that its points press against 0 or 1 ends a little beyond.
    private const double PastCertainty = 1e-6;

    private readonly FitState state = fit.WithBoundsReleased(cancellation);
    private readonly double[] values = fit.State.Values;
    private NeighbourErrors? neighbours;

    public FitResult Fit { get; } = fit;

    /// <summary>Half a band's width, in standard errors.</summary>
    public double CriticalValue { get; } = fit.CriticalValue(level);

    /// <summary>The range of each input in the data.</summary>
    public (double Least, double Greatest)[] Ranges { get; } =
        Array.ConvertAll(fit.State.Data.Inputs, column => Quantiles.Range(column, fit.State.Data.Count));

    /// <summary>The standard deviation of one new reading; null to take it from the fit.</summary>
    public double? ReadingError { get; init; }

    /// <summary>How many readings a new y is the mean of, or of how many trials it is the proportion.</summary>
    public int? ReadingCount { get; init; }

    /// <summary>
    /// Whether x is sought for a y. A proportion with no count is then an exact level, as for an LD50.
    /// </summary>
    public bool ReadsBack { get; init; }

    private double Readings =>
        ReadingCount
        ?? state.Data.Trials switch
        {
            { } trials when ReadingError == null => ReadsBack
                ? double.PositiveInfinity
                : trials.Take(state.Data.Count).Average(),
            _ => 1,
        };

    /// <summary>The curve and its standard error, for a column of each input.</summary>
    public (double[] Y, double[] Error) Curve(params double[][] inputs)
    {
        double[][] outputs = state.Model.Gradient().Evaluate(values, inputs, inputs[0].Length, cancellation);
        return (outputs[values.Length], ErrorsOf(state, outputs));
    }

    /// <summary>The standard errors of a tape's last output, from the derivatives before it.</summary>
    public static double[] ErrorsOf(FitState state, double[][] outputs)
    {
        var gradient = new double[outputs.Length - 1];
        var errors = new double[outputs[0].Length];
        for (int i = 0; i < errors.Length; i++)
        {
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] = outputs[j][i];
            }
            errors[i] = state.Covariance.ErrorOf(gradient);
        }
        return errors;
    }

    public FitValue At(double[] point)
    {
        (double[] curve, double[] curveError) = Curve(Array.ConvertAll(point, input => new[] { input }));
        double y = curve[0];
        double error = curveError[0];
        if (Math.Abs(y - AsProbability(y)) > PastCertainty)
        {
            string message = $"The model gives {Words.Number(y)} at {Describe(point)}, which is no probability.";
            throw new FitException(Fault.ModelUndefined, Fit.About($"{message} Use one that stays within 0 to 1."));
        }
        if (!double.IsFinite(y))
        {
            string cause = state.Model.FailureAt(values, point, cancellation) is { } failure ? $": {failure}" : "";
            throw new FitException(
                Fault.ModelUndefined,
                Fit.About($"The model is undefined at {Describe(point)}{cause}. Choose another place.")
            );
        }
        double spread = CriticalValue * SpreadAt(point, y, error);
        return new FitValue(Fit)
        {
            Inputs = point,
            Y = y,
            Error = error,
            ConfidenceLow = AsProbability(y - CriticalValue * error),
            ConfidenceHigh = AsProbability(y + CriticalValue * error),
            PredictionLow = Fit.Facts.IsOfCounts ? Math.Max(0, y - spread) : y - spread,
            PredictionHigh = AsProbability(y + spread),
        };
    }

    /// <summary>
    /// The standard deviation of a new reading about the fitted curve, from the noise and the curve's own error.
    /// </summary>
    public double SpreadAt(double[] point, double y, double error) => Math.Sqrt(error * error + NoiseAt(point, y));

    /// <summary>The variance of a new reading, or of their mean, where the curve has this y.</summary>
    public double NoiseAt(double[] point, double y) => ReadingVariance(point, y) / Readings;

    public bool IsOutside(params double[] point) =>
        point.Where((input, i) => input < Ranges[i].Least || input > Ranges[i].Greatest).Any();

    /// <summary>The warning for those of the places that lie outside the data, if any do.</summary>
    public string? Extrapolation(IEnumerable<double[]> points)
    {
        List<double[]> outside = [.. points.Where(IsOutside)];
        if (outside.Count == 0)
        {
            return null;
        }
        string places = Words.List(outside.Select(Describe), most: 3);
        string verb = outside.Count == 1 ? "is" : "are";
        string ranges = string.Join(", ", Ranges.Select(DescribeRange));
        return Fit.About($"{places} {verb} outside the range of the data ({ranges}), where nothing tests the model.");
    }

    private double AsProbability(double y) => Fit.Loss == FitLoss.Binomial ? Math.Clamp(y, 0, 1) : y;

    private string Spell(double value, int input) => input == 0 ? Fit.SpellX(value) : Words.Number(value);

    private string DescribeRange((double Least, double Greatest) range, int input) =>
        $"{Spell(range.Least, input)} to {Spell(range.Greatest, input)}";

    private string Describe(double[] point)
    {
        var names = state.Model.Formula.Inputs;
        string text = string.Join(", ", point.Select((input, i) => $"{names[i]} = {Spell(input, i)}"));
        return point.Length > 1 ? $"({text})" : text;
    }

    private double ReadingVariance(double[] point, double y)
    {
        if (ReadingError is double given)
        {
            return given * given;
        }
        if (Fit.Facts.IsOfCounts)
        {
            return Math.Max(Fit.Loss == FitLoss.Binomial ? y * (1 - y) : y, 0);
        }
        if (state.System.Weights is { IsExpression: true } rule)
        {
            double weight = rule.At(state.Model.Formula.Inputs, point, y);
            return weight >= 0 ? state.Dispersion / weight : double.NaN;
        }
        if (!Fit.Facts.Weighted)
        {
            return state.Dispersion;
        }
        neighbours ??= new NeighbourErrors(state, Ranges, cancellation);
        return state.Dispersion * Math.Pow(neighbours.Near(point), 2);
    }
}
