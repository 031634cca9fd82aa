using PSCurveFit.Data.Text;

namespace PSCurveFit.Data;

/// <summary>
/// The points of one fit. Every value is finite; arrays may be longer than <see cref="Count"/>, and never change.
/// </summary>
internal sealed record DataSet
{
    /// <summary>As many as gnuplot allows.</summary>
    public const int MostInputs = 12;

    public required int Count { get; init; }

    /// <summary>A column per independent variable.</summary>
    public required double[][] Inputs { get; init; }

    public required double[] Y { get; init; }

    /// <summary>Standard deviations as read, which may be zero, negative or not finite: the fit checks them.</summary>
    public double[]? YError { get; init; }

    /// <summary>Null when no input has errors; otherwise a column, or null, per input.</summary>
    public double[]?[]? InputErrors { get; init; }

    /// <summary>For successes, the number of trials at each point. A fit turns y into their proportion.</summary>
    public double[]? Trials { get; init; }

    /// <summary>Whether y has been divided by <see cref="Trials"/>.</summary>
    public bool HoldsProportions { get; init; }

    /// <summary>Where the first input is a date: the one at which it is 0, in seconds since 1970.</summary>
    public double? DateOrigin { get; init; }

    public IReadOnlyList<SetLabel> Labels { get; init; } = [];

    /// <summary>Points that the user left out, by a range or by a weight of 0. Null if there are none.</summary>
    public DataSet? Excluded { get; init; }

    /// <summary>Points that a fit has removed as outliers. Null if there are none.</summary>
    public DataSet? Outliers { get; init; }

    /// <summary>Set if this is an <see cref="OutputStack"/>.</summary>
    public IReadOnlyList<OutputColumn>? OutputColumns { get; init; }

    public LineMap Lines { get; init; } = new();

    /// <summary>The file's full path; empty for piped objects.</summary>
    public string Source { get; init; } = "";

    /// <summary>The value that the rows were grouped by, or the column's name when several were fitted.</summary>
    public string Group { get; init; } = "";

    /// <summary>The inputs' names in the data, for messages and axis titles. Empty where they have none.</summary>
    public IReadOnlyList<string> InputTitles { get; init; } = [];

    public string YTitle { get; init; } = "";

    public string YErrorTitle { get; init; } = "";

    /// <summary>Rows left out because a cell could not be read. Rows outside a range are not among them.</summary>
    public int SkippedCount { get; init; }

    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>Why there are no points, if there are none.</summary>
    public string? Emptiness { get; init; }

    /// <summary>The columns came from "using" with no error keyword, so a model may take the last as errors.</summary>
    public bool MayEndInError { get; init; }

    /// <summary>Points count only where the model's value lies in this range.</summary>
    public (double Low, double High)? ModelRange { get; init; }

    /// <summary>What messages call this set.</summary>
    public string Name => NameOf(Source) + (Group.Length > 0 ? $" ({Group})" : "");

    public static string NameOf(string source) => source.Length > 0 ? TextFile.NameOf(source) : "The input";

    public DataSet RequirePoints() => Count > 0 ? this : throw new FitException(Fault.NoData, $"{Name}: {Emptiness}");

    public DataSet With(Remark remark) => this with { Remarks = [.. Remarks, remark] };

    public string PlaceOf(int point)
    {
        string row = Source.Length > 0 ? Words.Place(Name, Lines[point]) : $"{Name}, row {Lines[point]}";
        return OutputColumns is { Count: > 1 } ? $"{row}, column '{TitleAt(point)}'" : row;
    }

    public string TitleAt(int point) =>
        OutputColumns?.First(column => column.Output == this.OutputAt(point)).Title ?? YTitle;

    /// <summary>The different values of the first input.</summary>
    public IEnumerable<double> Places() => Inputs[0].Take(Count).Distinct();

    /// <summary>Of the first input, as the lowest dose that is no blank; NaN if there is none.</summary>
    public double LeastAboveZero() => Inputs[0].Take(Count).Where(x => x > 0).DefaultIfEmpty(double.NaN).Min();

    /// <summary>"lines 4, 9 and 20..35", for a message.</summary>
    public string SpellLines()
    {
        var lines = LineList.Of(this);
        return $"{(Source.Length > 0 ? "line" : "row")}{(lines.Count == 1 ? "" : "s")} {Words.List(lines.Runs)}";
    }

    /// <summary>The points that stay, and those that go; null if none does.</summary>
    public (DataSet Kept, DataSet? Gone) Part(Func<int, bool> goes)
    {
        ILookup<bool, int> points = Enumerable.Range(0, Count).ToLookup(goes);
        return points.Contains(true)
            ? (
                Take([.. points[false]]),
                Take([.. points[true]]) with
                {
                    Excluded = null,
                    Outliers = null,
                    Remarks = [],
                }
            )
            : (this, null);
    }

    /// <summary>Moves some points to <see cref="Excluded"/>, with a note.</summary>
    /// <param name="reason">What follows "3 points were excluded".</param>
    public DataSet Excluding(Func<int, bool> isExcluded, string reason)
    {
        (DataSet kept, DataSet? gone) = Part(isExcluded);
        if (gone == null)
        {
            return this;
        }
        string note = $"{Words.Count(gone.Count, "point")} excluded {reason}: {gone.SpellLines()}.";
        return kept with
        {
            Excluded = Excluded == null ? gone : Pooling.Combine([Excluded, gone]),
            Remarks = [.. Remarks, Remark.Note(note)],
            Emptiness = $"every point is excluded {reason}. Leave some in.",
        };
    }

    /// <summary>Moves some points to <see cref="Outliers"/>.</summary>
    public DataSet WithoutOutliers(Func<int, bool> isOutlier)
    {
        (DataSet kept, DataSet? gone) = Part(isOutlier);
        if (gone == null)
        {
            return this;
        }
        if (Outliers != null)
        {
            DataSet all = Pooling.Combine([Outliers, gone]);
            gone = all.Take([.. Enumerable.Range(0, all.Count).OrderBy(point => all.Lines[point])]);
        }
        return kept with { Outliers = gone, Emptiness = "every point is an outlier." };
    }

    /// <summary>The given points, in the given order. A point may be taken more than once.</summary>
    public DataSet Take(IReadOnlyList<int> points)
    {
        var lines = new LineMap();
        for (int i = 0; i < points.Count; i++)
        {
            lines.Add(i, Lines[points[i]]);
        }
        return this with
        {
            Count = points.Count,
            Inputs = Array.ConvertAll(Inputs, Pick),
            Y = Pick(Y),
            YError = PickIfAny(YError),
            InputErrors = InputErrors == null ? null : Array.ConvertAll(InputErrors, PickIfAny),
            Trials = PickIfAny(Trials),
            Lines = lines,
        };

        double[]? PickIfAny(double[]? column) => column == null ? null : Pick(column);

        double[] Pick(double[] column)
        {
            var picked = new double[points.Count];
            for (int i = 0; i < picked.Length; i++)
            {
                picked[i] = column[points[i]];
            }
            return picked;
        }
    }
}
