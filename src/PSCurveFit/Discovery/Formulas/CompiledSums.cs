using System.Collections.Concurrent;
using PSCurveFit.Data;
using PSCurveFit.Expressions;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Formulas;

/// <summary>Compiles candidates, and keeps them for later sets and later commands.</summary>
internal static class CompiledSums
{
    // Those that any data asks for, and as many again. Each holds some tens of kilobytes.
    private const int MostKept = 4000;

    private static readonly ConcurrentDictionary<string, BoundModel> Kept = [];

    private static readonly DataSet AnyCurve = new()
    {
        Count = 0,
        Inputs =
        [
            [],
        ],
        Y = [],
    };

    public static BoundModel Of(TermSum sum)
    {
        if (Kept.TryGetValue(sum.Key, out BoundModel? known))
        {
            return known;
        }
        if (Kept.Count >= MostKept)
        {
            Kept.Clear();
        }
        return Kept.GetOrAdd(sum.Key, BinderOf(SumText.NameOf(sum)).Bind(AnyCurve));
    }

    public static ModelBinder BinderOf(string model, ParameterChoices? choices = null)
    {
        choices ??= new ParameterChoices();
        return new ModelBinder(ModelSource.Parse(model, [], Dialect.Plain, ref choices), choices, _ => null);
    }
}
