using System.Text;
using PSCurveFit.Data.Reading;
using PSCurveFit.Data.Selection;
using PSCurveFit.Expressions;
using PSCurveFit.Files;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Cmdlets.Infrastructure;

/// <summary>
/// Vector code cannot be precompiled for an unknown processor. A tiny fit in memory has it compiled on a spare core, while PowerShell
/// is still busy with the import.
/// </summary>
internal static class WarmUp
{
    private static int begun;

    public static void BeginOnce()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref begun, 1) == 0)
        {
            _ = Task.Factory.StartNew(Fit, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private static void Fit()
    {
        var workers = new Workers(1);
        using var text = new MemoryStream(Encoding.UTF8.GetBytes("x,y\n0,5.1\n1,3.3\n2,2.5\n3,1.8\n4,1.6\n5,1.3\n"));
        var choices = new ParameterChoices();
        var model = ModelSource.Parse("a*exp(-x/b) + c", [], Dialect.Plain, ref choices);
        Data.DataSet data = DataSelector.Select(TableReader.Read(text, "memory", new ReadOptions(), workers), new DataRequest(model.Scope))[0];
        FitResult result = new Fitter(new ModelBinder(model, choices, _ => null), new FitSettings()).Fit(data, workers);
        LogFormat.Write(new StringBuilder(), result.Facts, DateTimeOffset.Now);
    }
}
