namespace PSCurveFit.Data.Selection;

/// <summary>The part that each chosen column plays, once defaults and gnuplot's column order are applied.</summary>
internal sealed class ColumnLayout
{
    private readonly DataRequest request;
    private readonly TableRow table;

    public ColumnLayout(DataRequest request, TableRow table)
    {
        this.table = table;
        bool mayHavePatterns = !request.IsScript && request.Y.Count + request.YError.Count > 0;
        request = mayHavePatterns ? WithPatternsExpanded(request) : request;
        NamedOutputColumns? named = request is { OutputNames.Count: > 0, Y: [], Using: [] }
            ? new NamedOutputColumns(request, table)
            : null;
        this.request = request = named == null ? request : request with { Y = named.Choices };
        if (request.Using.Count > 0)
        {
            AssignInOrder([.. request.Using]);
        }
        else if (request.ChoosesColumns || request.ChoosesErrors)
        {
            AssignAsNamed();
        }
        else
        {
            AssignInOrder(DefaultsInOrder());
        }
        CheckCounts();
        GiveEachColumnAnErrorSlot();
        CarryErrors();
        foreach (string mistake in new ColumnMistakes(request, table, Inputs, Y).Warnings())
        {
            Doubt(mistake);
        }
        if (named?.WarningBeside(Inputs) is { } leftOver)
        {
            Doubt(leftOver);
        }
        ApplyTimeFormats();
    }

    public Table Table => table.Table;

    public ColumnChoice[] Inputs { get; private set; } = [];

    public ColumnChoice[] Y { get; private set; } = [];

    /// <summary>One, or null, for each of <see cref="Inputs"/>.</summary>
    public ColumnChoice?[] InputErrors { get; private set; } = [];

    /// <summary>One, or null, for each of <see cref="Y"/>.</summary>
    public ColumnChoice?[] YErrors { get; private set; } = [];

    /// <summary>Set when no model was at hand to tell whether the last column is an error.</summary>
    public bool MayEndInError { get; private set; }

    public List<Remark> Remarks { get; } = [];

    public bool IsBeyondDoubt => Remarks.Count == 0 && table.Warnings.Count == 0;

    /// <summary>The range of an input; that of the measured value follows the last.</summary>
    public AxisRange RangeOf(int input)
    {
        if (request.Ranges.ElementAtOrDefault(input) is { } given)
        {
            return given;
        }
        string axis = input == Inputs.Length ? "z" : AxisOf(input);
        return request.AxisRanges.TryGetValue(axis, out AxisRange? stored) ? stored : AxisRange.Open;
    }

    private static string AxisOf(int input) =>
        input switch
        {
            0 => "x",
            1 => "y",
            _ => "",
        };

    private static FitException Invalid(string message) => new(Fault.InvalidArgument, message);

    // A pattern leaves out the columns that have another part to play, so that * means all that was measured.
    private DataRequest WithPatternsExpanded(DataRequest asked)
    {
        HashSet<int> PositionsOf(IEnumerable<ColumnChoice?> choices) =>
            [.. choices.OfType<ColumnChoice>().Select(choice => table.Resolve(choice).Position ?? 0)];

        ColumnChoice[] errors =
        [
            .. asked.YError.SelectMany(error => table.Lookup.Expand(error, () => new HashSet<int>())),
        ];
        HashSet<int> Used()
        {
            HashSet<int> used = PositionsOf([.. asked.XError, .. errors, .. asked.GroupBy, asked.Trials]);
            used.UnionWith(asked.Properties.Select(name => SetLabeller.ColumnOf(name, table.Table)));
            used.UnionWith(asked.X.SelectMany(x => ColumnReferences.Of(x, table, asked.Scope)));
            if (asked.X.Count == 0 && !table.Table.Columns.Any(column => column.XPosition > 0))
            {
                used.UnionWith(FirstColumnIfX(asked));
            }
            return used;
        }
        return asked with { Y = [.. asked.Y.SelectMany(y => table.Lookup.Expand(y, Used))], YError = errors };
    }

    // A lone star leaves the first column of values to be x.
    private IEnumerable<int> FirstColumnIfX(DataRequest asked)
    {
        IReadOnlyList<Column> columns = table.Table.Columns;
        List<int> numeric =
        [
            .. Enumerable.Range(1, columns.Count).Where(at => columns[at - 1].Kind != ColumnKind.Text),
        ];
        bool TakesAll(ColumnChoice y) => y.Name?.Trim('*').Length == 0;

        return asked.Y.Any(TakesAll) ? numeric.Take(1) : [];
    }

    private void Doubt(string warning) => Remarks.Add(new Remark(WarningId.DoubtfulColumns, warning));

    private DefaultColumns ChooseDefaults()
    {
        var defaults = new DefaultColumns(request, table);
        if (defaults.Warning != null)
        {
            Doubt(defaults.Warning);
        }
        return defaults;
    }

    private List<ColumnChoice> DefaultsInOrder()
    {
        DefaultColumns defaults = ChooseDefaults();
        int errorCount = request.Errors?.ColumnCount ?? 0;
        if (defaults.Remaining.Count < errorCount)
        {
            int takenForAxes = defaults.X!.Position > 0 ? 2 : 1;
            int found = takenForAxes + defaults.Remaining.Count;
            throw table.TooFewColumns(found, $"'{request.Errors!.Keyword}'", 2 + errorCount);
        }
        return [defaults.X!, defaults.Y!, .. defaults.Remaining.Take(errorCount)];
    }

    private void AssignAsNamed()
    {
        if (request.Errors is { } errors && !AgreesWithNamedErrors(errors))
        {
            throw Invalid(
                $"{Setting.Errors} {errors.Keyword} describes the columns of {Setting.Using}. With {Setting.X} or "
                    + $"{Setting.Y}, name the errors with {Setting.XError} and {Setting.YError} instead."
            );
        }
        DefaultColumns? defaults = request.X.Count > 0 && request.Y.Count > 0 ? null : ChooseDefaults();
        Inputs = defaults?.X is { } x ? [x] : [.. request.X];
        Y = defaults?.Y is { } y ? [y] : [.. request.Y];
        InputErrors = [.. request.XError];
        YErrors = [.. request.YError];
    }

    private bool AgreesWithNamedErrors(ErrorChoice errors)
    {
        bool wantsInputErrors = errors.OfInputs.Length > 0;
        bool namesInputErrors = request.XError.Count > 0;
        bool namesYErrors = request.YError.Count > 0;
        return errors.OfZ == namesYErrors && wantsInputErrors == namesInputErrors;
    }

    // gnuplot's order: the inputs, z, the inputs' errors, z's error.
    private void AssignInOrder(List<ColumnChoice> columns)
    {
        ErrorChoice errors = request.Errors ?? ImpliedErrors(columns);
        if (columns.Count == errors.ColumnCount + 1 && !errors.OneInput)
        {
            columns.Insert(0, ColumnChoice.At(TableRow.RowColumn));
        }
        int inputCount = columns.Count - errors.ColumnCount - 1;
        if (inputCount < 1 || (errors.OneInput && inputCount > 1))
        {
            string needed = $"{(errors.OneInput ? "" : "at least ")}{errors.ColumnCount + 2}";
            throw Invalid(
                $"'{errors.Keyword}' needs {needed} columns, but {columns.Count} were chosen. "
                    + "The order is the independent variables, the measured value, and then their errors."
            );
        }

        Inputs = [.. columns.Take(inputCount)];
        Y = [columns[inputCount]];
        YErrors = errors.OfZ ? [columns[columns.Count - 1]] : [];

        int[] uncertain = InputsWithErrors(errors);
        InputErrors = new ColumnChoice?[inputCount];
        for (int input = 0; input < inputCount; input++)
        {
            int rank = Array.IndexOf(uncertain, input);
            InputErrors[input] = rank >= 0 ? columns[inputCount + 1 + rank] : null;
        }
    }

    /// <summary>With no keyword, the last of three or more columns is z's error if the model lacks an input.</summary>
    private ErrorChoice ImpliedErrors(List<ColumnChoice> columns)
    {
        if (columns.Count < 3)
        {
            return ErrorChoice.Unit;
        }
        if (request.Version4)
        {
            return ErrorChoice.Z;
        }

        int lastInput = columns.Count - 2;
        MayEndInError = request.UsesInput == null;
        if (request.UsesInput == null || request.UsesInput(lastInput))
        {
            return ErrorChoice.Unit;
        }
        string note =
            $"Column {columns[columns.Count - 1].Text} is taken as the error of the measured value, because the "
            + $"model has no {request.Dummy(lastInput) ?? "variable for it"}. "
            + "Say so with the errors keyword 'zerrors', or choose 'unitweights'.";
        Remarks.Add(Remark.Note(note));
        return ErrorChoice.Z;
    }

    /// <summary>In the order of the inputs, which their errors' columns keep, however the keyword lists them.</summary>
    private int[] InputsWithErrors(ErrorChoice errors)
    {
        List<string?> dummies = [.. Enumerable.Range(0, Inputs.Length).Select(request.Dummy)];
        int InputCalled(string name) => name == ErrorChoice.FirstInput ? 0 : dummies.IndexOf(name);
        int[] inputs = Array.ConvertAll(errors.OfInputs, InputCalled);
        if (inputs.Contains(-1))
        {
            throw Invalid(
                $"'{errors.Keyword}' names a variable that these columns do not feed. "
                    + $"They feed {Words.List(dummies.OfType<string>())}, and z."
            );
        }
        Array.Sort(inputs);
        return inputs;
    }

    private void CheckCounts()
    {
        string Variables() => Words.Count(Inputs.Length, "independent variable");

        if (Inputs.Length > DataSet.MostInputs)
        {
            throw Invalid($"A fit takes at most {DataSet.MostInputs} independent variables, not {Inputs.Length}.");
        }
        if (InputErrors.Length > Inputs.Length)
        {
            throw Invalid(
                $"{Setting.XError} names {InputErrors.Length} columns for {Variables()}. Give at most one for each."
            );
        }
        if (YErrors.Length > 1 && YErrors.Length != Y.Length)
        {
            throw Invalid(
                $"{Setting.YError} names {YErrors.Length} columns for {Y.Length} in {Setting.Y}. "
                    + "Give one, or one for each."
            );
        }
        if (request.Ranges.Count > Inputs.Length + 1)
        {
            throw Invalid(
                $"There are {request.Ranges.Count} ranges for {Variables()}. "
                    + "Give at most one for each, and one for the measured value."
            );
        }
    }

    // A lone error of y serves every measured column.
    private void GiveEachColumnAnErrorSlot()
    {
        InputErrors = [.. Inputs.Select((_, input) => InputErrors.ElementAtOrDefault(input))];
        YErrors = [.. Y.Select((_, number) => YErrors.ElementAtOrDefault(YErrors.Length == 1 ? 0 : number))];
    }

    /// <summary>Data points bring their errors along, unless the user chose others or none.</summary>
    private void CarryErrors()
    {
        if (request.Errors != null || !table.Table.Columns.Any(column => column.ErrorPosition > 0))
        {
            return;
        }
        if (request.XError.Count == 0)
        {
            InputErrors = Array.ConvertAll(Inputs, x => OwnError(x, Setting.XError));
        }
        if (request.YError.Count == 0)
        {
            YErrors = Array.ConvertAll(Y, y => OwnError(y, Setting.YError));
        }
    }

    private ColumnChoice? OwnError(ColumnChoice choice, Setting setting)
    {
        int ErrorOf(int position) => table.Table.Columns.ElementAtOrDefault(position - 1)?.ErrorPosition ?? 0;

        int error = ColumnReferences.Of(choice, table, request.Scope).Select(ErrorOf).FirstOrDefault(own => own > 0);
        if (error == 0)
        {
            return null;
        }
        ColumnChoice resolved = table.Resolve(choice);
        if (table.Table.HoldsPoints && resolved.Position != null)
        {
            return ColumnChoice.At(error) with { ByDefault = true };
        }
        string warning =
            $"The errors in {table.Quoted(error)} are not used for {resolved.Text}. "
            + $"Give {setting} to use them, or {Remedy.FitWithoutErrors} to fit without.";
        Remarks.Add(new Remark(WarningId.UnusedErrors, warning));
        return null;
    }

    // The measured value is on the z axis. With one input it is on the y axis too, whose format wins.
    private void ApplyTimeFormats()
    {
        for (int i = 0; i < Inputs.Length; i++)
        {
            Inputs[i] = WithTimeFormat(Inputs[i], AxisOf(i));
        }
        for (int i = 0; i < Y.Length; i++)
        {
            Y[i] = WithTimeFormat(Y[i], "z");
            if (Inputs.Length == 1)
            {
                Y[i] = WithTimeFormat(Y[i], "y");
            }
        }
    }

    private ColumnChoice WithTimeFormat(ColumnChoice choice, string axis)
    {
        if (choice.Expression != null || !request.TimeAxes.TryGetValue(axis, out string? format))
        {
            return choice;
        }
        return choice with { TimeFormat = format };
    }
}
