using System.Text;
using PSCurveFit.Data;
using PSCurveFit.Data.Reading;
using PSCurveFit.Data.Selection;
using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;
using PSCurveFit.Files;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Infrastructure;

/// <summary>
/// A small fit in memory, which makes the runtime compile what a first fit needs. The loader calls it by name.
/// </summary>
internal static class Rehearsal
{
    // Between them, its parts take the steps and the kernels that most formulas need.
    private const string Formula = "level - slope*x + height*exp(-x/life)";
    private const int Points = 32;

    public static FitResult Run()
    {
        var choices = new ParameterChoices();
        ModelSource model = ModelSource.Parse(new ModelText(Formula, Dialect.Plain), ref choices);
        var workers = new Workers(1);
        DataSet data = DataSelector.Select(ReadTable(workers), new DataRequest(model.Scope))[0];
        FitResult result = new Fitter(new ModelBinder(model, choices, _ => null), new FitSettings()).Fit(data, workers);
        LogFormat.Write(new StringBuilder(), result.Facts, DateTimeOffset.Now);
        return result;
    }

    private static Table ReadTable(Workers workers)
    {
        var noise = new SeededRandom(0);
        var text = new StringBuilder("x,y\n");
        for (int x = 0; x < Points; x++)
        {
            text.Append(x).Append(',').AppendExact(100 * Math.Exp(-x / 5.0) - x + noise.NextDouble()).Append('\n');
        }
        byte[] bytes = Encoding.UTF8.GetBytes(text.ToString());
        var options = new ReadOptions();
        using var source = new TextSource(new MemoryStream(bytes), bytes, "", options, default);
        return new TextTables("", source, options, workers, isWorksheet: false).ReadPlain()!;
    }
}
