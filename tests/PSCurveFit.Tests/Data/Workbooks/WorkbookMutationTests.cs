using System.Text.RegularExpressions;
using PSCurveFit.Tests.Data.Reading;
using static PSCurveFit.Tests.Data.Workbooks.Books;

namespace PSCurveFit.Tests.Data.Workbooks;

/// <summary>A damaged workbook is read or refused. It never crashes the reader, hangs it or fills the memory.</summary>
public class WorkbookMutationTests
{
    private const int Cases = 400;

    // Far beyond what any case takes on a busy machine.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly string[] Values =
    [
        .. "|0|-1|60|1e308|-1e308|1e-320|NaN|2147483647|99999999999|true|A1|XFD1|A999999|s|d|e|b|str".Split('|'),
        .. "[h|\"|_x0000_|_xD800_|../..|%|9999-12-31T24:00:00|0001-01-01|&#0;|&e;|<|<a/>".Split('|'),
    ];

    private static readonly byte[] Extremes = [0, 1, 0x7F, 0x80, 0xFE, 0xFF];

    private static readonly XlsxFile Rich = new(
        "'t;<c t='s'><v>0</v></c>;'z\n@0.5;1;=A2\n~@1.25;#N/A;<c><f t='array' ref='C3:C4'>A1</f><v>0</v></c>\n"
            + "<c s='1' t='d'><v>12:00:00</v></c>;<c t='b'><v>1</v></c>;0\n@45720.25;4;5"
    )
    {
        Format = "[Red]h:mm\" h\"",
        Properties = "date1904='1'",
        SharedStrings = "<si><r><t>y_x0041_</t></r><rPh><t>a</t></rPh></si>",
    };

    [Fact]
    public Task Damaged_xml_is_read_or_refused() =>
        AssertSurvives(random =>
        {
            Dictionary<string, string> parts = Rich.Parts();
            parts["xl/workbook.xml"] = parts["xl/workbook.xml"]
                .Replace("<sheets>", "<calcPr fullCalcOnLoad='1'/><sheets>");
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                string name = random.Next(2) == 0 ? XlsxFile.FirstSheet : Pick(random, parts.Keys.ToArray());
                parts[name] = Mutate(parts[name], random);
            }
            return XlsxFile.Zip(parts);
        });

    [Theory]
    [InlineData("times-1904.xls")]
    [InlineData("zeros.xlsx")]
    [Trait("Kind", "Sweep")]
    public Task Damaged_bytes_are_read_or_refused(string name)
    {
        byte[] whole = Fixture(name);
        return AssertSurvives(random =>
        {
            byte[] bytes = [.. whole];
            for (int edits = random.Next(1, 6); edits > 0; edits--)
            {
                // The signature stays, and the sizes in the header get more than their share.
                int at = random.Next(4, random.Next(8) == 0 ? 80 : bytes.Length);
                bytes[at] = random.Next(2) == 0 ? Pick(random, Extremes) : (byte)random.Next(256);
            }
            return random.Next(20) == 0 ? [.. bytes.Take(random.Next(4, bytes.Length))] : bytes;
        });
    }

    private static T Pick<T>(Random random, T[] items) => items[random.Next(items.Length)];

    // Most edits keep the XML well formed, so that they reach the code behind the parser.
    private static string Mutate(string xml, Random random)
    {
        bool editsValue = random.Next(5) > 0;
        MatchCollection places = Regex.Matches(xml, editsValue ? "(?<==')[^']*|(?<=>)[^<]+" : "<[^>]*>");
        if (places.Count == 0)
        {
            return xml;
        }
        Match place = places[random.Next(places.Count)];
        string replacement = editsValue ? Pick(random, Values) : places[random.Next(places.Count)].Value;
        return xml.Remove(place.Index, place.Length).Insert(place.Index, replacement);
    }

    private static async Task AssertSurvives(Func<Random, byte[]> damage)
    {
        int read = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            byte[] bytes = damage(new Random(seed));
            Task<Exception?> reading = Task.Run<Exception?>(() => Record.Exception(() => ReadFully(bytes)));
            Assert.True(await Task.WhenAny(reading, Task.Delay(Patience)) == reading, $"Seed {seed} hangs.");
            Exception? error = await reading;
            Assert.True(error is null or FitException, $"Seed {seed}: {error}");
            read += error == null ? 1 : 0;
        }
        Assert.InRange(read, 1, Cases - 1);
    }

    // Unpacking alone comes first, since the reader of tables would turn a lack of memory into an error.
    private static void ReadFully(byte[] bytes)
    {
        Unpack(bytes);
        Sample.Read(bytes);
    }
}
