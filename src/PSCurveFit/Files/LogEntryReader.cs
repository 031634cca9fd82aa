using System.Globalization;
using PSCurveFit.Data;
using PSCurveFit.Results;

namespace PSCurveFit.Files;

/// <summary>Reads one entry that <see cref="LogFormat"/> wrote. Keys that are not known are passed over.</summary>
internal sealed class LogEntryReader
{
    private readonly bool isWhole;
    private readonly ILookup<string, string> fields;

    private LogEntryReader(IReadOnlyList<string> lines)
    {
        int closing = lines.TakeWhile(line => line.TrimEnd() != LogFormat.Closing).Count();
        isWhole = closing < lines.Count;
        IEnumerable<string> body = lines.Take(isWhole ? closing : LogFile.TrustedLineCount(lines)).Skip(1);
        fields = body.Where(line => line.IndexOf(' ') > 0).ToLookup(KeyOf, ValueOf);
    }

    /// <summary>The lines run from the opening one to the next entry.</summary>
    public static FitLogEntry Read(IReadOnlyList<string> lines)
    {
        RefuseLaterFormat(lines[0]);
        var reader = new LogEntryReader(lines);
        return new FitLogEntry(reader.Facts(), reader.Time());
    }

    private static void RefuseLaterFormat(string opening)
    {
        string number = opening.Substring(Math.Min(LogFormat.Opening.Length, opening.Length)).Split(' ')[0];
        if (int.TryParse(number, out int version) && version > LogFormat.Version)
        {
            throw new FitException(
                Fault.InvalidLog,
                $"An entry is in log format {version}, which a later PSCurveFit wrote. Update the module to read it."
            );
        }
    }

    private static string KeyOf(string line) => line.Substring(0, line.IndexOf(' '));

    private static string ValueOf(string line) => line.Substring(line.IndexOf(' ')).Trim(' ');

    private static FitParameter? ParseParameter(string text)
    {
        if (text.Split(' ') is not [var name, "=", var value, "+/-", var error, "from", var start, ..] words)
        {
            return null;
        }
        const int wordsBeforeFlags = 7;
        IEnumerable<string> flags = words.Skip(wordsBeforeFlags);
        return new FitParameter(
            name,
            LogFormat.ParseNumber(value),
            LogFormat.ParseNumber(error),
            LogFormat.ParseNumber(start),
            isFixed: flags.Contains("fixed"),
            atBound: flags.Contains("at-bound")
        );
    }

    private static SetLabel ParseLabel(string heading, string value) =>
        new(
            LogQuoting.Unquote(heading.Substring(heading.IndexOf(' ') + 1)),
            LogQuoting.Unquote(value),
            IsGroup: heading.StartsWith(LogFormat.GroupLabel, StringComparison.Ordinal)
        );

    /// <summary>A parameter's name, and its correlations with those before it.</summary>
    private static double[] ParseCorrelations(string row) => [.. row.Split(' ').Skip(1).Select(LogFormat.ParseNumber)];

    private FitFacts Facts() =>
        new()
        {
            Source = Text("source"),
            Group = Text("group"),
            Columns = Text("columns"),
            Model = Text("model"),
            Output = Text("output"),
            Definitions = [.. fields["definition"].Select(LogQuoting.Unquote)],
            Status = isWhole && Enum.TryParse(Text("status"), out FitStatus status) ? status : FitStatus.Incomplete,
            Loss = Enum.TryParse(Text("loss"), out FitLoss loss) ? loss : FitLoss.Squares,
            LossScale = Number("loss-scale"),
            Weighted = Text("errors").StartsWith("weighted", StringComparison.Ordinal),
            ErrorsScaled = !Text("errors").EndsWith("absolute", StringComparison.Ordinal),
            Weight = Text("weight"),
            Labels = [.. fields["label"].Zip(fields["label-value"], ParseLabel).Where(label => label.Name != "")],
            Excluded = LineList.Parse(Text("excluded")),
            Outliers = LineList.Parse(Text("outliers")),
            Iterations = Count("iterations"),
            PointCount = Count("points"),
            SkippedCount = Count("skipped"),
            Freedom = Count("ndf"),
            Wssr = Number("wssr"),
            PValue = Number("p"),
            RSquared = Number("r-squared"),
            Aic = Number("aic"),
            Bic = Number("bic"),
            Parameters = Parameters("parameter"),
            Ties = Parameters("tie"),
            Correlations =
            [
                [],
                .. fields["correlation"].Select(ParseCorrelations),
            ],
            Remarks = Remarks(),
        };

    private DateTime? Time()
    {
        bool isTime = DateTimeOffset.TryParseExact(
            Text("time"),
            LogFormat.TimeFormat,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTimeOffset time
        );
        return isTime ? time.LocalDateTime : null;
    }

    private string Text(string key) => LogQuoting.Unquote(fields[key].FirstOrDefault() ?? "");

    private double Number(string key) => LogFormat.ParseNumber(Text(key));

    private int Count(string key) =>
        int.TryParse(Text(key), NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : 0;

    private List<FitParameter> Parameters(string key) => [.. fields[key].Select(ParseParameter).OfType<FitParameter>()];

    private List<Remark> Remarks()
    {
        List<Remark> remarks =
        [
            .. fields["note"].Select(note => Remark.Note(LogQuoting.Unquote(note))),
            .. fields["warning"].Select((warning, i) => new Remark(IdOfWarning(i), LogQuoting.Unquote(warning))),
        ];
        if (!isWhole)
        {
            remarks.Add(LogFile.CutOff);
        }
        return remarks;
    }

    private WarningId IdOfWarning(int number) =>
        fields["warning-id"].ElementAtOrDefault(number) is { } name ? new WarningId(name) : WarningId.Unknown;
}
