using System.Globalization;
using System.Text;

namespace PSCurveFit.Results;

/// <summary>A fit as a person reads it: what was fitted, how it ended, the values, and how they go together.</summary>
internal static class FitReport
{
    // Room for "Warning" and a gap.
    private const int LabelWidth = 10;

    // Holds words together while a line is wrapped, and is a plain blank afterwards.
    private const char NoBreak = '\u00A0';

    // A value has gnuplot's six digits, and never more than a double holds.
    private const int FewestDigits = 6;
    private const int MostDigits = 15;
    private const int ErrorDigits = 4;

    // From here on, four digits would need an exponent.
    private const double PercentTooLargeToShow = 1e4;

    public static string Render(FitSummary fit, int width, bool unicode)
    {
        List<string> lines = [];
        void Field(string label, string text)
        {
            foreach (string line in Wrap(text, width - LabelWidth))
            {
                lines.Add(label.PadRight(LabelWidth) + line);
                label = "";
            }
        }

        FitFacts facts = fit.Facts;
        if (fit is FitLogEntry { Time: { } time })
        {
            Field("Time", time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
        }
        Field("Model", fit.Model);
        if (facts.Output.Length > 0)
        {
            Field("Output", facts.Output);
        }
        Field("Data", DataOf(fit));
        Field("Status", Ending(fit));
        lines.Add("");
        lines.AddRange(Parameters(fit, unicode ? "\u00B1" : "+/-"));
        lines.Add("");
        Field("Fit", Statistics(fit));
        if (facts.Weight.Length > 0)
        {
            Field("Weights", facts.ErrorsScaled ? facts.Weight : $"{facts.Weight}, as absolute");
        }
        else if (facts.Weighted && fit.Loss == FitLoss.Squares)
        {
            Field("Errors", facts.ErrorsScaled ? "scaled by FIT_STDFIT" : "from the data's errors alone");
        }
        lines.AddRange(CorrelationReport.Lines(fit, width));
        foreach (Remark remark in facts.Notes.Concat(facts.Warnings))
        {
            lines.Add("");
            Field(remark.IsWarning ? "Warning" : "Note", remark.Text);
        }
        return string.Join("\n", lines.Select(line => line.Replace(NoBreak, ' ').TrimEnd()));
    }

    /// <summary>Six digits, or as many as reach the error's second.</summary>
    public static string Value(FitParameter parameter)
    {
        double digits = Math.Ceiling(Math.Log10(Math.Abs(parameter.Value) / parameter.Error)) + 2;
        int shown = double.IsFinite(digits) ? (int)Math.Clamp(digits, FewestDigits, MostDigits) : FewestDigits;
        return Words.Number(parameter.Value, shown);
    }

    /// <summary>Breaks at blanks. Control characters from files and names must not reach the terminal.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        foreach (string paragraph in text.Split('\n'))
        {
            var line = new StringBuilder();
            foreach (string word in Words.Printable(paragraph.TrimEnd('\r')).Split(' '))
            {
                if (line.Length > 0 && line.Length + word.Length > width)
                {
                    yield return line.ToString().TrimEnd();
                    line.Clear();
                }
                line.Append(word).Append(' ');
            }
            yield return line.ToString().TrimEnd();
        }
    }

    private static string DataOf(FitSummary fit)
    {
        string[] parts =
        [
            fit.Name,
            fit.Facts.Columns,
            Words.Count(fit.PointCount, "point"),
            fit.SkippedCount > 0 ? $"{fit.SkippedCount} skipped" : "",
            fit.ExcludedCount > 0 ? $"{fit.ExcludedCount} excluded" : "",
            fit.OutlierCount > 0 ? $"{Words.Count(fit.OutlierCount, "outlier")} removed" : "",
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0));
    }

    /// <summary>A log's entry that failed or was cut off has no count of iterations or of freedom.</summary>
    private static bool HasCounts(FitSummary fit) => fit.Status < FitStatus.Failed;

    private static string Ending(FitSummary fit)
    {
        string ending = fit.Status switch
        {
            FitStatus.Converged => "Converged",
            FitStatus.IterationLimit => "NOT CONVERGED: reached the iteration limit",
            FitStatus.TimedOut => "NOT CONVERGED: timed out",
            _ => $"NOT CONVERGED: {fit.Status.ToString().ToLowerInvariant()}",
        };
        return HasCounts(fit) ? $"{ending} after {Words.Count(fit.FIT_NITER, "iteration")}" : ending;
    }

    private static IEnumerable<string> Parameters(FitSummary fit, string plusMinus)
    {
        int Widest(Func<FitParameter, string> text) =>
            fit.Reported.Select(parameter => text(parameter).Length).DefaultIfEmpty().Max();

        int nameWidth = Widest(parameter => parameter.Name);
        int valueWidth = Widest(Value);
        int errorWidth = Widest(ErrorOf);
        foreach (FitParameter parameter in fit.Reported)
        {
            string name = Words.Printable(parameter.Name).PadRight(nameWidth);
            string value = Value(parameter).PadRight(valueWidth);
            string uncertainty = parameter switch
            {
                { Fixed: true } => "fixed",
                { AtBound: true } => "at its bound",
                { Error: double.NaN } => "",
                { Error: double.PositiveInfinity or double.NegativeInfinity } => "not determined",
                _ => $"{plusMinus} {ErrorOf(parameter).PadRight(errorWidth)}  {RelativeErrorOf(parameter)}",
            };
            string tied = fit.Facts.Ties.Contains(parameter) ? "  tied" : "";
            yield return $"  {name} = {value} {uncertainty}{tied}";
        }
    }

    private static string ErrorOf(FitParameter parameter) =>
        !parameter.IsHeld && double.IsFinite(parameter.Error) ? Words.Number(parameter.Error, ErrorDigits) : "";

    private static string RelativeErrorOf(FitParameter parameter)
    {
        double percent = 100 * parameter.Error / Math.Abs(parameter.Value);
        int digits = percent < 100 ? 3 : 4;
        return percent < PercentTooLargeToShow ? $"({Words.Number(percent, digits)} %)" : "";
    }

    private static string Statistics(FitSummary fit)
    {
        List<string> figures = [];
        void Figure(string label, double value, int digits)
        {
            if (!double.IsNaN(value))
            {
                figures.Add($"{label}{NoBreak}{Words.Number(value, digits)}");
            }
        }

        Figure(NameOfObjective(fit.Loss), fit.FIT_WSSR, digits: 6);
        Figure("scale", fit.Facts.LossScale, digits: 4);
        if (HasCounts(fit))
        {
            Figure("ndf", fit.FIT_NDF, digits: 10);
        }
        if (fit.Facts.KnowsNoise && (fit.Loss == FitLoss.Squares || fit.Facts.IsOfCounts))
        {
            Figure($"reduced{NoBreak}chi-square", fit.ReducedChiSquare, digits: 4);
            Figure("p", fit.FIT_P, digits: 3);
        }
        else
        {
            Figure("rms", fit.FIT_STDFIT, digits: 4);
        }
        Figure("R-squared", fit.RSquared, digits: 6);
        return string.Join(", ", figures);
    }

    private static string NameOfObjective(FitLoss loss) =>
        loss switch
        {
            FitLoss.Squares => "WSSR",
            FitLoss.Poisson or FitLoss.Binomial => "deviance",
            _ => $"{loss}{NoBreak}loss",
        };
}
