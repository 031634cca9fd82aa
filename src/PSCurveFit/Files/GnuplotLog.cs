using System.Globalization;
using System.Text.RegularExpressions;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Results;

namespace PSCurveFit.Files;

/// <summary>Reads one entry of gnuplot's own fit.log, of version 4 or later.</summary>
internal sealed class GnuplotLog
{
    private const int LongestName = 15;
    private const string Number = @"[-+]?(?:[\d.]+(?:e[-+]?\d+)?|inf|nan)";

    private readonly IReadOnlyList<string> lines;
    private readonly string text;

    private GnuplotLog(IReadOnlyList<string> lines) => (this.lines, text) = (lines, string.Join("\n", lines) + "\n");

    public static bool Opens(string line) => line.Length >= 70 && line.TrimEnd().All(c => c == '*');

    public static FitLogEntry Read(IReadOnlyList<string> lines)
    {
        var log = new GnuplotLog(lines);
        string stamp = Regex.Replace(lines.Count > 1 ? lines[1].Trim() : "", " +", " ");
        bool timed = DateTime.TryParseExact(stamp, "ddd MMM d HH:mm:ss yyyy", CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal, out DateTime time);
        return new FitLogEntry(log.Facts(), timed ? time : null);
    }

    private static MatchCollection Matches(string input, string pattern) => Regex.Matches(input, pattern, RegexOptions.Multiline, TimeSpan.FromSeconds(10));

    private static IEnumerable<GroupCollection> All(string input, string pattern) => Matches(input, pattern).Cast<Match>().Select(match => match.Groups);

    private static double Value(Group group) => LogFormat.ParseNumber(group.Value);

    private string Find(string pattern) => All(text, pattern).FirstOrDefault()?[1].Value ?? "";

    private double FindNumber(string label) => LogFormat.ParseNumber(Find($@"^{label}.*: *({Number})"));

    private int FindCount(string pattern) => int.TryParse(Find(pattern), NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : 0;

    private string After(string heading) => text.IndexOf(heading, StringComparison.Ordinal) is int start and >= 0 ? text.Substring(start + heading.Length) : "";

    private FitFacts Facts()
    {
        string source = Find("^FIT: +data read from (.*)$").Trim(), quoted = Find("^FIT: +data read from ('[^']*'|\"[^\"]*\"|\\S+)");
        string[] definitions = [.. lines.Where(line => line.StartsWith("\t", StringComparison.Ordinal) && line.Contains(") =")).Select(line => line.Trim())];
        string model = Find("^function used for fitting: (.*)$").Trim();
        List<FitParameter> parameters = FreeParameters(string.Join(" ", [.. definitions, model]));
        List<double[]> correlations = [.. After("correlation matrix").Split('\n').Where(row => row.Length > LongestName && row.TrimEnd().EndsWith("1.000", StringComparison.Ordinal))
            .Select((row, i) => All(row.Substring(LongestName), Number).Take(i).Select(entry => Value(entry[0])).ToArray())];

        int points = FindCount(@"#datapoints = (\d+)"), freedom = FindCount(@"^degrees of freedom.*: *(\d+)");
        double wssr = FindNumber("final sum of squares of residuals");
        bool whole = parameters.Count > 0 && (text.Contains("Hmmmm") || text.Contains("Exactly as many") ? parameters.Count >= Starts().Count
            : parameters.Count == points - freedom || correlations.Count == parameters.Count) && (parameters.Count < 2 || correlations.Count == parameters.Count || double.IsNaN(parameters[0].Error));
        freedom = freedom == 0 && whole ? Math.Max(0, points - parameters.Count) : freedom;
        string failure = Find("BREAK: *(.*?)(?:lambda (?:start|scaling).*)?$").Trim();
        FitStatus status = failure.Length > 0 ? FitStatus.Failed : !whole ? FitStatus.Incomplete
            : text.Contains("the fit converged") ? FitStatus.Converged
            : text.Contains("Maximum iteration count") ? FitStatus.IterationLimit
            : text.Contains("by the user") ? FitStatus.Interrupted
            : FitStatus.Stalled;
        parameters.AddRange(All(text, $@"^FIXED: +(\S+?) *= *({Number})").Select(row => new FitParameter(row[1].Value, Value(row[2]), 0, Value(row[2]), isFixed: true)));
        return new FitFacts
        {
            Source = quoted.Trim('\'', '"'),
            Columns = source.Substring(Math.Min(quoted.Length, source.Length)).Trim(),
            Model = string.Join("; ", [.. definitions, model]),
            Definitions = definitions,
            Status = status,
            Weighted = points > 0 && !text.Contains("weighted equally"),
            ErrorsScaled = !text.Contains("Standard Deviation"),
            Iterations = Math.Max(FindCount(@"^After (\d+) iterations"), All(text, $@"^ *(?:Iteration (\d+)|(\d+) {Number} +{Number} )")
                .Select(row => (int)LogFormat.ParseNumber(row[1].Value + row[2].Value)).LastOrDefault()),
            PointCount = points,
            Freedom = freedom,
            Wssr = wssr,
            PValue = FindNumber("p-value") is var p && double.IsNaN(p) && freedom > 0 ? GammaFunctions.Upper(freedom / 2.0, wssr / 2) : FindNumber("p-value"),
            Parameters = parameters,
            Correlations = correlations,
            Warnings = status == FitStatus.Failed ? [$"gnuplot gave up: {failure}"] : status == FitStatus.Incomplete ? [LogFile.CutOff] : [],
        };
    }

    /// <summary>The starting values: a block of them if the log is verbose, or else the first row of the table, which may be folded.</summary>
    private List<double> Starts()
    {
        string block = After("initial set of free parameter values").TrimStart('\n').Split(["\n\n"], StringSplitOptions.None)[0];
        return block.Length > 0
            ? [.. All(block, $"= *({Number})").Select(row => Value(row[1]))]
            : [.. All(Find(@"^ +0 (.*(?:\n {5,}[-\d].*)*)"), Number).Skip(3).Select(entry => Value(entry[0]))];
    }

    private List<FitParameter> FreeParameters(string formulas)
    {
        List<double> starts = Starts();
        string table = After("Final set of parameters").Split(["correlation matrix"], StringSplitOptions.None)[0];
        List<GroupCollection> rows = [.. All(table, $@"^([^=\n]*?) *= ({Number}) +(?:\+/- ({Number}) +\(.*\))?$")];
        if (text.Contains("+/-"))
        {
            rows.RemoveAll(row => !row[3].Success);
        }

        // gnuplot cuts names at 15 characters, and leaves those of array elements blank. The formulas have them in full.
        List<string> spare = [.. All(formulas, @"\b[^\W\d]\w*(?:\[\d+\])?(?![\w(])").Select(name => name[0].Value).Distinct()
            .Except(rows.Select(row => row[1].Value)).Except(All(text, @"^FIXED: +(\S+?) *=").Select(row => row[1].Value))];
        return [.. rows.Select((row, i) =>
        {
            string cut = row[1].Value;
            string? full = cut.Length is 0 or LongestName && !Matches(formulas, $@"\b{Regex.Escape(cut)}\b").Cast<Match>().Any(match => match.Length > 0)
                ? spare.Find(name => cut.Length == 0 ? name.Contains("[") : name.StartsWith(cut, StringComparison.Ordinal))
                : null;
            spare.Remove(full ?? "");
            return new FitParameter(full ?? (cut.Length > 0 ? cut : $"parameter{i + 1}"), Value(row[2]), Value(row[3]), i < starts.Count ? starts[i] : double.NaN);
        })];
    }
}
