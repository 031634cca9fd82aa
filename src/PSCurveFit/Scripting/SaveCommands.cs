using PSCurveFit.Compilation;
using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;

namespace PSCurveFit.Scripting;

/// <summary>The commands that write values to a file.</summary>
internal static class SaveCommands
{
    public static void Save(Parser parser, ScriptState state)
    {
        string text = ReadWhatToSave(parser, state);
        (string name, Place place) = state.ReadPlacedText(parser);
        parser.ExpectEnd();
        if (ScriptPaths.NamesHost(name))
        {
            state.Host.Print(text.TrimEnd('\n'));
            return;
        }
        Write(state, state.Paths.Resolve(name, place), text);
    }

    /// <summary>"update 'in' ['out']" of gnuplot 5.0. With no second name, the old text is kept in in.old.</summary>
    public static void Update(Parser parser, ScriptState state)
    {
        string from = state.Paths.Read(parser);
        string to = parser.AtEnd ? from : state.Paths.Read(parser);
        parser.ExpectEnd();
        state.Shell.CheckReading(from, parser.Range);
        if (FileStatus.Of(from).Kind != FileKind.Plain)
        {
            Write(state, to, NewParameterFile(state));
            return;
        }
        string updated = ParameterFile.Read(from).Updated(name => RealValue(state, name));
        if (to == from)
        {
            state.Files.CheckSaving(to);
            Write(state, from + ".old", TextFile.ReadAll(from, ExpressionLimits.TextFileBytes));
        }
        Write(state, to, updated);
    }

    private static string ReadWhatToSave(Parser parser, ScriptState state)
    {
        if (parser.Accept("fit"))
        {
            return LastFit(state);
        }
        if (parser.AcceptWord("v$ariables"))
        {
            return Lines(UserVariables(state).Select(pair => Formula.Assignment(pair.Key, pair.Value)));
        }
        if (parser.AcceptWord("f$unctions"))
        {
            return Lines(state.Scope.Functions.Values.Select(function => function.Place.Text));
        }
        throw parser.Current.Place.Error(
            Fault.UnsupportedCommand,
            "The settings for drawing are not kept, so they cannot be saved. "
                + "Use 'save fit', 'save variables' or 'save functions'."
        );
    }

    /// <summary>The free parameters of the last fit, and then the script's other numbers as fixed ones.</summary>
    private static string NewParameterFile(ScriptState state)
    {
        IEnumerable<FitParameter> ofLastFit = state.LastFit?.Result.Parameters.AsEnumerable() ?? [];
        HashSet<string> fitted =
        [
            .. ofLastFit.Where(parameter => !parameter.Fixed).Select(parameter => parameter.Name),
        ];
        IEnumerable<string> others = UserVariables(state).Select(pair => pair.Key).Where(name => !IsSetByFits(name));
        List<FitParameter> parameters = [];
        foreach (string name in fitted.Union(others))
        {
            if (RealValue(state, name) is double value)
            {
                parameters.Add(new FitParameter(name, value, double.NaN, double.NaN, isFixed: !fitted.Contains(name)));
            }
        }
        return ParameterFile.Format(parameters, remarks: []);
    }

    private static bool IsSetByFits(string name) =>
        name.StartsWith("FIT_", StringComparison.Ordinal) || name.EndsWith("_err", StringComparison.Ordinal);

    private static void Write(ScriptState state, string path, string text)
    {
        state.Files.CheckSaving(path);
        state.Drawing?.Files.NoteSaved(path);
        if (!state.Files.MayWrite(path))
        {
            return;
        }
        AtomicFile.Write(path, text, cancellation: state.Options.Workers.Cancellation);
        state.Files.NoteWritten(path);
        state.Shell.NoteReplaced(path);
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private static double? RealValue(ScriptState state, string name) =>
        state.Scope.Find(name) is { Kind: ValueKind.Integer or ValueKind.Number, Imaginary: 0 } value
        && double.IsFinite(value.Real)
            ? value.Real
            : null;

    private static IEnumerable<KeyValuePair<string, Value>> UserVariables(ScriptState state) =>
        state.Scope.Variables.Where(pair => !BuiltInVariables.Contains(pair.Key) && !Datablocks.IsName(pair.Key));

    private static string LastFit(ScriptState state)
    {
        if (state.LastFit is not (string command, FitResult result))
        {
            throw new FitException(Fault.InvalidScript, "There is no fit to save yet. Put this after the fit.");
        }
        string sumOfSquares = $"final sum of squares of residuals : {Words.Exact(result.FIT_WSSR)}";
        return ParameterFile.Format(result.Parameters, remarks: [command, sumOfSquares]);
    }
}
