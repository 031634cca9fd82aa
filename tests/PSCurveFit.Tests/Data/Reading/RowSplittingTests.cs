using System.Text;
using PSCurveFit.Data.Cells;
using PSCurveFit.Data.Layout;
using PSCurveFit.Data.Text;

namespace PSCurveFit.Tests.Data.Reading;

public class RowSplittingTests
{
    [Theory]
    [InlineData(",")]
    [InlineData("\t")]
    [InlineData(";")]
    public void The_short_ways_give_the_fields_and_texts_of_the_long_one(string delimiter)
    {
        string[] usual = ["1.25", "-3", "S001", "S001", "S002", "", "2025-03-04 06:00"];
        string[] odd = [" ", "\t", "\"", "\"a\"\"b\"", " # note", "\u0001", "\r", "µ", ","];
        var dialect = new TextDialect(delimiter, "#", new CellParser(new ReadOptions()));
        var plain = new FieldSplitter(dialect);
        var quick = new FieldSplitter(dialect);
        var texts = new RepeatedTexts(quick, columns: 64);
        var random = new Random(1);
        string Oddity() => random.Next(15) == 0 ? odd[random.Next(odd.Length)] : "";
        string Cell() => Oddity() + usual[random.Next(usual.Length)] + Oddity();

        for (int i = 0; i < 20_000; i++)
        {
            string row = string.Join(delimiter, Enumerable.Range(0, random.Next(1, 12)).Select(_ => Cell()));
            byte[] bytes = Encoding.UTF8.GetBytes(row + "\n");
            ReadOnlySpan<byte> record = bytes.AsSpan(0, bytes.Length - 1);
            plain.Split(record);
            quick.SplitRow(record);
            Assert.Equal(plain.Count, quick.Count);
            for (int field = 0; field < plain.Count; field++)
            {
                Assert.Equal(plain.Extent(field), quick.Extent(field));
                Assert.Equal(plain.Text(record, field), texts.Of(record, field));
            }
        }
    }
}
