using System.Globalization;
using System.Text;
using PSCurveFit.Data;
using PSCurveFit.Results;

namespace PSCurveFit.Files;

/// <summary>
/// Our own log entries, as docs/file-formats.md describes them. Format 1 must stay readable for good.
/// </summary>
internal static class LogFormat
{
    public const string Opening = "=== PSCurveFit fit, log format ";
    public const string Closing = "=== end";
    public const int Version = 1;
    public const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.fffzzz";

    // What stands before a label's name.
    public const string GroupLabel = "group ";
    private const string OtherLabel = "property ";

    // The longest key, "correlation", and two blanks.
    private const int KeyWidth = 13;

    public static void Write(StringBuilder text, FitFacts facts, DateTimeOffset time) =>
        Write(text, facts, Stamp(time));

    public static string Stamp(DateTimeOffset time) => time.ToString(TimeFormat, CultureInfo.InvariantCulture);

    /// <param name="time">A <see cref="Stamp"/>, which the entries of one block share.</param>
    public static void Write(StringBuilder text, FitFacts facts, string time)
    {
        StringBuilder Key(string key) => text.Append('\n').Append(key).Append(' ', KeyWidth - key.Length);
        void Text(string key, string value)
        {
            if (value.Length > 0)
            {
                Key(key).Append(LogQuoting.Quote(value));
            }
        }
        void Number(string key, double value)
        {
            if (!double.IsNaN(value))
            {
                Key(key).AppendExact(value);
            }
        }

        // The first line break ends whatever was cut off before.
        text.Append('\n').Append(Opening).Append(Version).Append(" ===");
        Key("time").Append(time);
        Text("source", facts.Source);
        Text("group", facts.Group);
        foreach (SetLabel label in facts.Labels)
        {
            Key("label").Append(label.IsGroup ? GroupLabel : OtherLabel).Append(LogQuoting.Quote(label.Name));
            Key("label-value").Append(label.Text.Length > 0 ? LogQuoting.Quote(label.Text) : "\"\"");
        }
        Text("columns", facts.Columns);
        Text("model", facts.Model);
        Text("output", facts.Output);
        foreach (string definition in facts.Definitions)
        {
            Text("definition", definition);
        }
        Key("status").Append(facts.Status.ToString());
        Key("loss").Append(facts.Loss.ToString());
        Number("loss-scale", facts.LossScale);
        Key("errors")
            .Append(facts.Weighted ? "weighted" : "unweighted")
            .Append(facts.ErrorsScaled ? " scaled" : " absolute");
        Text("weight", facts.Weight);
        Number("iterations", facts.Iterations);
        Number("points", facts.PointCount);
        Number("skipped", facts.SkippedCount);
        Text("excluded", facts.Excluded.Count > 0 ? facts.Excluded.ToString() : "");
        Text("outliers", facts.Outliers.Count > 0 ? facts.Outliers.ToString() : "");
        Number("ndf", facts.Freedom);
        Number("wssr", facts.Wssr);
        Number("p", facts.PValue);
        Number("r-squared", facts.RSquared);
        Number("aic", facts.Aic);
        Number("bic", facts.Bic);
        foreach (FitParameter parameter in facts.Parameters)
        {
            WriteParameter(Key("parameter"), parameter);
        }
        foreach (FitParameter tie in facts.Ties)
        {
            WriteParameter(Key("tie"), tie);
        }
        for (int i = 1; i < facts.Correlations.Count; i++)
        {
            Key("correlation").Append(facts.Parameters[i].Name);
            foreach (double entry in facts.Correlations[i])
            {
                text.Append(' ').AppendExact(entry);
            }
        }
        foreach (Remark remark in facts.Remarks)
        {
            Text("warning-id", remark.Id?.ToString() ?? "");
            Text(remark.IsWarning ? "warning" : "note", remark.Text);
        }
        text.Append('\n').Append(Closing).Append('\n');
    }

    public static double ParseNumber(string text) =>
        text.ToUpperInvariant() switch
        {
            "INF" or "INFINITY" => double.PositiveInfinity,
            "-INF" or "-INFINITY" => double.NegativeInfinity,
            _ => Words.TryParse(text, out double number) ? number : double.NaN,
        };

    private static void WriteParameter(StringBuilder line, FitParameter parameter)
    {
        line.Append(parameter.Name).Append(" = ").AppendExact(parameter.Value);
        line.Append(" +/- ").AppendExact(parameter.Error);
        line.Append(" from ").AppendExact(parameter.Start);
        if (parameter.Fixed)
        {
            line.Append(" fixed");
        }
        else if (parameter.AtBound)
        {
            line.Append(" at-bound");
        }
    }
}
