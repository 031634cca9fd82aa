using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Files;
using PSCurveFit.Scripting.Drawing;
using PSCurveFit.Scripting.Shell;
using PSCurveFit.Scripting.Tables;

namespace PSCurveFit.Scripting;

/// <summary>All that one command leaves for the next.</summary>
internal sealed class ScriptState
{
    public ScriptState(ScriptOptions options, IScriptHost host)
    {
        Options = options;
        Host = host;
        Paths = new ScriptPaths(this);
        Logs = new ScriptLogs(this);
        Interpreter = new Interpreter(Scope) { Cancellation = options.Workers.Cancellation };
        Fit = new FitOptions { Version4 = options.Version4 };
        Printer = new Printer(this);
        Files = new ScriptFiles(options.Inputs ?? new FileSet(), options.MayWrite);
        Shell = new SkippedShell(this);
        Table = new TableOutput(this);
        BuiltInVariables.Define(Scope, Paths.Folder);
    }

    public ScriptOptions Options { get; }

    public IScriptHost Host { get; }

    public Scope Scope { get; } = new(Dialect.Gnuplot);

    public Interpreter Interpreter { get; }

    public Printer Printer { get; }

    public ScriptFiles Files { get; }

    public SkippedShell Shell { get; }

    public TableOutput Table { get; }

    /// <summary>Null unless the drawing is to be written.</summary>
    public DrawingRecorder? Drawing { get; set; }

    public DataOptions Data { get; private set; } = new();

    public FitOptions Fit { get; set; }

    public ScriptPaths Paths { get; }

    public ScriptLogs Logs { get; }

    /// <summary>The file that is being run. Inline data and datablocks are its next lines.</summary>
    public ScriptCursor? File { get; set; }

    /// <summary>What '' stands for; null if that is not known.</summary>
    public Value? PreviousSource { get; set; }

    /// <summary>The command that "replot" repeats.</summary>
    public Place? LastPlot { get; set; }

    public (string Command, FitResult Result)? LastFit { get; set; }

    /// <summary>
    /// Variables that a skipped command would have changed. They lose their values, so that no stale one is used.
    /// </summary>
    public HashSet<string> Withdrawn { get; } = [];

    public Value ReadValue(Parser parser) => Interpreter.Require(parser.ParseExpression());

    public string ReadText(Parser parser) => ReadValue(parser).Text;

    /// <summary>A text, and the whole expression that gave it, for a later message to point at.</summary>
    public (string Text, Place Place) ReadPlacedText(Parser parser)
    {
        Place first = parser.Current.Place;
        string text = ReadText(parser);
        return (text, first.Through(parser.Previous));
    }

    public void Define(Definition definition)
    {
        if (definition.Arguments == null)
        {
            Value value = Interpreter.Require(definition.Body);
            Scope.Variables[definition.Name] = value.Kind == ValueKind.Array ? (Value[])[.. value.Items] : value;
            return;
        }
        Scope.DefineFunction(definition);
        Scope.Variables[BuiltInVariables.FunctionPrefix + definition.Name] = definition.Place.Text.Replace("\\\n", "");
    }

    public void Reset()
    {
        Data = new DataOptions();
        Fit = Fit.AfterReset(Scope);
        Scope.Degrees = false;
        Scope.TimeFormat = Scope.DefaultTimeFormat;
    }

    public void ResetSession()
    {
        Reset();
        Scope.Functions.Clear();
        Scope.FromShell.Clear();
        foreach (string name in Scope.Variables.Keys.Where(EndsWithSession).ToList())
        {
            Scope.Variables.Remove(name);
        }
        BuiltInVariables.Define(Scope, Paths.Folder);
    }

    private static bool EndsWithSession(string variable) =>
        !BuiltInVariables.Contains(variable)
        || variable.StartsWith(BuiltInVariables.FunctionPrefix, StringComparison.Ordinal);
}
