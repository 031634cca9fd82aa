using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Data.Selection;

/// <summary>Which rows and columns of a table to fit, in PowerShell's words or in gnuplot's.</summary>
internal sealed record DataRequest(Scope Scope)
{
    // A greater number is as likely the name of a column, such as a wavelength.
    private const int MostLikelyPosition = 199;

    public static readonly string[] DefaultDummies = ["x", "y", "t", "u", "v"];

    public IReadOnlyList<ColumnChoice> X { get; init; } = [];

    public IReadOnlyList<ColumnChoice> Y { get; init; } = [];

    /// <summary>One per input, from the first; null where an input has none.</summary>
    public IReadOnlyList<ColumnChoice?> XError { get; init; } = [];

    public IReadOnlyList<ColumnChoice> YError { get; init; } = [];

    public IReadOnlyList<ColumnChoice> Using { get; init; } = [];

    public ErrorChoice? Errors { get; init; }

    public EveryChoice? Every { get; init; }

    public IndexChoice? Index { get; init; }

    /// <summary>One per input, and then one for the measured value.</summary>
    public IReadOnlyList<AxisRange> Ranges { get; init; } = [];

    /// <summary>A script's "set xrange" and its kin, by axis, for what <see cref="Ranges"/> leaves out.</summary>
    public IReadOnlyDictionary<string, AxisRange> AxisRanges { get; init; } = new Dictionary<string, AxisRange>();

    /// <summary>A script's time formats, by axis.</summary>
    public IReadOnlyDictionary<string, string> TimeAxes { get; init; } = new Dictionary<string, string>();

    /// <summary>Leaves the range on z to the fit, which applies it to the model's value.</summary>
    public bool ZRangeOnModel { get; init; }

    /// <summary>The names of the inputs, as far as the user gave any.</summary>
    public IReadOnlyList<string?> Dummies { get; init; } = [];

    /// <summary>Each combination of their values makes a data set.</summary>
    public IReadOnlyList<ColumnChoice> GroupBy { get; init; } = [];

    /// <summary>Names of columns or of settings, whose values label each set.</summary>
    public IReadOnlyList<string> Properties { get; init; } = [];

    /// <summary>The trials of which y counts the successes.</summary>
    public ColumnChoice? Trials { get; init; }

    /// <summary>What is done to each set once it is whole, which for a pool is after the pooling.</summary>
    public Reduction? Reduction { get; init; }

    /// <summary>Seconds since 1970; NaN stands for the first row.</summary>
    public double? TimeOrigin { get; init; }

    /// <summary>Lets column expressions assign to the scope, as in a script. Else each table gets a copy.</summary>
    public bool SharesScope { get; init; }

    public bool IsScript => SharesScope;

    public bool Version4 { get; init; }

    /// <summary>
    /// Whether the model uses an input, which decides if a last column without a keyword is an error. Null with no
    /// model.
    /// </summary>
    public Func<int, bool>? UsesInput { get; init; }

    /// <summary>The model's names that could be its variable. A column with one of them as its header is x.</summary>
    public IReadOnlyCollection<string> ModelNames { get; init; } = ["x"];

    /// <summary>The variable's declared name, as in "f(Time) =". A column with this header is x.</summary>
    public string? VariableName { get; init; }

    /// <summary>The model's names of which the user said nothing. They are parameters unless they are inputs.</summary>
    public IReadOnlyCollection<string> SpareNames { get; init; } = [];

    /// <summary>The name on the left of the model, as in "Signal ~ a*x". A column with this header is y.</summary>
    public string? MeasuredName { get; init; }

    /// <summary>The model's states. Unless y is given, it is each column that is named after one.</summary>
    public IReadOnlyList<string> OutputNames { get; init; } = [];

    public bool ChoosesColumns => X.Count + Y.Count + Using.Count > 0;

    public bool ChoosesErrors => XError.Count + YError.Count > 0;

    /// <summary>The header names that a reader should look for.</summary>
    public List<string> WantedNames =>
        [.. Choices.Select(BareNameOf).OfType<string>(), .. Calls.Select(NameReadBy).OfType<string>()];

    /// <summary>The columns that it is likely to use; null if that cannot be told.</summary>
    public ColumnDemand? Demand
    {
        get
        {
            if (ReadsText || (OutputNames.Count > 0 && Y.Count == 0))
            {
                return null;
            }
            IEnumerable<Expression> nodes = Choices.SelectMany(choice => choice.Expression?.Walk() ?? []);
            IEnumerable<string> variables = nodes.OfType<Variable>().Select(variable => variable.Name);
            IEnumerable<int> numbered = Choices.SelectMany(ColumnUse.NumberedColumnsOf);
            int defaults =
                Using.Count > 0 ? 0 : (X.Count > 0 ? 0 : 1) + (Y.Count > 0 ? 0 : 1) + (Errors?.ColumnCount ?? 0);
            string?[] headed = defaults > 0 ? ["y", VariableName, MeasuredName, .. ModelNames] : [];
            return new ColumnDemand(
                [.. WantedNames, .. Properties, .. variables, .. headed.OfType<string>()],
                [.. numbered],
                defaults
            );
        }
    }

    /// <summary>Whether x and y are both given, and no column by its name.</summary>
    public bool ChoosesByNumber => (Using.Count > 0 || (X.Count > 0 && Y.Count > 0)) && WantedNames.Count == 0;

    public bool ReadsText => Calls.Any(call => call.Name is "stringcolumn" or "strcol" or "timecolumn");

    public bool ReadsHeaders => WantedNames.Count > 0 || Calls.Any(call => call.Name == "columnhead");

    /// <summary>Every column that the user chose, for whatever part.</summary>
    public IEnumerable<ColumnChoice> Choices
    {
        get
        {
            if (!ChoosesColumns && !ChoosesErrors && GroupBy.Count == 0 && Trials == null)
            {
                return [];
            }
            ColumnChoice?[] all = [.. X, .. Y, .. XError, .. YError, .. Using, .. GroupBy, Trials];
            return all.OfType<ColumnChoice>();
        }
    }

    /// <summary>Names, or numbers, of the columns whose text labels a set.</summary>
    public List<string> TextColumns => [.. GroupBy.Select(group => group.Text), .. Properties];

    public IEnumerable<ColumnChoice> ErrorChoices => XError.OfType<ColumnChoice>().Concat(YError);

    private IEnumerable<Call> Calls
    {
        get
        {
            IEnumerable<Expression> expressions = Choices.Select(choice => choice.Expression).OfType<Expression>();
            return expressions.SelectMany(expression => ReachedNodes.Of(expression, Scope)).OfType<Call>();
        }
    }

    /// <summary>The name that the user gave an input, in a range or as a dummy.</summary>
    public string? GivenDummy(int input) => Ranges.ElementAtOrDefault(input)?.Name ?? Dummies.ElementAtOrDefault(input);

    public string? Dummy(int input) => GivenDummy(input) ?? DefaultDummies.ElementAtOrDefault(input);

    private static string? BareNameOf(ColumnChoice choice) =>
        choice is { Position: null or > MostLikelyPosition, Expression: null } ? choice.Name ?? choice.Text : null;

    /// <summary>The "Time" of column("Time").</summary>
    private static string? NameReadBy(Call call)
    {
        bool takesColumn = ColumnReferences.ReadsCell(call) || call.Name == "valid";
        return takesColumn && call.Children[0] is Literal { Value.Kind: ValueKind.Text } name ? name.Value.Text : null;
    }
}
