using System.Management.Automation;
using PSCurveFit.Cmdlets.Completion;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>
/// The parameters that choose data and describe files. An alias of one letter keeps an abbreviation that scripts may
/// use, and that another parameter's name would make ambiguous.
/// </summary>
public abstract partial class DataCmdlet
{
    private static readonly string[] FileOnlyParameters =
    [
        nameof(Delimiter),
        nameof(Encoding),
        nameof(CommentCharacter),
        nameof(WorksheetName),
        nameof(Table),
        nameof(Transpose),
        nameof(Matrix),
        nameof(BinaryFormat),
    ];

    /// <summary>
    /// The independent variables, up to 12: each a column's name or a part that only it has, its number from 1, or an
    /// expression in parentheses. With no file and nothing piped, the values themselves.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object[]? X { get; set; }

    /// <summary>
    /// The measured value, given as for -X. Several columns or arrays give one data set each, and so does each column
    /// that a wildcard fits.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object[]? Y { get; set; }

    /// <summary>
    /// The standard deviations of the independent variables, in their order; $null for one that has none.
    /// </summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object?[]? XError { get; set; }

    /// <summary>The standard deviation of the measured value: one column, or one for each of -Y.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object[]? YError { get; set; }

    /// <summary>The columns in gnuplot's words, such as '1:($2-5):3'. A quoted scan format may follow.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Using { get; set; }

    /// <summary>
    /// Which columns of -Using are errors: unitweights, yerrors, zerrors, xyerrors, or a list such as x,z.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Errors { get; set; }

    /// <summary>
    /// gnuplot's 'every': point step : block step : first point : first block : last point : last block.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Every { get; set; }

    /// <summary>
    /// Data sets of a file, which two blank lines separate: first : last : step from 0, or the start of the comment
    /// above one.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Index { get; set; }

    /// <summary>Lines to pass over at the top of a file, or objects at the start of the pipeline.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Skip { get; set; }

    /// <summary>
    /// A bracket for each independent variable and then one for the measured value, such as '[0:10][t=*:*]'.
    /// </summary>
    [Parameter]
    [Alias("R")]
    [ValidateNotNullOrEmpty]
    [RangeText]
    public string? Range { get; set; }

    /// <summary>The names of the independent variables in the model. The defaults are x, y, t, u and v.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Dummy { get; set; }

    /// <summary>
    /// One column or several, each combination of whose values makes a data set. They become properties of its result.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public object? GroupBy { get; set; }

    /// <summary>Columns that are constant in each data set, or settings of the file, to copy to its result.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Property { get; set; }

    /// <summary>Stretches of x to leave out, ends included, such as '[4:6][9:*]'.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [RangeText]
    public string? ExcludeRange { get; set; }

    /// <summary>
    /// Auto, or a number of bins. Counts one column's values: x is a bin's centre, and y its count. A fit then has the
    /// loss Poisson, unless another is given.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Histogram { get; set; }

    /// <summary>What separates the columns: a character or text, 'tab', or ' ' for runs of blanks.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Delimiter { get; set; }

    /// <summary>The decimal mark, '.' or ','.</summary>
    [Parameter]
    [ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    /// <summary>The file's encoding, by name (such as utf8, Ansi or Oem), code page or object.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    /// <summary>Characters that start a comment line. The default is '#'.</summary>
    [Parameter]
    [ValidateNotNull]
    public string? CommentCharacter { get; set; }

    /// <summary>Texts that stand for a missing value, such as '-999'.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? MissingValue { get; set; }

    /// <summary>How dates are written, as in .NET ('dd/MM/yyyy') or in gnuplot ('%d/%m/%Y').</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? DateFormat { get; set; }

    /// <summary>The sheet of an Excel workbook.</summary>
    [Parameter]
    [Alias("W")]
    [ValidateNotNullOrEmpty]
    public string? WorksheetName { get; set; }

    /// <summary>
    /// Tables, blocks or sweeps of a file, by the number or the name that Get-FitTable shows. A wildcard gives a data
    /// set for each.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? Table { get; set; }

    /// <summary>Says that the file's variables run along its rows.</summary>
    [Parameter]
    public SwitchParameter Transpose { get; set; }

    /// <summary>The date from which times are counted in seconds, or First. The default is 1970 UTC.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? TimeOrigin { get; set; }

    /// <summary>Reads a grid of values as the three columns column : row : value, as gnuplot's 'matrix' does.</summary>
    [Parameter]
    public SwitchParameter Matrix { get; set; }

    /// <summary>Reads binary records, described as for gnuplot: '%float%float'.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? BinaryFormat { get; set; }

    /// <summary>
    /// Gnuplot5 or Gnuplot4 gives gnuplot's integer division, ^ and starting values; Gnuplot4 also its column order.
    /// </summary>
    [Parameter]
    public FitCompatibility Compatibility { get; set; }

    /// <summary>The most threads to use. The default is one for each core; it changes no result.</summary>
    [Parameter]
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }
}
