using PSCurveFit.Data;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Tests.Data.Reading;

public class LayoutTests
{
    [Theory]
    [InlineData("x,y\n1,2.5\n2,3.5")]
    [InlineData("x;y\r1;2,5\r2;3,5\r")]
    [InlineData("x,y\r\r\n1,2.5\r\r\n2,3.5\r\r\n")]
    [InlineData("x,y\n1,2.5\n2,3.5\n\0\0\0\0\0\0\0\0")]
    [InlineData("x\ty\t\n1\t2.5\t\n2\t3.5\t\n")]
    [InlineData("x\t\ty\n1\t\t2.5\n2.0000000\t3.5\n")]
    [InlineData("x, y\n1, 2,5\n2, 3,5\n")]
    [InlineData("x y\n1 2,5\n2 3,5\n")]
    [InlineData("x y\n1 2.5;\n2 3.5;\n")]
    [InlineData("sep=|\nx|y\n1|2.5\n2|3.5\n")]
    [InlineData("#TYPE Row\n\"x\",\"y\"\n\"1\",\"2,5\"\n\"2\",\"3,5\"\n")]
    [InlineData("# made today\n# x y\n1 2.5 # run 7\n2 3.5\n")]
    [InlineData("% Model: a.mph\n% x  y\n1 2.5\n2 3.5\n")]
    [InlineData("\n  x    y\n  -    -\n  1  2.5\n  2  3.5\n\n")]
    [InlineData("| x | y |\n|---|---|\n| 1 | 2.5 |\n| 2 | 3.5 |\n")]
    [InlineData("Decay report,,\n,,\n,x,y\n,s,mV\n,1,2.5\n,,\n,2,3.5\n,,\n,Total,6\nEnd of data\n")]
    [InlineData("Operator,Kim\nGain,5\nx,y\n(s),(V)\n1,2.5\n2,3.5\n\nChecked on,2025-03-04\n")]
    [InlineData("Details,Values\nx,y\n1,2.5\n2,3.5\n")]
    [InlineData(",x,y\n0,1,2.5\n1,2,3.5\n")]
    [InlineData("\"x\" \"y\"\n\"1\" 1 2.5\n\"2\" 2 3.5\n")]
    [InlineData("sample,x,y\nWell 1,1,2.5\nWell 2,2,3.5\n")]
    [InlineData("x,note,y\n1,\"a, \"\"b\"\"\nc\",2.5\n2,5\" disk,3.5\n")]
    [InlineData("x,y\n1 s,2.5 mV\n2 s,3.5 mV\n")]
    public void OneTableInManyDresses(string text) => Sample.AssertReads(text, "x=1 2 | y=2.5 3.5");

    [Theory]
    [InlineData(
        "X,CH1,Start,Increment,\nSequence,Volt,-0.5,0.25\n0,0.12,\n1,0.14,\n",
        "X=0 1 | CH1=0.12 0.14 | x from settings=-0.5 -0.25"
    )]
    [InlineData("x-axis,1,2\nsecond,Volt,Volt\n0,+1.5E+00,2\n1,3,4\n", "x-axis=0 1 | 1=1.5 3 | 2=2 4")]
    [InlineData(
        "Length,2500,,0,5,\nInterval,1e-6,,1,6,\n,,,2,7,\nSource,CH1,,3,8,\n,,,4,9,\n",
        "=0 1 2 3 4 | =5 6 7 8 9"
    )]
    [InlineData(
        "Model,M\nUnits,V,V\nOffset,0,0\nScale,2,1\nLabel,,\nTIME,CH1,CH2\n0,1,2\n1,3,4\n",
        "TIME=0 1 | CH1=1 3 | CH2=2 4"
    )]
    [InlineData("Time;Channel A\n(ms);(V)\n\n0,5;1,25\n1,5;∞\n", "Time=0.5 1.5 | Channel A=1.25 NaN")]
    [InlineData("A,,\nnm,Abs,\n800,0.1,\n799,0.2,\n\nA\nStart (nm)   800.0\n", "nm=800 799 | Abs=0.1 0.2")]
    [InlineData("YUNITS\tABS\nFIRSTX\t800.0\nNPOINTS\t2\nXYDATA\n800\t0.1\n799\t0.2\n", "=800 799 | =0.1 0.2")]
    [InlineData("CURVE\tTABLE\n\tPt\tT\tVf\n\t#\ts\tV\n\t0\t0.1\t2\n\t1\t0.2\t3\n", "Pt=0 1 | T=0.1 0.2 | Vf=2 3")]
    [InlineData("Init E (V) = 0\n\nE/V, I/A\n\n0.1, 2\n0.2, 3\n", "E/V=0.1 0.2 | I/A=2 3")]
    [InlineData("[Data]\nComment,T (K),M\n,300,1\nstart,299,\n,298,3\n", "T (K)=300 299 298 | M=1 NaN 3")]
    [InlineData("<<SPECTRUM>>\nGAIN - 2\n<<DATA>>\n0\n3\n12\n<<END>>\n", "=0 3 12")]
    [InlineData("Time\tA1\n00:00:00\t0.1\n00:00:30\t0.2\n\n~End\n", "Time=0 30 | A1=0.1 0.2")]
    [InlineData("Time (s)   Signal (V)\n1 2\n3 4\n", "Time (s)=1 3 | Signal (V)=2 4")]
    [InlineData("Time,0.5,1.0,2.0\n0,1,2,3\n", "Time=0 | 0.5=1 | 1.0=2 | 2.0=3")]
    [InlineData("Time,400 nm,500 nm\n0,1,2\n1,3,4\n", "Time=0 1 | 400 nm=1 3 | 500 nm=2 4")]
    [InlineData("\"Time\n(s)\",y\n1,2\n", "Time (s)=1 | y=2")]
    [InlineData("x\ty\tz\n1\t5\n2\t\t3\n", "x=1 2 | y=5 NaN | z=NaN 3")]
    [InlineData("g,x,y\nctrl,1,2\n1,2,3\n2,3,4\nctrl,4,5\n1,5,6\n", "g=NaN 1 2 NaN 1 | x=1 2 3 4 5 | y=2 3 4 5 6")]
    [InlineData("0 4.1\n", "=0 | =4.1")]
    public void LookAlikesOfInstrumentExports(string text, string expected) => Sample.AssertReads(text, expected);

    [Theory]
    [InlineData("x,y\noops,3\n2,4\n3,5\n4,oops\n", "x=NaN 2 3 4 | y=NaN 4 5 NaN")]
    [InlineData("1,oops\n2,4.5\n3,5\noops,7\n", "=1 2 3 NaN | =NaN 4.5 5 NaN")]
    [InlineData("x,y\n1.2.3,4..5\n2,4\n3,5\nNaN,NaN\n", "x=NaN 2 3 NaN | y=NaN 4 5 NaN")]
    [InlineData("x,y\n#N/A,1\n2,1e999\n3,9.9E+37\n4,5\n", "x=NaN 2 3 4 | y=1 NaN NaN 5")]
    [InlineData("x y\n1 2\nreconnected after 5\n3 4\n", "x=1 NaN 3 | y=2 NaN 4")]
    [InlineData("x,y\n1,2.5\n2,3.5\n3", "x=1 2 3 | y=2.5 3.5 NaN")]
    [InlineData("x,y\n\n1,\n\n2,3\n\n3,4\n\n4,\n\n5,6\n", "x=1 2 3 4 5 | y=NaN 3 4 NaN 6")]
    [InlineData("x,y\n1,2\n2,2025-03-04\n3,4\n", "x=1 2 3 | y=2 NaN 4")]
    public void DamagedRowsStayToBeCounted(string text, string expected)
    {
        Table table = Sample.Read(text);
        Assert.Equal(expected, table.Show());
        Assert.All(table.Columns, column => Assert.Equal(int.MaxValue, column.End));
    }

    [Theory]
    [InlineData("x,y\n1,2\n2,3\nx,y\n4,5\n", 2, "line 5: left out 1 row")]
    [InlineData("x,y\n1,2\n2,3\n\nResults\na,b,c\n1,2,3\n4,5,6\n", 2, "line 7: left out 2 rows")]
    [InlineData("0 3\n5\n6\n7\n8\n", 4, "line 1: left out 1 row")]
    [InlineData("s,x,y\nA,1,2\nB,2,3\nTotal,3,5\n", 2, "line 4: left out 1 row")]
    [InlineData("x,y\n1,2.5\n2,3,5\n3,4.5\n", 3, "line 3: the row has 3 cells")]
    [InlineData("1 2 3\n2 4\n3 4 5\n", 3, "line 2: the row has 2 cells")]
    [InlineData("t\tv\nStep 1\n0\t1\n1\t2\nStep 2\n0\t3\n1\t4\n", 5, "line 5: the table is read on")]
    [InlineData("x,y,note\n1,2,\"\n2,3,\"\n3,4,a\n", 2, "line 3 is part of a quoted cell")]
    [InlineData("Time\t0\t1\t2\t3\nwt\t5\t6\t7\t8\nko\t5\t6\t7\t9\n", 3, nameof(Setting.Transpose))]
    [InlineData("t,y\n03/04 10:00,1\n03/04 11:00,2\n", 2, nameof(Setting.DateFormat))]
    [InlineData("x,y,z\n1,NaN,5\n2,NaN,6\n3,high,7\n", 3, "column 'y' has too few")]
    public void WhatMayBeMisreadIsWarnedOf(string text, int rows, string warning)
    {
        Table table = Sample.Read(text);
        Assert.Equal(rows, table.RowCount);
        Assert.Contains(warning, Assert.Single(table.Remarks).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ShorterRunsEndEarly()
    {
        Table table = Sample.Read("t Run #1,y Run #1,t Run #2,y Run #2\n0,1,0,2\n1,2,1,3\n,,2,4\n");
        Assert.Equal([2, 2, int.MaxValue, int.MaxValue], table.Columns.Select(column => column.End));
        Assert.Equal([2, 3, 4], table.Values(3));
    }

    [Fact]
    public void BlankLinesMakeBlocksAndIndices()
    {
        Table table = Sample.Read("\n# first\n1 2\n2 3\n\n3 4\n\n# second\n\n4 5\n");
        Assert.Equal(
            ["0 0 0 first", "2 1 0 ", "3 0 1 second"],
            table.Blocks.Select(block => $"{block.Row} {block.Block} {block.Index} {string.Concat(block.Comments)}")
        );
        Assert.Equal([3, 4, 6, 10], Enumerable.Range(0, 4).Select(row => table.Lines[row]));
    }

    [Fact]
    public void WantedNamesChooseTheTableAndTheHeader()
    {
        var options = new ReadOptions { WantedNames = ["mass"] };
        Assert.Equal("t=7 | Mass=8", Sample.Read("x,y\n1,2\n2,3\n3,4\n\nt,Mass\n7,8\n", options).Show());
        Assert.Equal("Length=1 | Mass=2", Sample.Read("Length,Mass\nfurlong,stone\n1,2\n", options).Show());
    }

    [Fact]
    public void OptionsOverrideDetection()
    {
        Assert.Equal("=1 2 | =234 345", Sample.Read("1,234\n2,345\n", new() { Delimiter = "," }).Show());
        Assert.Equal("=1 3 | =2 4", Sample.Read("1::2\n3::4\n", new() { Delimiter = "::" }).Show());
        Assert.Equal("=1 3 | =2 4", Sample.Read("1 2\n!9 9\n3 4\n", new() { CommentCharacters = "%!" }).Show());
        Assert.Equal(
            "=1 2 3 | =NaN NaN 4",
            Sample.Read("1 -999.0\n2 gone\n3 4\n", new() { MissingValues = ["-999", "gone"] }).Show()
        );
        Table skipped = Sample.Read("1 2\n\n3 4\n5 6\n", new() { Skip = 3 });
        Assert.Equal(("=5 | =6", 4), (skipped.Show(), skipped.Lines[0]));
    }

    [Fact]
    public void TextIsKeptWhereItIsAskedForOrIsNoNumber()
    {
        const string text = "id,x,y\n007,1.50,\"a \"\"b\"\"\"\n";
        Assert.Equal([null, null, "a \"b\""], Texts(new()));
        Assert.Equal(["007", null, "a \"b\""], Texts(new() { TextColumns = ["ID"] }));
        Assert.Equal([null, "1.50", "a \"b\""], Texts(new() { TextColumns = ["2"] }));
        Assert.Equal(["007", "1.50", "a \"b\""], Texts(new() { KeepAllText = true }));

        static IEnumerable<string?> Texts(ReadOptions options) =>
            Sample.Read(text, options).Columns.Select(column => column.TextAt(0));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60_000)]
    public void A_last_row_that_ends_in_zero_bytes_is_doubted(int rows)
    {
        string text = "x,y\n" + string.Concat(Enumerable.Range(1, rows).Select(x => $"{x},2.5\n")) + $"{rows + 1},2.";
        Table table = Sample.Read(text + new string('\0', 400));

        Assert.Equal(rows + 1, table.RowCount);
        Assert.Contains($"line {rows + 2} ends in zero bytes", Assert.Single(table.Remarks).Text);
    }
}
