using System.Text.RegularExpressions;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Scripting;

/// <summary>fit {ranges} expression data {modifiers} {errors} via parameters</summary>
internal sealed class FitCommand(ScriptState state, Action<string> runText)
{
    private readonly List<Remark> warnings = [];
    private FitException? logFailure;

    private Scope Scope => state.Scope;

    public void Run(Parser parser)
    {
        List<AxisRange> ranges = AxisRange.ParseList(parser, state.Interpreter, IsTime);
        Place first = parser.Current.Place;
        Expression body = parser.ParseExpression();
        string bodyText = OneLine(first.Through(parser.Previous).Text);
        var scriptData = new ScriptData(parser, state);
        DataRequest request = RequestFor(scriptData, ranges, ErrorChoice.TryParse(parser), body);

        // From here until the data is read, doubts about stale files go to the result.
        state.Shell.RemarksOfFit = warnings;
        ParameterChoices choices = ReadVia(parser);
        parser.ExpectEnd();

        CancellationToken cancellation = state.Options.Workers.Cancellation;
        DataSet data = DataSelector.Select(scriptData.Read(forFit: true), request, cancellation)[0];
        state.Shell.RemarksOfFit = null;
        RequireKnownRanges(data, rangesGiven: ranges.Count);
        var binder = new ModelBinder(ModelOf(body, bodyText, request, data, choices), choices, request.Dummy);
        FitResult result = FitAndLog(binder, data with { Remarks = [.. warnings, .. data.Remarks] }, parser.Range);

        string command = OneLine(parser.Range.Text);
        state.LastFit = (command, result);
        FitVariables.Set(Scope, result, command, state.Fit);
        state.Host.Emit(result);
        cancellation.ThrowIfCancellationRequested();
    }

    private static string OneLine(string text) => Regex.Replace(text, @"[ \t]*\\\n[ \t]*", " ").Trim();

    private static IEnumerable<string> VariablesIn(Expression body) =>
        body.Walk().OfType<Variable>().Select(variable => variable.Name);

    /// <summary>The dummy variables that the data has no column for.</summary>
    private static IEnumerable<string?> UnfedDummies(DataRequest request, DataSet data)
    {
        IEnumerable<string?> Dummies(int count) => Enumerable.Range(0, count).Select(request.Dummy);
        return Dummies(DataSet.MostInputs).Except(Dummies(data.Inputs.Length));
    }

    private bool IsTime(int input) => input == 0 && state.Data.TimeAxes.Contains("x");

    private DataRequest RequestFor(ScriptData scriptData, List<AxisRange> ranges, ErrorChoice? errors, Expression body)
    {
        DataRequest request = scriptData.Request with
        {
            Ranges = ranges,
            Errors = errors,
            AxisRanges = state.Data.Ranges,
            TimeAxes = state.Data.TimeAxes.ToDictionary(axis => axis, _ => Scope.TimeFormat),
            Dummies = state.Data.Dummies,
            Version4 = state.Fit.Version4,
        };

        // gnuplot looks for a dummy only in the command's own expression, since definitions cannot see it.
        return request with
        {
            UsesInput = input => VariablesIn(body).Contains(request.Dummy(input)),
        };
    }

    private ParameterChoices ReadVia(Parser parser)
    {
        parser.Expect("via");
        return AtFileName(parser) ? ReadParameterFile(parser) : ReadParameterNames(parser);
    }

    /// <summary>Whether a string, a function's call or a variable that holds text comes next.</summary>
    private bool AtFileName(Parser parser)
    {
        if (parser.Current.Kind == TokenKind.Text || parser.Following.Text == "(")
        {
            return true;
        }
        if (Scope.Find(parser.Current.Text) is not { } value)
        {
            return false;
        }
        Value first = value.Kind == ValueKind.Array ? value.Items.FirstOrDefault() : value;
        return first.Kind == ValueKind.Text;
    }

    private ParameterChoices ReadParameterFile(Parser parser)
    {
        (string name, Place place) = state.ReadPlacedText(parser);
        ParameterFile file = ParameterFile.Read(state.Paths.LocateUnpacked(name, place));
        warnings.AddRange(file.Warnings.Select(text => new Remark(WarningId.DoubtfulStart, text)));
        return new ParameterChoices
        {
            Via = [.. file.Parameters.Select(parameter => parameter.Name)],
            Values = [.. file.Values],
        };
    }

    private ParameterChoices ReadParameterNames(Parser parser)
    {
        List<string> names = [];
        do
        {
            Place start = parser.Current.Place;
            string name = NamedValue.ParseName(parser, state.Interpreter);
            if (names.Contains(name))
            {
                throw start.Error(Fault.InvalidParameter, $"'{name}' is named twice. Check the spelling.");
            }
            state.Drawing?.RequireStart(name, start);
            RefuseUndeclaredElement(name, start.Through(parser.Previous));
            names.Add(name);
        } while (parser.Accept(","));
        return new ParameterChoices { Via = names };
    }

    private void RefuseUndeclaredElement(string name, Place place)
    {
        (string variable, int index) = Scope.SplitElement(name);
        if (index <= 0)
        {
            return;
        }
        if (Scope.Find(variable) is not { Kind: ValueKind.Array } array || index > array.Items.Length)
        {
            throw place.Error(
                Fault.InvalidParameter,
                $"There is no such element. Declare it first: array {variable}[{index}]"
            );
        }
    }

    /// <summary>Where the command gives no range, that of the axis counts, so it must not come from a plot.</summary>
    private void RequireKnownRanges(DataSet data, int rangesGiven)
    {
        string[] inputAxes = ["x", "y"];
        foreach (string axis in inputAxes.Take(data.Inputs.Length).Append("z").Skip(rangesGiven))
        {
            state.Data.KnownRange(axis);
        }
    }

    /// <summary>
    /// The model on a scope of its own, so that its result stays the same whatever the script does next.
    /// </summary>
    private ModelSource ModelOf(
        Expression body,
        string bodyText,
        DataRequest request,
        DataSet data,
        ParameterChoices choices
    )
    {
        Scope scope = Scope.Copy();
        var usage = new NameUsage(body, scope, []);
        List<string> unusedDatablocks = [.. scope.Variables.Keys.Where(Datablocks.IsName).Except(usage.Variables)];
        foreach (string name in unusedDatablocks)
        {
            scope.Variables.Remove(name);
        }

        IEnumerable<string> unknowns = VariablesIn(body).Intersect(usage.Unknowns).Except(choices.Names);
        foreach (string name in unknowns.Where(UnfedDummies(request, data).Contains))
        {
            scope.Variables[name] = 0.0;
            warnings.Add(
                new Remark(
                    WarningId.DoubtfulColumns,
                    $"No column feeds '{name}', so it counts as 0, as it does for gnuplot. "
                        + "Add a column to 'using' if that is not meant."
                )
            );
        }

        IEnumerable<string> definitions = usage.Definitions.Select(definition => OneLine(definition.Place.Text));
        string text = string.Join("; ", definitions.Append(bodyText));
        return new ModelSource(body, bodyText, scope) { Text = text, IsOfScript = true };
    }

    private FitResult FitAndLog(ModelBinder binder, DataSet data, Place command)
    {
        var settings = new FitSettings
        {
            Solver = state.Fit.Solver(Scope),
            Search = state.Options.Search,
            ScaleErrors = state.Fit.ScaleErrors,
            Timeout = state.Options.Timeout,
            Phrases = state.Options.Phrases,
        };

        // Any later, this would take the fit's entry with it if the script prints to its log.
        state.Printer.DropOldContent();
        LogWriter? log = state.Logs.Find(command);
        FitResult Fit(Func<FitProgress, bool>? observer)
        {
            var fitter = new Fitter(binder, settings) { Observer = observer };
            return Logged(fitter.Fit(data, state.Options.Workers), log);
        }
        FitResult result = state.Host.Watch(Fit, InterruptScript());
        if (log != null)
        {
            state.Logs.Report(log, logFailure);
        }
        return result;
    }

    private Action<FitProgress>? InterruptScript()
    {
        string? script = state.Fit.Script ?? state.Options.Environment("FIT_SCRIPT");
        if (script?.Trim() is null or "" or "replot")
        {
            return null;
        }
        return progress =>
        {
            for (int j = 0; j < progress.Best.Length; j++)
            {
                Scope.Set(progress.Model.NameOf(j), progress.Best[j]);
            }
            runText(script);
        };
    }

    // On the fit's own thread, so that the log has the values reached even if the host can take no more output.
    private FitResult Logged(FitResult result, LogWriter? log)
    {
        try
        {
            log?.Append([result], state.Options.Workers.Cancellation);
        }
        catch (FitException fault)
        {
            logFailure = fault;
        }
        return result;
    }
}
