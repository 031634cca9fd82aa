using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Results;
using PSCurveFit.Solving;

namespace PSCurveFit.Models;

/// <summary>
/// Sorts a model's names into free and fixed parameters, checks what the user said of them, and compiles the model.
/// </summary>
internal sealed class ParameterBinder(ModelSource source, ParameterChoices choices, NameUsage usage, string[] inputs)
{
    private readonly Scope scope = source.Scope.Copy();

    /// <summary>The model's variables other than its inputs, with or without a value.</summary>
    private readonly List<string> variables = [.. usage.Variables.Except(inputs)];
    private readonly Dictionary<string, NamedValue> values = [];
    private readonly List<string> strayNameWarnings = [];

    /// <summary>The place among the free parameters of one that <paramref name="origin"/> names.</summary>
    public static int IndexOf(string name, string[] free, string origin)
    {
        int index = Array.IndexOf(free, name);
        if (index < 0)
        {
            throw Invalid($"{origin} names '{name}', which is not a parameter that is fitted.{Listing(free, name)}");
        }
        return index;
    }

    public BoundModel Bind()
    {
        List<string>? via = choices.Via?.SelectMany(Elements).ToList();
        foreach (NamedValue value in choices.Values)
        {
            Take(value, via);
        }
        HashSet<string> declared = [.. choices.Names.Concat(via ?? [])];
        if (!declared.Contains(Scope.GreekPi) && !inputs.Contains(Scope.GreekPi))
        {
            scope.DefineGreekPi();
        }

        bool IsParameter(string name) => declared.Contains(name) || scope.Find(name) == null;
        List<string> parameters = [.. variables.SelectMany(GivenAndDefinedElements).Where(IsParameter)];
        string[] free = [.. (via ?? parameters).Where(name => !IsFixed(name))];
        CheckFree(free);

        double[] starts = Array.ConvertAll(free, name => ValueOf(name) ?? double.NaN);
        ParameterSlot[] slots = [.. (via ?? []).Union(parameters).Select(name => SlotOf(name, free))];
        DefineFreeElements(free);
        var model = new Model(new Formula(source.Body, source.BodyText, scope, inputs, free));

        int IndexOfShared(string name) => IndexOf(name, free, Setting.Shared.ToString());
        int[] shared = [.. choices.Shared.SelectMany(Elements).Select(IndexOfShared)];
        Bounds bounds = new BoundsBinder(free, values).Bind(choices, starts);
        var bound = new BoundModel(model, source.Text, slots, starts, bounds, shared)
        {
            Mirrors = Mirror.In(source, parameters),
            Outputs = source.Outputs?.Texts ?? [],
        };
        bound.Remarks.AddRange(RemarksOn(bound));
        return bound;
    }

    private static FitException Invalid(string message) => new(Fault.InvalidParameter, message);

    private static string Listing(IEnumerable<string> names, string typed) =>
        $"{Words.Suggestion(typed, names)} Its parameters are {Words.List(names)}.";

    private static bool IsElement(string name) => Scope.SplitElement(name).Index > 0;

    /// <summary>An array's name stands for all its elements.</summary>
    private IEnumerable<string> Elements(string name) =>
        scope.Find(name) is { Kind: ValueKind.Array } array ? array.Items.Select((_, i) => $"{name}[{i + 1}]") : [name];

    /// <summary>As <see cref="Elements"/>, but those that the user gave a value come first.</summary>
    private IEnumerable<string> GivenAndDefinedElements(string name)
    {
        bool IsElementOfIt(string given) => given != name && Scope.SplitElement(given).Variable == name;
        return values.Keys.Where(IsElementOfIt).Union(Elements(name));
    }

    private bool IsFixed(string name) => values.TryGetValue(name, out NamedValue? value) && value.Fixed;

    /// <summary>The value that the user gave a name, or else the one that the model defines.</summary>
    private double? ValueOf(string name) =>
        values.TryGetValue(name, out NamedValue? given) ? given.Value : scope.Find(name)?.AsReal();

    private void Take(NamedValue value, List<string>? via)
    {
        if (!variables.Contains(Scope.SplitElement(value.Name).Variable) && via?.Contains(value.Name) != true)
        {
            ReportStray(value);
            return;
        }
        if (!double.IsFinite(value.Value))
        {
            throw Invalid(
                $"{value.Origin} gives '{value.Name}' the value {Words.Number(value.Value)}. Give a finite number."
            );
        }
        values[value.Name] = value;
        if (IsElement(value.Name))
        {
            scope.Set(value.Name, value.Value);
        }
    }

    private void ReportStray(NamedValue value)
    {
        List<string> unknowns = variables.FindAll(name => source.Scope.Find(name) == null);
        string message = $"{value.Origin} names '{value.Name}', which the model lacks.{Listing(unknowns, value.Name)}";
        if (!value.Optional)
        {
            throw Invalid(message);
        }
        if (value.FromFile)
        {
            strayNameWarnings.Add(message);
        }
    }

    private void CheckFree(string[] free)
    {
        if (Array.Find(free, name => !Scope.IsParameterName(name) || inputs.Contains(name)) is { } odd)
        {
            string what = inputs.Contains(odd) ? "an independent variable" : "not a name";
            bool isShellVariable = odd.StartsWith("$", StringComparison.Ordinal);
            string wayOut = isShellVariable
                ? Remedy.QuoteForVariables.ToString()
                : $"List only parameters in {Setting.Via}.";
            throw Invalid($"'{odd}' cannot be fitted, since it is {what}. {wayOut}");
        }
        if (free.Length > 0)
        {
            return;
        }
        if (variables.Count == 0)
        {
            throw Invalid("The model has no parameter to adjust. Put names in it, as in a*x + b.");
        }
        throw Invalid(
            $"The model has no parameter to adjust: {Words.List(variables)} are all defined or fixed. "
                + $"Name the ones to fit with {Setting.Via}."
        );
    }

    /// <summary>A parameter that is not free becomes a constant of the scope.</summary>
    private ParameterSlot SlotOf(string name, string[] free)
    {
        int index = Array.IndexOf(free, name);
        if (index >= 0)
        {
            return new ParameterSlot(name, index);
        }
        if (ValueOf(name) is not double value)
        {
            throw Invalid(
                $"'{name}' has no value, and is not among the parameters to fit. Add it to 'via', or give it a value."
                    + Words.Suggestion(name, choices.Via ?? [])
            );
        }
        scope.Set(name, value);
        return new ParameterSlot(name, Index: -1, value);
    }

    // An element must exist for the model to compile. Its value is not used.
    private void DefineFreeElements(string[] free)
    {
        foreach (string name in free)
        {
            if (IsElement(name) && scope.Find(name) == null)
            {
                scope.Set(name, 1.0);
            }
        }
    }

    private IEnumerable<Remark> RemarksOn(BoundModel bound)
    {
        foreach (string warning in choices.Warnings.Concat(strayNameWarnings))
        {
            yield return new Remark(WarningId.DoubtfulStart, warning);
        }
        foreach (Remark warning in WarningsOf(bound.Model))
        {
            yield return warning;
        }

        // A script reads its own variables, which keep their case, so there a note will do.
        WarningId? renaming = source.IsOfScript ? null : WarningId.RenamedProperty;
        foreach (string text in PropertyNames.Warnings([.. bound.ReportedNames]))
        {
            yield return new Remark(renaming, text);
        }
    }

    private IEnumerable<Remark> WarningsOf(Model model)
    {
        string[] unused = [.. model.Formula.Parameters.Where((_, j) => !model.IsUsed[j])];
        if (unused.Length > 0)
        {
            string theyWere = unused.Length == 1 ? "it was" : "they were";
            string them = unused.Length == 1 ? "it" : "them";
            yield return new Remark(
                WarningId.UnusedName,
                $"The model does not use {Words.List(unused)}, so {theyWere} not fitted. Check the spelling, or leave "
                    + $"{them} out.{Words.Suggestion(unused[0], variables.Except(model.Formula.Parameters))}"
            );
        }
        if (model.Truncation is { } place)
        {
            yield return new Remark(
                WarningId.IntegerDivision,
                $"In '{place.Text}', integer division truncates, as it does in gnuplot: 1/2 is 0. "
                    + "Write 1.0/2 if that is not meant."
            );
        }
        string[] own = model.Formula.OwnInputs;
        string[] idle = [.. own.Where((_, input) => own.Length > 1 && !model.UsesInput(input))];
        if (idle.Length > 0)
        {
            yield return new Remark(
                WarningId.DoubtfulColumns,
                $"The data has {own.Length} independent variables, but the model does not use {Words.List(idle)}. "
                    + "If some of those columns are errors, say so with a keyword such as 'xyerrors'; "
                    + $"if not, check {Setting.Dummy}."
            );
        }
    }
}
