using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Scripting.Drawing;

/// <summary>Finds the commands at which gnuplot, given the script itself, could have gone another way.</summary>
internal sealed class DrawingDoubts(DrawingText text, ForeignValues foreign)
{
    // gnuplot lets no command set these.
    private static readonly string[] Unwritable = ["GPVAL_LAST_FIT", "GPVAL_LINENO"];

    // A doubt in a loop is raised once, as finding a command's line takes a pass over its file.
    private readonly HashSet<(Place, string)> raised = [];
    private bool hasDrawnAloneHere;
    private bool hasDrawnAloneInGnuplot;
    private bool lastPlotIsInline;
    private bool hasFittedSincePlot;

    public void OfFit(Place command, Mentions mentions)
    {
        OfStandIn(command, mentions.Needs);
        OfRandomNumbers(command, mentions, isRunHere: true, isRunByGnuplot: false);
        hasFittedSincePlot = true;
    }

    /// <summary>With inline data, "replot" only redraws, on axes that a fit in gnuplot would have reset.</summary>
    public void OfPlot(Place command, bool isRepeated, bool hasInlineData)
    {
        if (isRepeated && lastPlotIsInline && hasFittedSincePlot)
        {
            Raise(
                command,
                "after inline data, 'replot' shows the curves from before the fit, and on other axes than it would in "
                    + "the script. Put the data in a datablock."
            );
        }
        if (!isRepeated)
        {
            lastPlotIsInline = hasInlineData;
            hasFittedSincePlot = false;
        }
    }

    public void OfStandIn(Place command, IEnumerable<string> names)
    {
        if (foreign.StandInAmong(names) is { } name)
        {
            Raise(
                command,
                $"this was settled here, but '{name}' may have another value in gnuplot. Check the figures, or keep "
                    + "fits and loaded files apart from what depends on the terminal."
            );
        }
    }

    /// <summary>A choice that depends on a value of gnuplot's, but cannot be left to it.</summary>
    public void OfChoice(Place construct, bool isElse)
    {
        if (isElse)
        {
            throw construct.Error(
                Fault.UnsupportedCommand,
                "Only gnuplot can tell whether this 'else' is reached, so it may do no more than draw, assign and "
                    + "print. Write '} else {' on one line, or move its other commands out."
            );
        }
        Raise(
            construct,
            "only gnuplot can tell which way this goes, but it does more than draw, so it was settled here. "
                + "Check the figures."
        );
    }

    public void OfBuiltInVariables(Place command, Mentions mentions)
    {
        foreach (string name in Unwritable.Intersect(mentions.Read))
        {
            Raise(command, $"{name} cannot be given the script's value. Write the text out instead.");
        }
    }

    /// <summary>
    /// There is one sequence of random numbers, and a command that only one side runs puts it out of step.
    /// </summary>
    public void OfRandomNumbers(Place command, Mentions mentions, bool isRunHere, bool isRunByGnuplot)
    {
        if (!mentions.UsesRandom)
        {
            return;
        }
        if ((isRunHere && hasDrawnAloneInGnuplot) || (isRunByGnuplot && hasDrawnAloneHere))
        {
            Raise(
                command,
                "rand() may give other numbers in gnuplot than it gave here, since a fit, a condition or a plot has "
                    + "drawn some. Print random data to a datablock first, and fit and plot that."
            );
        }
        hasDrawnAloneHere |= !isRunByGnuplot;
        hasDrawnAloneInGnuplot |= !isRunHere;
    }

    private void Raise(Place command, string doubt)
    {
        if (raised.Add((command, doubt)))
        {
            text.Doubt(command, doubt);
        }
    }
}
