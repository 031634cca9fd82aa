using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>Follows the data that plots and "stats" read, and what '' stands for in them.</summary>
internal sealed class DrawingSources(ScriptState state, DrawingText text, DrawingFiles files, DrawingShell shell)
{
    private const string Previous = "PSCurveFit_previous";

    // What '' stands for, if it was a fit that named it. gnuplot never sees that fit.
    private string? namedByFit;

    /// <summary>While this is set, data is read here alone.</summary>
    public bool IsFitting { get; set; }

    /// <param name="source">An array, a name, or the empty text for the previous one.</param>
    public void Note(Value source, Place place)
    {
        string? name = source.Kind == ValueKind.Text ? source.Text : null;
        if (name == "")
        {
            NamePrevious(place);
            return;
        }
        namedByFit = IsFitting ? name : null;
        if (!IsFitting && name != null)
        {
            NoteFile(name, place);
        }
    }

    public void NoteUnknown(Place place) => files.NoteUnknownRead(place);

    public void NoteFigure(string name, Place place)
    {
        if (PathOf(name, place) is { } path)
        {
            files.NoteFigure(path);
        }
    }

    /// <summary>Has gnuplot read the fit's data, since a name in place of '' would change the key.</summary>
    public void NamePrevious(Place place)
    {
        if (IsFitting || namedByFit is not { } name)
        {
            return;
        }
        namedByFit = null;
        NoteFile(name, place);

        // "stats" refuses to run while an axis is set to time.
        List<string> timeAxes = [.. state.Data.TimeAxes];
        text.Write(DrawingText.Comment("The next command's '' stands for the data of the last fit."));
        text.Write(DrawingText.Assignment(Previous, name));
        timeAxes.ForEach(axis => text.Write($"set {axis}data"));
        text.Write($"stats [*:*][*:*] {Previous} using (0) name '{Previous}' nooutput");
        if (name == "-")
        {
            text.Write("0\n0\ne");
        }
        timeAxes.ForEach(axis => text.Write($"set {axis}data time"));
    }

    private void NoteFile(string name, Place place)
    {
        if (name.TrimStart() is ['<', .. var command])
        {
            shell.Note(command, place);
            NoteUnknown(place);
        }
        else if (name is not ("-" or "+" or "++") && !Datablocks.IsName(name) && PathOf(name, place) is { } path)
        {
            files.NoteRead(path, place);
        }
    }

    // A bad name is for gnuplot to complain of.
    private string? PathOf(string name, Place place)
    {
        try
        {
            return state.Paths.Search(name, place);
        }
        catch (FitException)
        {
            return null;
        }
    }
}
