using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;

namespace PSCurveFit.Models;

/// <summary>
/// Decides which of a model's names are the inputs of a data set, and compiles the model once for each such choice.
/// </summary>
internal sealed class ModelBinder
{
    private readonly ModelSource source;
    private readonly ParameterChoices choices;
    private readonly Func<int, string?> givenDummy;
    private readonly NameUsage usage;
    private readonly EarlierResults? earlier;
    private readonly HashSet<string> declared;
    private readonly Dictionary<string, BoundModel> compiled = [];
    private volatile Binding? latest;

    public ModelBinder(ModelSource source, ParameterChoices choices, Func<int, string?> givenDummy)
    {
        if (EarlierResults.Confusion(choices) is { } confusion)
        {
            choices = choices.WithWarning(confusion);
        }
        this.source = source;
        this.choices = choices;
        this.givenDummy = givenDummy;
        usage = source.Usage();
        earlier = EarlierResults.Of(choices);
        declared = [.. choices.Names];
    }

    public bool UsesInput(int input) =>
        UsualNameOf(input) is { } name && usage.Variables.Contains(name) && !declared.Contains(name);

    /// <summary>Whether each data set gets a model with its own values.</summary>
    public bool DiffersBySet => earlier != null;

    public ModelOutputs? Outputs => source.Outputs;

    /// <summary>A fault here is one of the model, so that no other data would fare better.</summary>
    public BoundModel Bind(DataSet data)
    {
        if (earlier != null)
        {
            return Compile(InputsOf(data), data, earlier.For(data));
        }

        // The sets of a batch mostly have the same columns.
        bool hasOtherY = source.Left?.Contradicts(data) == true;
        if (latest is { } known && known.Serves(data, hasOtherY))
        {
            return known.Model;
        }
        BoundModel model = BindAnew(data, hasOtherY);
        latest = new Binding(data.Inputs.Length, data.InputTitles, hasOtherY, model);
        return model;
    }

    private string[] InputsOf(DataSet data)
    {
        if (data.OutputColumns != null)
        {
            return [.. InputsOf(data.Take([]).Column(data.OutputColumns[0])), Formula.OutputNumber];
        }
        return [.. data.Inputs.Select((_, input) => NameFor(input, data))];
    }

    private BoundModel BindAnew(DataSet data, bool hasOtherY)
    {
        string[] inputs = InputsOf(data);
        lock (compiled)
        {
            // Beside the inputs, the key holds what of the data the model's warnings depend on.
            IEnumerable<string> namedColumns = data.InputTitles.Where(usage.Unknowns.Contains);
            string key = string.Join(",", [.. inputs, hasOtherY ? "other y" : "", .. namedColumns]);
            if (!compiled.TryGetValue(key, out BoundModel? model))
            {
                model = Compile(inputs, data, choices);
                compiled[key] = model;
            }
            return model;
        }
    }

    private BoundModel Compile(string[] inputs, DataSet data, ParameterChoices chosen)
    {
        try
        {
            var review = new ModelReview(source, chosen, inputs);
            review.RefuseInputsOfEquations(data);
            review.Refuse(usage.Unknowns);
            BoundModel bound = new ParameterBinder(source, chosen, usage, inputs).Bind();
            CheckUseOfInputs(bound.Model, review);
            bound.Remarks.AddRange(source.Scope.Curves.SelectMany(curve => curve.Remarks));
            foreach (string warning in review.Warnings(bound.Model, data))
            {
                bound.Remarks.Add(new Remark(WarningId.DoubtfulFormula, warning));
            }
            return bound;
        }
        catch (FitException fault)
        {
            // Where each set has its own values, a bad one need not be the other sets' too.
            bool isOfOneSet = earlier != null && fault.Fault == Fault.InvalidParameter;
            string message = isOfOneSet ? $"{data.Name}: {fault.Message}" : fault.Message;
            throw new FitException(fault.Fault, message, fault) { HasPlace = fault.HasPlace, EndsBatch = !isOfOneSet };
        }
    }

    /// <summary>What an input is called, whatever the data.</summary>
    private string? UsualNameOf(int input)
    {
        string? given = givenDummy(input);
        if (source.Equations != null)
        {
            return given ?? (input == 0 ? source.Equations.Time : null);
        }
        if (given != null && (source.Arguments == null || source.Arguments.Contains(given)))
        {
            return given;
        }
        return source.Arguments?.ElementAtOrDefault(input) ?? DataRequest.DefaultDummies.ElementAtOrDefault(input);
    }

    private string NameFor(int input, DataSet data)
    {
        if (source.Equations != null)
        {
            return UsualNameOf(input)
                ?? ConditionNamedAfter(data.InputTitles.ElementAtOrDefault(input))
                ?? $"_{input + 1}";
        }
        bool isDeclared = givenDummy(input) != null || source.Arguments != null;
        string? informal = isDeclared ? null : InformalNameFor(input, data);
        return informal ?? UsualNameOf(input) ?? $"_{input + 1}";
    }

    private string? ConditionNamedAfter(string? title)
    {
        List<string> spare = usage.Unknowns.FindAll(name => IsSpare(name) && name != source.Equations!.Time);
        return title != null && OutputNames.Find(title, spare) is >= 0 and int found ? spare[found] : null;
    }

    // A model may also call an input by its column's name, or call a lone one t or X.
    private string? InformalNameFor(int input, DataSet data)
    {
        string? title = data.InputTitles.ElementAtOrDefault(input);
        if (IsSpare(title) && !UsesDefaultNames(data))
        {
            return title;
        }
        if (data.Inputs.Length != 1 || usage.Variables.Contains("x"))
        {
            return null;
        }
        if (IsSpare("t"))
        {
            return "t";
        }
        return IsSpare("X") && source.Scope.Dialect == Dialect.Plain ? "X" : null;
    }

    /// <summary>Whether the model means the inputs by x, y and so on, and not columns with such titles.</summary>
    private bool UsesDefaultNames(DataSet data)
    {
        IEnumerable<string> defaults = DataRequest.DefaultDummies.Take(data.Inputs.Length);
        return defaults.Except(data.InputTitles).Any(IsSpare) || (data.Inputs.Length > 1 && defaults.All(IsSpare));
    }

    /// <summary>Whether the model has this name, and neither it nor the user has said what the name is.</summary>
    private bool IsSpare(string? name) => name != null && usage.Unknowns.Contains(name) && !declared.Contains(name);

    private void CheckUseOfInputs(Model model, ModelReview review)
    {
        string[] inputs = model.Formula.OwnInputs;
        string[] parameters = model.Formula.Parameters;
        if (source.Equations == null && inputs.Length == 1 && parameters.Contains("y") && !declared.Contains("y"))
        {
            throw new FitException(
                Fault.UnknownName,
                "The model uses y, the second independent variable, but the data has only one. "
                    + $"{Remedy.ChooseTwoInputs}, or give y a start if it is a parameter."
            );
        }
        bool UsesAnInput() => Enumerable.Range(0, inputs.Length).Any(model.UsesInput);
        if (model.UsedCount > 1 && !UsesAnInput() && !model.HasImaginaryPart)
        {
            throw new FitException(
                Fault.UnknownName,
                $"The model does not depend on {inputs[0]}. If one of {Words.List(parameters)} is the independent "
                    + $"variable, name it with {Setting.Dummy}; if some are columns, list them in {Setting.X}."
                    + review.HintForConstant(parameters)
            );
        }
    }

    private sealed record Binding(int InputCount, IReadOnlyList<string> Titles, bool HasOtherY, BoundModel Model)
    {
        public bool Serves(DataSet data, bool hasOtherY) =>
            InputCount == data.Inputs.Length && HasOtherY == hasOtherY && Titles.SequenceEqual(data.InputTitles);
    }
}
