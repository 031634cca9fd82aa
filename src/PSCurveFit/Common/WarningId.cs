namespace PSCurveFit;

/// <summary>
/// The stable name of a kind of warning. Scripts and logs hold these names, so none may change, and docs/warnings.md
/// explains each. The checks on a result have their own; those here are raised from several places.
/// </summary>
internal readonly record struct WarningId(string Name)
{
    // Of a log's entry.
    public static readonly WarningId Unknown = new(nameof(Unknown));
    public static readonly WarningId IncompleteEntry = new(nameof(IncompleteEntry));
    public static readonly WarningId GnuplotFailed = new(nameof(GnuplotFailed));

    // Of the data.
    public static readonly WarningId SkippedRows = new(nameof(SkippedRows));
    public static readonly WarningId DataLeftOut = new(nameof(DataLeftOut));
    public static readonly WarningId AmbiguousCells = new(nameof(AmbiguousCells));
    public static readonly WarningId DoubtfulLayout = new(nameof(DoubtfulLayout));
    public static readonly WarningId DoubtfulColumns = new(nameof(DoubtfulColumns));
    public static readonly WarningId ColumnsDiffer = new(nameof(ColumnsDiffer));
    public static readonly WarningId DoubtfulGroup = new(nameof(DoubtfulGroup));
    public static readonly WarningId DoubtfulRange = new(nameof(DoubtfulRange));
    public static readonly WarningId UnusedErrors = new(nameof(UnusedErrors));
    public static readonly WarningId StaleData = new(nameof(StaleData));

    // Of the model.
    public static readonly WarningId DoubtfulFormula = new(nameof(DoubtfulFormula));
    public static readonly WarningId IntegerDivision = new(nameof(IntegerDivision));
    public static readonly WarningId UnusedName = new(nameof(UnusedName));
    public static readonly WarningId DoubtfulStart = new(nameof(DoubtfulStart));
    public static readonly WarningId RenamedProperty = new(nameof(RenamedProperty));
    public static readonly WarningId RepeatedInCurve = new(nameof(RepeatedInCurve));

    public override string ToString() => Name;
}
