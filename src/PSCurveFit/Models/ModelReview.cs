using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>
/// Asks of a typed model whether it is the one that was meant. A name that the user gave a start, a bound or a value is
/// a parameter beyond doubt. In gnuplot's dialect, nothing is doubted.
/// </summary>
internal sealed class ModelReview(ModelSource source, ParameterChoices choices, string[] inputs)
{
    private readonly HashSet<string> declared = [.. choices.Names];
    private readonly List<Expression> nodes = source.Scope.Dialect == Dialect.Plain ? [.. source.AllNodes()] : [];

    private bool Applies => source.Scope.Dialect == Dialect.Plain;

    /// <summary>Refuses, before it is compiled, a model that cannot be what was meant.</summary>
    public void Refuse(List<string> unknowns)
    {
        if (!Applies)
        {
            return;
        }
        List<string> parameters = [.. unknowns.Union(declared).Except(inputs)];
        new ForeignHabits(source, nodes).RefuseLinearModel(parameters, declared);
        if (source.HasLibraryModels && parameters.Contains("x") && !declared.Contains("x"))
        {
            throw new FitException(
                Fault.UnknownName,
                $"The library's models are functions of x, but the independent variable is {inputs[0]}. Call it x, "
                    + $"or give the model all its arguments, as in Gaussian({inputs[0]}, height, center, sigma)."
            );
        }
    }

    /// <summary>
    /// Equations need their time among the inputs, and each other input is a condition that they use.
    /// </summary>
    public void RefuseInputsOfEquations(DataSet data)
    {
        if (source.Equations is not { } equations)
        {
            return;
        }
        string example = $"{Setting.X} Time, Dose {Setting.Dummy} {equations.Time}, dose";
        if (!inputs.Contains(equations.Time) || inputs.Intersect(equations.States).Any())
        {
            throw new FitException(
                Fault.UnknownName,
                $"The equations are in {equations.Time}, so {Setting.Dummy} must have that name, and no state's. "
                    + $"Leave it out, or name the columns in their order, as in {example}."
            );
        }
        if (Array.FindIndex(inputs, name => name == $"_{Array.IndexOf(inputs, name) + 1}") is >= 0 and int idle)
        {
            throw new FitException(
                Fault.UnknownName,
                $"The equations have no name like that of the column '{data.InputTitles.ElementAtOrDefault(idle)}'. "
                    + $"Say which it is, as in {example}."
            );
        }
    }

    public IEnumerable<string> Warnings(Model model, DataSet data)
    {
        if (!Applies)
        {
            return [];
        }
        string[] parameters = model.Formula.Parameters;
        var suspects = new SuspectNames(source, nodes, inputs);
        List<string> warnings = [.. new ForeignHabits(source, nodes).Warnings(inputs)];
        warnings.AddRange(suspects.IdleTies(parameters));
        warnings.AddRange(suspects.IdleParts());
        warnings.AddRange(source.Equations?.Doubts ?? []);
        foreach (string name in parameters)
        {
            string? doubt = declared.Contains(name) ? null : suspects.DoubtAbout(name) ?? AsInput(name, model, data);
            if (doubt != null)
            {
                warnings.Add($"'{name}' was fitted as a parameter. {doubt} If it is a parameter, give it a start.");
            }
        }
        if (InputNamedAfterAnother(data) is { } crossed)
        {
            warnings.Add(
                $"The variable '{crossed}' does not stand for the column of that name. "
                    + "Give the columns in the order of the variables."
            );
        }
        if (source.Left?.Contradicts(data) == true)
        {
            string name = source.Left.Name;
            warnings.Add(
                $"The formula's left side is '{name}', but the column that was fitted has another name. "
                    + $"Give {Setting.Y} {name} if there is such a column, or write y on the left."
            );
        }
        return warnings;
    }

    /// <summary>What may explain that the model does not depend on its input, with a blank before it.</summary>
    public string HintForConstant(string[] parameters)
    {
        var suspects = new SuspectNames(source, nodes, inputs);
        IEnumerable<string> doubts = Applies ? parameters.Select(suspects.DoubtAbout).OfType<string>() : [];
        return string.Concat(doubts.Select(doubt => " " + doubt));
    }

    private static int InputTitled(string name, DataSet data) => data.InputTitles.ToList().IndexOf(name);

    /// <summary>A variable that has the title of one of the data's inputs, but stands for another.</summary>
    private string? InputNamedAfterAnother(DataSet data)
    {
        for (int input = 0; input < inputs.Length; input++)
        {
            int namesake = InputTitled(inputs[input], data);
            if (namesake >= 0 && namesake != input && !DataRequest.DefaultDummies.Contains(inputs[input]))
            {
                return inputs[input];
            }
        }
        return null;
    }

    private string? AsInput(string name, Model model, DataSet data)
    {
        // A single letter, as in exp(-x/t), is a column's name by chance.
        int column = name.Length > 1 ? InputTitled(name, data) : -1;
        if (column >= 0)
        {
            return $"For the column of that name, write {inputs[column]}, as the rest of the model does.";
        }

        // A lone name is a constant on purpose, but hardly the REF of 5*exp(-0.1*REF).
        bool isConstant = inputs.Length == 1 && !model.UsesInput(0) && model.ParameterCount == 1;
        return isConstant && declared.Count == 0 && source.Formula is not Variable
            ? $"The model does not depend on {inputs[0]}: name the independent variable with {Setting.Dummy}."
            : null;
    }
}
