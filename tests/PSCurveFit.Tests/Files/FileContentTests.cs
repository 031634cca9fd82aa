using System.Text;
using PSCurveFit.Files;
using PSCurveFit.Tests.Scripting;

namespace PSCurveFit.Tests.Files;

public sealed class FileContentTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Time,Counts\n0,5.1\n1,3.2\n")]
    [InlineData("\"Sample\",\"Dose\",\"Signal\"\r\n\"wild type A\",\"1\",\"2.5\"\r\n\"wild type B\",\"2\",\"3.5\"\r\n")]
    [InlineData("Zeit;Wert\r0,5;1,25\r1,5;2,25\r")]
    [InlineData("# a\n# long\n# preamble\n 1 2e-3\n\n 2 NaN\n")]
    [InlineData("Date,Level\n2026-10-01T12:00:00,5.3\n2026-10-02T12:00:00,5.4\n")]
    [InlineData("1\n2\n3")]
    [InlineData("Sample,Time,Counts\n#1,0,5.1\n#2,1,3.2\n")]
    [InlineData("Model,a,b\n\"k = 2; a*x + b\",\"1\",\"2\"\n\"k = 2; a*x + b\",\"3\",\"4\"\n")]
    [InlineData("Reader\nMode: Abs\nLamp: On\nLid: Off\nShake: No\n\nt\tA\n0\t1.5\n1\t1.7\n2\t1.8\nEnd\n")]
    [InlineData("<?xml version=\"1.0\"?>\n<xrdMeasurements>\n<intensities>5 6 7</intensities>\n</xrdMeasurements>")]
    [InlineData("##TITLE=film\n##JCAMP-DX=4.24\n##XYDATA=(X++(Y..Y))\n400A1J2k3\n404B7j1%T\n##END=\n")]
    public void A_table_is_known_in_any_encoding(string text)
    {
        Assert.Equal(ContentKind.Table, Of(text));
        byte[] wide = [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text)];
        Assert.Equal(ContentKind.Table, FileContent.Of(scratch.Write("wide", wide)));
    }

    [Theory]
    [InlineData("Nightly fits\n")]
    [InlineData("20261001\n")]
    [InlineData("Thu Oct  1 02:00:00 UTC 2026\nFri Oct  2 02:00:00 UTC 2026\n")]
    [InlineData("Thursday, 1 October 2026 02:00:00\nFriday, 2 October 2026 02:00:00\n")]
    [InlineData("2026-10-01 02:00:00,123 INFO run 5 began\n2026-10-01 02:00:01,456 INFO 3 files fitted\n")]
    [InlineData("1 2\n3 4\n5 6\n7 8\n\n=== PSCurveFit fit, log format 1 ===\n=== end\n")]
    [InlineData("a = 1\nb = 2,5\narray A[4] = [1,2,3,4]\n")]
    public void Notes_and_assignments_are_no_table(string text) => Assert.Equal(ContentKind.Other, Of(text));

    [Fact]
    public void Logs_are_known_whoever_wrote_them()
    {
        string ours = Path.Combine(Outside.RepositoryRoot, "tests", "fixtures", "format-1", "fit.log");
        string[] logs = [ours, .. Directory.GetFiles(Script.Fixtures, "*.log")];
        Assert.All(logs, log => Assert.Equal(ContentKind.FitLog, FileContent.Of(log)));
        Assert.Equal(ContentKind.FitLog, Of(new string('\0', 5000) + File.ReadAllText(ours)));
    }

    [Fact]
    public void The_rest_is_known_too()
    {
        Assert.Equal(ContentKind.Nothing, Of(" \r\n"));
        Assert.Equal(ContentKind.Nothing, FileContent.Of(scratch.PathOf("absent")));
        Assert.Equal(ContentKind.Parameters, Of(ParameterFile.Format([new FitParameter("a", 1, 0, 1)], [])));
        Assert.Equal(ContentKind.Transcript, Of("**********************\nPowerShell transcript\n1 2\n3 4\n5 6\n"));
        Assert.Equal(ContentKind.Objects, Of("<Objs Version=\"1.1.0.1\">\n</Objs>"));
        Assert.Equal(ContentKind.Objects, Of("[\n  {\n    \"x\": 1\n  }\n]"));
        Assert.Equal(ContentKind.Markup, Of("<svg>\n</svg>"));
        Assert.Equal(ContentKind.Markup, Of("<?xml version=\"1.0\"?>\n<svg>\n</svg>"));
        Assert.Equal(ContentKind.Binary, Of("PK\u0003\u0004\u0014\0\u0006\0\b\0\0\0!\0[Content_Types].xml"));
    }

    [Fact]
    public void A_figure_of_another_program_is_protected_under_its_own_name()
    {
        ContentKind png = FileContent.Of(scratch.Write("photo", FileContent.PngSignature.ToArray()));
        Assert.Equal(png, Of("%PDF-1.7\n"));
        Assert.True(FileContent.IsLostBySaving(png));
        Assert.Equal("a PNG or a PDF that another program made", FileContent.Describe(png));
    }

    private ContentKind Of(string text) => FileContent.Of(scratch.Write("file", text));
}
