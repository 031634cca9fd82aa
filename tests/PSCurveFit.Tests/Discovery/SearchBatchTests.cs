using PSCurveFit.Data;
using PSCurveFit.Discovery;
using PSCurveFit.Fitting;
using PSCurveFit.Tests.Support;

namespace PSCurveFit.Tests.Discovery;

public class SearchBatchTests
{
    private static readonly DataSet Three = Fits.Points([1, 2, 3], [2, 4, 7]);

    [Fact]
    public void A_search_shows_its_progress_while_it_runs()
    {
        SearchBatch? batch = null;
        (string, double)? seen = null;
        Finding Search(DataSet data, Workers workers, Action<int, int> progress)
        {
            progress(1, 4);
            seen = batch!.Progress;
            return new Finding(data, []);
        }
        batch = new SearchBatch(Search, new FitSettings(), pools: false);

        batch.FitAlone(Three, new Workers(1));

        Assert.Equal((Three.Name, 0.25), seen);
        Assert.Null(batch.Progress);
    }

    [Fact]
    public void A_pool_is_searched_as_one_set()
    {
        var batch = new SearchBatch((data, _, _) => new Finding(data, []), new FitSettings(), pools: true);

        var found = (Finding)batch.FitTogether([batch.Hold(Three)!, batch.Hold(Three)!], new Workers(1));

        Assert.Equal(6, found.Data.Count);
    }

    [Fact]
    public void A_set_with_two_inputs_is_refused()
    {
        var batch = new SearchBatch((data, _, _) => new Finding(data, []), new FitSettings(), pools: false);
        DataSet surface = Three with { Inputs = [Three.Inputs[0], Three.Y] };

        var fault = Assert.Throws<FitException>(() => batch.FitAlone(surface, new Workers(1)));

        Assert.Contains("2 independent variables", fault.Message);
    }
}
