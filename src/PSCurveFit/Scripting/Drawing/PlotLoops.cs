using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>Goes through the "for" of a plot, for the files that it names and the inline data that it takes.</summary>
internal static class PlotLoops
{
    // More curves than a figure can show. A loop up to '*' ends here too.
    private const int MostRounds = 2_000;

    /// <summary>The loop that stands here, if one does and can be read. The parser stays where it is.</summary>
    public static ForClause? Peek(Parser parser)
    {
        Place before = parser.Previous;
        try
        {
            return ForClause.TryParse(parser);
        }
        catch (FitException)
        {
            return null;
        }
        finally
        {
            parser.Rewind(before);
        }
    }

    /// <param name="noteSource">Returns whether the curve is one of data.</param>
    public static void Run(ForClause loop, ScriptState state, Place curve, Func<bool> noteSource)
    {
        int rounds = 0;
        try
        {
            foreach (bool _ in loop.Rounds(state.Interpreter))
            {
                if (!noteSource())
                {
                    return;
                }
                if (++rounds == MostRounds)
                {
                    state.Drawing?.Sources.NoteUnknown(curve);
                    return;
                }
            }
        }
        catch (FitException) when (rounds == 0)
        {
            // Only gnuplot knows the loop's ends.
            state.Drawing?.Sources.NoteUnknown(curve);
            noteSource();
        }
    }
}
