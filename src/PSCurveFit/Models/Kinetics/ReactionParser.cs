using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models.Kinetics;

/// <summary>Reads "E + S &lt;-&gt; ES : kon, koff". No formula has an arrow, so it alone tells a reaction.</summary>
internal static class ReactionParser
{
    private static readonly string[] ForwardArrows = ["->", "-->", "\u2192", "\u27F6"];
    private static readonly string[] DoubleArrows = ["<->", "<-->", "<=>", "\u2194", "\u21CC", "\u21C4"];
    private static readonly string[] Arrows = [.. ForwardArrows, .. DoubleArrows];

    public static bool MayHoldOne(string text) => Array.Exists(Arrows, text.Contains);

    /// <summary>Reads a reaction if one stands here, as two if it is reversible.</summary>
    public static Reaction[]? TryRead(Parser parser)
    {
        if (!HasArrowAhead(parser))
        {
            return null;
        }
        List<Participant> left = ReadSide(parser);
        Place arrow = TakeArrow(parser) ?? throw Misplaced(parser, "'+' or an arrow, as in A + B -> C");
        List<Participant> right = ReadSide(parser);
        if (!parser.Accept(":"))
        {
            throw Misplaced(
                parser,
                ArrowAt(parser) == null
                    ? "':' and the rate constant, as in A -> B : k"
                    : "':' and the rate constant. Write each step apart, as in A -> B : k1; B -> C : k2"
            );
        }

        Reaction forward = ReadConstant(parser, left, right);
        bool isReversible = DoubleArrows.Contains(arrow.Text);
        if (isReversible != parser.Accept(","))
        {
            throw arrow.Error(
                Fault.InvalidExpression,
                "One arrow has one rate constant, as in A -> B : k. A double arrow has two, forward and back, as in "
                    + "A <-> B : kf, kb. Put ';' between reactions."
            );
        }
        return isReversible ? [forward, ReadConstant(parser, right, left)] : [forward];
    }

    private static FitException Misplaced(Parser parser, string wanted) =>
        parser.Current.Place.Error(Fault.InvalidExpression, $"In this reaction, expected {wanted}.");

    private static bool HasArrowAhead(Parser parser)
    {
        Place before = parser.Previous;
        while (!parser.AtEnd && !parser.Is(";") && ArrowAt(parser) == null)
        {
            parser.Advance();
        }
        bool found = ArrowAt(parser) != null;
        parser.Rewind(before);
        return found;
    }

    private static Place? ArrowAt(Parser parser)
    {
        Place here = parser.Current.Place;
        bool StandsHere(string arrow) =>
            string.CompareOrdinal(here.Source.Text, here.Start, arrow, 0, arrow.Length) == 0;
        return parser.Current.Kind == TokenKind.Symbol && Array.Find(Arrows, StandsHere) is { } found
            ? here with
            {
                End = here.Start + found.Length,
            }
            : null;
    }

    private static Place? TakeArrow(Parser parser)
    {
        Place? arrow = ArrowAt(parser);
        parser.Rewind(arrow ?? parser.Previous);
        return arrow;
    }

    /// <summary>A side may be empty, or 0, for what comes from or goes to nothing.</summary>
    private static List<Participant> ReadSide(Parser parser)
    {
        List<Participant> side = [];
        bool isNothing = parser.Current.Text is "0" or "\u2205";
        if (isNothing)
        {
            parser.Advance();
        }
        if (isNothing || parser.Is(":") || ArrowAt(parser) != null)
        {
            return side;
        }
        do
        {
            double count = 1;
            if (parser.Current.Kind == TokenKind.Number)
            {
                count = parser.Advance().Value.AsReal();
                parser.Accept("*");
            }
            Token name =
                parser.Current.Kind == TokenKind.Name
                    ? parser.Advance()
                    : throw Misplaced(parser, "the plain name of a species, such as A, H2O or 2*M");
            side.Add(new Participant(name.Place, name.Text, count));
        } while (parser.Accept("+"));
        return side;
    }

    private static Reaction ReadConstant(Parser parser, List<Participant> reactants, List<Participant> products)
    {
        Place first = parser.Current.Place;
        Expression constant = parser.ParseExpression();
        if (constant is Operation { Kind: Operator.Assign })
        {
            throw constant.Place.Error(
                Fault.InvalidExpression,
                "Give the rate constant its value in a statement of its own, as in k = 2; A -> B : k."
            );
        }
        return new Reaction(reactants, products, constant) { ConstantText = first.Through(parser.Previous).Text };
    }
}
