using System.Text.RegularExpressions;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Scripting.Drawing;

namespace PSCurveFit.Scripting;

/// <summary>
/// Passes over the commands that only draw or display, and keeps whatever else they would have done from going wrong
/// unseen.
/// </summary>
internal sealed class SkippedDrawing(ScriptState state)
{
    private const string Settings =
        "ar$row bar$s bor$der box$width boxd$epth cl$abel c$lip cn$trparam cntrl$abel color$box colors$equence "
        + "cont$ours contourfill cornerp$oles dasht$ype dg$rid3d enc$oding error$bars font$path fo$rmat g$rid "
        + "hid$den3d his$torysize iso$samples isosurf$ace jitter lab$el linet$ype lines$tyle ls lt link loc$ale "
        + "map$ping mar$gins micro minus$sign mono$chrome mo$use multi$plot nonlin$ear obj$ect of$fsets or$igin "
        + "o$utput pal$ette paxis pixm$ap pm3d pointint$ervalbox poi$ntsize psdir rax$is rgbmax si$ze spider$plot "
        + "st$yle su$rface t$erminal termo$ptions theta tic$s ticsc$ale ticsl$evel time$stamp tit$le vi$ew vgrid "
        + "wall$s xyp$lane z$ero zeroa$xis bmar$gin lmar$gin rmar$gin tmar$gin da$ta fu$nction isotropic colormap "
        + "warnings";

    // An axis, and then its label, tics, range, zero axis or kind of data.
    private static readonly Regex AxisSetting = new(
        "^m?(x2|y2|cb|vx|vy|vz|[xyzrtuv])"
            + "(l|la|lab|labe|label|[md]?(ti|tic|tics)|r|ra|ran|rang|range|zeroa|zeroaxis|da|dat|data)$"
    );

    private bool hasGivenNotice;

    public void Skip(Parser parser)
    {
        state.Shell.NoteDrawing(parser.Range);
        while (!parser.AtEnd)
        {
            Take(parser);
        }
        if (!hasGivenNotice && state.Drawing == null)
        {
            hasGivenNotice = true;
            state.Host.Notice(
                $"{parser.Range.FileAndLine()}: "
                    + $"commands that draw, show or pause are skipped. To see a fit, {Remedy.DrawResult}."
            );
        }
    }

    public void SkipSetting(Parser parser, IEnumerable<string> otherSettings)
    {
        Token name = parser.Current;
        CommandSyntax.RefuseBackquotes(name);
        string word = WithoutNo(name.Text);
        if (name.Kind != TokenKind.Name || !IsDrawingSetting(word))
        {
            string[] known =
            [
                .. otherSettings,
                .. CommandSyntax.Spelled(Settings),
                "xlabel",
                "ylabel",
                "xtics",
                "ytics",
            ];
            throw name.Place.Error(
                Fault.UnsupportedCommand,
                $"'{name.Place.Text}' is not a setting that is known here.{Words.Suggestion(name.Text, known)}"
            );
        }
        bool isPalette = word.StartsWith("pal", StringComparison.Ordinal);
        if (isPalette && parser.Following.Text == "file")
        {
            state.Drawing?.Sources.NoteUnknown(name.Place);
        }
        bool hasInlineData = isPalette && Regex.IsMatch(parser.Range.Text, @"\bfile\s*['""]-['""]");
        if (hasInlineData)
        {
            ScriptData.ReadInline(state);
        }
        Skip(parser);
    }

    /// <summary>
    /// A plot may also define names, take inline data from the script, and name the file that '' stands for.
    /// </summary>
    public void SkipPlot(Parser parser)
    {
        while (!parser.AtEnd)
        {
            ForClause? loop = null;
            while (parser.Is("sample") || parser.Is("for") || parser.Is("["))
            {
                loop ??= state.Drawing == null ? null : PlotLoops.Peek(parser);
                parser.AcceptAnyWord("sample for");
                if (parser.Is("["))
                {
                    SkipNested(parser, until: "]");
                }
            }
            if (TryDefine(parser))
            {
                parser.Accept(",");
                continue;
            }
            if (loop == null)
            {
                NoteSource(parser);
            }
            else
            {
                PlotLoops.Run(loop, state, parser.Current.Place, () => NoteSource(parser));
            }
            SkipNested(parser, until: ",");
        }
        Skip(parser);
    }

    /// <summary>"set nokey" is an old form of "unset key". The "no" of "nonlinear" is its own.</summary>
    private static string WithoutNo(string word)
    {
        bool isNegated =
            word.StartsWith("no", StringComparison.Ordinal) && !word.StartsWith("nonl", StringComparison.Ordinal);
        return isNegated ? word.Substring(2) : word;
    }

    private static bool IsDrawingSetting(string word) =>
        AxisSetting.IsMatch(word) || new Parser(word, Dialect.Gnuplot).AcceptAnyWord(Settings + " k$ey log$scale");

    /// <summary>Takes tokens up to and including one that stands outside all brackets.</summary>
    private void SkipNested(Parser parser, string until)
    {
        int depth = 0;
        while (!parser.AtEnd)
        {
            // As in using 1:(total = total + $2). After '[', the name is only that of a range or a counter.
            Token token = parser.Current;
            bool isWithinCurve = depth > 0 && until == ",";
            if (isWithinCurve && parser.AtAssignment() && parser.Previous.Text != "[")
            {
                Withdraw(token.Text);
            }
            Take(parser);
            depth += CommandSyntax.Nesting(token);
            if (depth <= 0 && token.Place.Text == until)
            {
                return;
            }
        }
    }

    private void Take(Parser parser)
    {
        Token token = parser.Advance();
        if (token.Kind == TokenKind.Name && parser.Is("("))
        {
            WithdrawAssignedBy(token.Text);
        }
    }

    /// <summary>Withdraws what a function assigns, itself or through those that it calls.</summary>
    private void WithdrawAssignedBy(string function)
    {
        List<string> reached = [function];
        for (int i = 0; i < reached.Count; i++)
        {
            if (!state.Scope.Functions.TryGetValue(reached[i], out Definition? definition))
            {
                continue;
            }
            foreach (Expression node in definition.Body.Walk())
            {
                if (node is Call call && !reached.Contains(call.Name))
                {
                    reached.Add(call.Name);
                }
                if (node is Operation { Kind: Operator.Assign } assignment)
                {
                    Withdraw(assignment.Walk().OfType<Variable>().First().Name);
                }
            }
        }
    }

    private void Withdraw(string name)
    {
        state.Scope.Variables.Remove(name);
        state.Withdrawn.Add(name);
    }

    private bool TryDefine(Parser parser)
    {
        Token name = parser.Current;
        bool isAssignment = parser.AtAssignment();
        try
        {
            if (parser.TryParseDefinition() is not { } definition)
            {
                return false;
            }
            state.Define(definition);
        }
        catch (FitException fault) when (fault.Fault == Fault.UnknownName)
        {
            Withdraw(name.Text);
        }
        catch (FitException fault) when (fault.Fault == Fault.ShellRefused && isAssignment)
        {
            state.Shell.Withhold(name.Text, name.Place);
            parser.Rewind(name.Place);
            SkipNested(parser, until: ",");
        }
        return true;
    }

    /// <summary>
    /// The value of a curve's expression, if it has one that is safe to find. The parser stays where it is.
    /// </summary>
    private Value? PeekSource(Parser parser)
    {
        Place before = parser.Previous;
        bool isSurelyData = parser.Current.Kind is TokenKind.Text or TokenKind.Dollar || parser.Is("sprintf");
        bool isSurelyFunction = false;
        try
        {
            Expression expression = parser.ParseExpression();
            isSurelyFunction = expression.Walk().OfType<Variable>().Any(used => state.Data.Dummies.Contains(used.Name));
            bool hasEffects = expression.Walk().Any(CommandSyntax.HasEffect);
            return hasEffects ? default(Value?) : state.Interpreter.Evaluate(expression);
        }
        catch (FitException fault)
        {
            // A function of x, or a name made from a loop's counter, has no value outside the plot.
            if (isSurelyData || fault.Fault == Fault.ShellRefused)
            {
                state.PreviousSource = null;
            }
            if (!isSurelyFunction)
            {
                state.Drawing?.Sources.NoteUnknown(parser.Range);
            }
            return null;
        }
        finally
        {
            parser.Rewind(before);
        }
    }

    /// <summary>Returns whether the curve is one of data.</summary>
    private bool NoteSource(Parser parser)
    {
        Place first = parser.Current.Place;
        Value? source = PeekSource(parser);
        bool isData = source is { Kind: ValueKind.Array or ValueKind.Text };
        if (isData)
        {
            state.Drawing?.Sources.Note(source!.Value, first);
        }
        if (source is { Kind: ValueKind.Array } or { Kind: ValueKind.Text, Text.Length: > 0 })
        {
            state.PreviousSource = Datablocks.IsName(first.Text) ? first.Text : source;
        }
        if (source is { Kind: ValueKind.Text } && state.PreviousSource is { Kind: ValueKind.Text, Text: var name })
        {
            if (name == "-")
            {
                ScriptData.ReadInline(state);
            }
            state.Shell.NotePipe(name, first);
        }
        return isData;
    }
}
