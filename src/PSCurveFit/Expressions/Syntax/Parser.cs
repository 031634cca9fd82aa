using System.Numerics;

namespace PSCurveFit.Expressions.Syntax;

/// <summary>A precedence-climbing parser with gnuplot's operators.</summary>
internal sealed partial class Parser : TokenCursor
{
    /// <summary>As in gnuplot.</summary>
    public const int MostArguments = 12;

    private int depth;

    public Parser(Place range, Dialect dialect)
        : base(range, dialect)
    {
        RefusesAmbiguities = IsPlain;
    }

    public Parser(string text, Dialect dialect, string name = "")
        : this(new Place(new SourceText(text, name), 0, text.Length), dialect) { }

    /// <summary>Whether what would be misread, such as 1 &lt; x &lt; 5, is an error.</summary>
    public bool RefusesAmbiguities { get; init; }

    /// <summary>Parses text that holds one expression and nothing else.</summary>
    public static Expression Parse(string text, Dialect dialect)
    {
        var parser = new Parser(text, dialect);
        Expression expression = parser.ParseExpression();
        parser.ExpectEnd();
        return expression;
    }

    public Expression ParseExpression() => ParseAbove(Precedence.None);

    /// <summary>Parses a definition if one stands here.</summary>
    public Definition? TryParseDefinition()
    {
        if (Current.Kind != TokenKind.Name)
        {
            return null;
        }
        Place before = Previous;
        Token name = Advance();
        List<string>? arguments = Accept("(") ? ParseArgumentNames() : null;
        bool wellFormed = arguments == null || (arguments.Count > 0 && Accept(")"));
        if (!wellFormed || !Accept("="))
        {
            Rewind(before);
            return null;
        }
        if (arguments?.Count > MostArguments)
        {
            throw name.Place.Error(
                Fault.LimitExceeded,
                $"A function takes at most {MostArguments} arguments. Make the others variables."
            );
        }
        Expression body = ParseExpression();
        return new Definition(name.Place.Through(Previous), name.Text, arguments?.ToArray(), body);
    }

    private static (Precedence Precedence, Operator Kind) Infix(string symbol) =>
        symbol switch
        {
            "=" => (Precedence.Assignment, Operator.Assign),
            "?" => (Precedence.Conditional, Operator.Conditional),
            "||" => (Precedence.Or, Operator.Or),
            "&&" => (Precedence.And, Operator.And),
            "|" => (Precedence.BitOr, Operator.BitOr),
            "^" => (Precedence.BitXor, Operator.BitXor),
            "&" => (Precedence.BitAnd, Operator.BitAnd),
            "==" => (Precedence.Equality, Operator.Equal),
            "!=" => (Precedence.Equality, Operator.NotEqual),
            "eq" => (Precedence.Equality, Operator.SameText),
            "ne" => (Precedence.Equality, Operator.OtherText),
            "<" => (Precedence.Comparison, Operator.Less),
            "<=" => (Precedence.Comparison, Operator.LessOrEqual),
            ">" => (Precedence.Comparison, Operator.Greater),
            ">=" => (Precedence.Comparison, Operator.GreaterOrEqual),
            "<<" => (Precedence.Shift, Operator.ShiftLeft),
            ">>" => (Precedence.Shift, Operator.ShiftRight),
            "+" => (Precedence.Sum, Operator.Add),
            "-" => (Precedence.Sum, Operator.Subtract),
            "." => (Precedence.Sum, Operator.Join),
            "*" => (Precedence.Product, Operator.Multiply),
            "/" => (Precedence.Product, Operator.Divide),
            "%" => (Precedence.Product, Operator.Modulo),
            "**" => (Precedence.Power, Operator.Power),
            _ => default,
        };

    private (Precedence Precedence, Operator Kind) CurrentInfix()
    {
        if (Current.Kind is not (TokenKind.Symbol or TokenKind.Name))
        {
            return default;
        }
        // The words are operators only where an operator is due, so that they stay free as names.
        bool isLogicWord = IsPlain && Current.Text is "and" or "AND" or "or" or "OR";
        if (isLogicWord && Following.Text != "=")
        {
            return Infix(Current.Text is "or" or "OR" ? "||" : "&&");
        }
        return Infix(Current.Text);
    }

    private List<string> ParseArgumentNames()
    {
        List<string> names = [];
        while (Current.Kind == TokenKind.Name)
        {
            names.Add(Advance().Text);
            if (!Accept(","))
            {
                break;
            }
        }
        return names;
    }

    private Expression Checked(Expression expression)
    {
        if (RefusesAmbiguities && expression is Operation operation)
        {
            Ambiguities.Refuse(operation);
        }
        return expression;
    }

    private Expression ParseAbove(Precedence floor)
    {
        ExpressionLimits.CheckStack();
        if (++depth > Expression.MostDepth)
        {
            throw Expression.TooDeep(Current.Place);
        }
        Expression left = ParsePrefix();
        while (true)
        {
            (Precedence precedence, Operator kind) = CurrentInfix();
            if (precedence <= floor)
            {
                break;
            }
            Place place = Advance().Place;
            left = kind switch
            {
                Operator.Conditional => ParseBranches(place, left),
                Operator.Assign => ParseAssignment(place, left),
                // Powers group from the right.
                Operator.Power => Checked(new Operation(place, kind, left, ParseAbove(Precedence.Unary))),
                _ => Checked(new Operation(place, kind, left, ParseAbove(precedence))),
            };
        }
        depth--;
        return left;
    }

    private Operation ParseAssignment(Place place, Expression target)
    {
        if (target is Variable or Operation { Kind: Operator.Element, Children: [Variable, _] })
        {
            return new Operation(place, Operator.Assign, target, ParseExpression());
        }
        const string message = "Only a variable can be assigned to. To compare, write '=='.";
        throw place.Error(Fault.InvalidExpression, IsPlain ? $"{message} {SyntaxHints.LeftSide}" : message);
    }

    private Operation ParseBranches(Place place, Expression condition)
    {
        Expression yes = ParseExpression();
        Expect(":");
        return new Operation(place, Operator.Conditional, condition, yes, ParseExpression());
    }

    private Expression ParsePrefix()
    {
        while (Is(";") && Current.Place.Text == "\n")
        {
            Advance();
        }
        Place place = Current.Place;
        if (Accept("-"))
        {
            return new Operation(place, Operator.Negate, ParseAbove(Precedence.Unary));
        }
        if (Accept("!"))
        {
            return new Operation(place, Operator.Not, ParseAbove(Precedence.Unary));
        }
        if (Accept("~"))
        {
            return Checked(new Operation(place, Operator.Complement, ParseAbove(Precedence.Unary)));
        }
        return Accept("+") ? ParseAbove(Precedence.Unary) : ParsePostfix(ParsePrimary());
    }

    private Expression ParsePostfix(Expression operand)
    {
        while (Is("!") || (Is("[") && operand is not Literal { Value.Kind: not ValueKind.Text }))
        {
            Token token = Advance();
            operand =
                token.Text == "!"
                    ? new Operation(token.Place, Operator.Factorial, operand)
                    : ParseSubscript(token.Place, operand);
        }
        if (Current.Kind == TokenKind.Superscript)
        {
            Token exponent = Advance();
            return new Operation(exponent.Place, Operator.Power, operand, new Literal(exponent.Place, exponent.Value));
        }
        return operand;
    }

    private Operation ParseSubscript(Place place, Expression target)
    {
        Expression from = Accept("*") || Is(":") ? new Literal(place, 1) : ParseExpression();
        if (!Accept(":"))
        {
            Expect("]");
            return new Operation(place, Operator.Element, target, from);
        }
        Expression to = Accept("*") || Is("]") ? new Literal(place, int.MaxValue) : ParseExpression();
        Expect("]");
        RefuseRangeWithNoVariable(target);
        return new Operation(place, Operator.Substring, target, from, to);
    }

    private bool AtPrimary() =>
        Current.Kind switch
        {
            TokenKind.End or TokenKind.Superscript or TokenKind.Backquoted => false,
            TokenKind.Symbol => Current.Text is "(" or "{" or "|",
            _ => true,
        };

    private Expression ParsePrimary()
    {
        Token token = AtPrimary() ? Advance() : throw Unexpected(Expected.Operand);
        return (token.Kind, token.Text) switch
        {
            (TokenKind.Number or TokenKind.Text, _) => new Literal(token.Place, token.Value),
            (TokenKind.Dollar, _) => FromDollar(token),
            (TokenKind.Name, "sum") when Is("[") => ParseSum(token.Place),
            (TokenKind.Name, RangeForm.IntegralWord or RangeForm.RootWord) when AtRange() => ParseRangeForm(
                token.Place
            ),
            (TokenKind.Name, _) => Accept("(") ? ParseCall(token) : new Variable(token.Place, token.Text),
            (_, "(") => ParseParentheses(token.Place),
            (_, "|") => ParseSize(token.Place),
            _ => ParseComplex(token.Place),
        };
    }

    private static Expression FromDollar(Token token)
    {
        if (token.Text == "#")
        {
            return new Call(token.Place, "_columns");
        }
        return int.TryParse(token.Text, out int column)
            ? new Call(token.Place, "column", new Literal(token.Place, column))
            : new Variable(token.Place, "$" + token.Text);
    }

    private Operation ParseSize(Place place)
    {
        if (Current.Kind is not (TokenKind.Name or TokenKind.Dollar))
        {
            throw Unexpected("an array's name (for a magnitude, write abs(...))");
        }
        var size = new Operation(place, Operator.Size, ParsePrimary());
        return Accept("|") ? size : throw Unexpected("'|' (for a magnitude, write abs(...))");
    }

    private Literal ParseComplex(Place place)
    {
        double real = ParseSignedNumber(",");
        double imaginary = ParseSignedNumber("}");
        return new Literal(place, new Complex(real, imaginary));
    }

    private Call ParseCall(Token name)
    {
        Expression[] arguments = IsPlain && Accept(")") ? [] : [.. ParseList()];
        return new Call(name.Place, name.Text, arguments);
    }

    private Expression ParseParentheses(Place place)
    {
        List<Expression> items = ParseList();
        Expression whole = items.Aggregate((first, next) => new Operation(place, Operator.Comma, first, next));
        whole.InParentheses = true;
        return items.Count > 1 ? Checked(whole) : whole;
    }

    private List<Expression> ParseList()
    {
        List<Expression> items = [];
        do
        {
            items.Add(ParseExpression());
        } while (Accept(","));
        Expect(")");
        return items;
    }

    private double ParseSignedNumber(string closer)
    {
        double sign = Accept("-") ? -1 : 1;
        Accept("+");
        double number =
            Current.Kind == TokenKind.Number ? Advance().Value.Real : throw Unexpected(Expected.PartOfComplex);
        Expect(closer);
        return sign * number;
    }

    private Sum ParseSum(Place place)
    {
        Expect("[");
        string counter = ExpectName();
        Expect("=");
        Expression from = ParseExpression();
        Expect(":");
        Expression to = ParseExpression();
        Expect("]");
        return new Sum(place, counter, from, to, ParseExpression());
    }
}
