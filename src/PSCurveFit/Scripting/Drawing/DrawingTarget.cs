using PSCurveFit.Data.Text;
using PSCurveFit.Files;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>The file that a drawing goes to.</summary>
internal sealed class DrawingTarget(string path, ScriptState state)
{
    private static readonly string[] FigureExtensions =
        ".png .pdf .svg .eps .ps .emf .jpg .jpeg .gif .tif .tiff .bmp .webp .html .htm".Split(' ');

    public string Name => TextFile.NameOf(path);

    /// <summary>Asked before the script runs, to spare its fits, and again once its files are known.</summary>
    public void Check(IEnumerable<string> filesOfScript)
    {
        if (FigureExtensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)))
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"Cannot write the drawing to {path}: a drawing is a script for gnuplot, not a figure. Give it a name "
                    + "such as draw.gp, and run 'gnuplot draw.gp' to make the figures."
            );
        }
        var used = new FileSet();
        List<string> names = [.. filesOfScript];
        names.ForEach(used.Add);
        if (state.Files.HasRead(path) || used.Contains(path) || names.Contains(path))
        {
            throw Refusal("it is a script, or a file that the script reads or writes");
        }
        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw Refusal("its folder does not exist");
        }

        // A drawing that holds inline data may look like a table.
        ContentKind content = FileContent.Of(path);
        if (FileContent.IsLostBySaving(content) && !HoldsDrawing())
        {
            throw Refusal($"it holds {FileContent.Describe(content)}");
        }
    }

    /// <summary>False if the user wants the file left as it is.</summary>
    public bool Write(byte[] content)
    {
        CancellationToken cancellation = state.Options.Workers.Cancellation;
        cancellation.ThrowIfCancellationRequested();
        if (!state.Files.MayWrite(path))
        {
            return false;
        }
        AtomicFile.Write(path, content, cancellation: cancellation);
        return true;
    }

    private bool HoldsDrawing()
    {
        using var reader = new StreamReader(TextFile.Open(path));
        var head = new char[DrawingText.Opening.Length];
        return new string(head, 0, reader.ReadBlock(head, 0, head.Length)) == DrawingText.Opening;
    }

    private FitException Refusal(string cause) =>
        new(Fault.WriteFailed, $"Cannot write the drawing to {path}: {cause}. It is unchanged; choose another path.");
}
