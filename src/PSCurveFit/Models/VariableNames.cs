using PSCurveFit.Compilation;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

internal static class VariableNames
{
    /// <summary>Tells a request which of the model's names may be those of columns.</summary>
    public static DataRequest AddTo(DataRequest request, ModelSource model, ParameterChoices choices)
    {
        string? DeclaredName(int input) => request.GivenDummy(input) ?? model.Arguments?.ElementAtOrDefault(input);

        string[] declared = [.. Enumerable.Range(0, Data.DataSet.MostInputs).Select(DeclaredName).OfType<string>()];
        List<string> spare = [.. model.Usage().Unknowns.Except([.. choices.Names, Formula.OutputNumber])];
        if (model.Equations is { Time: var time })
        {
            return request with
            {
                ModelNames = [time],
                VariableName = time,
                SpareNames = [.. spare.Except([time, .. declared])],
                MeasuredName = MeasuredNameOf(model),
                OutputNames = model.Outputs is { AreNamed: true } named ? named.Texts : [],
            };
        }
        bool isPlain = model.Scope.Dialect == Dialect.Plain;
        bool mayMeanColumns = isPlain && !model.HasLibraryModels;
        return request with
        {
            ModelNames = declared.Length > 0 || spare.Contains("x") ? ["x"] : spare,
            VariableName = isPlain ? declared.FirstOrDefault() : null,
            SpareNames = mayMeanColumns ? [.. spare.Except(declared).Except(model.Arguments ?? [])] : [],
            MeasuredName = MeasuredNameOf(model),
        };
    }

    private static string? MeasuredNameOf(ModelSource model) =>
        model switch
        {
            { Left: { } left } => left.MayNameColumn ? left.Name : null,

            // A function that is called f, g or h has a column's name by chance.
            { Arguments: not null, Body: Call { Name.Length: > 1 } function } => function.Name,
            _ => null,
        };
}
