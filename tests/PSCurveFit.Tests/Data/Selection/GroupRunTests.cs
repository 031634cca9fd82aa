using PSCurveFit.Data;
using PSCurveFit.Data.Selection;

namespace PSCurveFit.Tests.Data.Selection;

public class GroupRunTests
{
    [Fact]
    public void A_group_takes_its_rows_from_every_run_and_keeps_their_lines()
    {
        const string text = "g,x,y\nA,1,10\nA,2,\nA,3,30\nB,4,40\nB,99,50\nA,6,60\nC,99,70\nB,8,80\nB,9,90\n";
        DataRequest request = Selected.Request("X=x; Y=y; GroupBy=g; Range=[0:9]");
        List<DataSet> sets = DataSelector.Select(Selected.Read(text, request), request);

        static IEnumerable<int> LinesOf(DataSet set) => Enumerable.Range(0, set.Count).Select(row => set.Lines[row]);

        Assert.Equal(["A", "B", "C"], sets.Select(set => set.Group));
        Assert.Equal([10, 30, 60], sets[0].Y.Take(sets[0].Count));
        Assert.Equal([2, 4, 7], LinesOf(sets[0]));
        Assert.Equal([4, 8, 9], sets[1].Inputs[0].Take(sets[1].Count));
        Assert.Equal([5, 9, 10], LinesOf(sets[1]));
        Assert.Equal([1, 0, 0], sets.Select(set => set.SkippedCount));
        Assert.Equal([1, 0, 0], sets.Select(set => set.Remarks.Count));
        Assert.Contains("no row is left after the range.", sets[2].Emptiness);
    }

    [Fact]
    public void A_run_ends_where_any_column_of_groups_changes()
    {
        const string text = "g,h,x,y\nA,1,1,10\nA,1,2,20\nA,2,3,30\nB,2,4,40\nA,1,5,50\n";
        DataRequest request = Selected.Request("X=x; Y=y") with
        {
            GroupBy = [.. Selected.Request("GroupBy=g").GroupBy, .. Selected.Request("GroupBy=h").GroupBy],
        };
        List<DataSet> sets = DataSelector.Select(Selected.Read(text, request), request);

        Assert.Equal(["A, 1", "A, 2", "B, 2"], sets.Select(set => set.Group));
        Assert.Equal([3, 1, 1], sets.Select(set => set.Count));
    }
}
