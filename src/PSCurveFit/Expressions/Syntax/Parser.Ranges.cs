namespace PSCurveFit.Expressions.Syntax;

/// <summary>Parses integrals and roots, whose words stay free as names.</summary>
internal sealed partial class Parser
{
    /// <summary>Whether "[u = a :" stands here, and not an element such as "[2]" or "[i = i + 1]".</summary>
    private bool AtRange()
    {
        if (!IsPlain || !Is("[") || Following.Kind != TokenKind.Name)
        {
            return false;
        }
        Place before = Previous;
        Advance();
        Advance();
        bool isRange = Accept("=") && SkipToColon();
        Rewind(before);
        return isRange;
    }

    private bool SkipToColon()
    {
        int brackets = 0;
        int choices = 0;
        while (!AtEnd && brackets >= 0)
        {
            Token token = Advance();
            string symbol = token.Kind == TokenKind.Symbol ? token.Text : "";
            brackets += symbol is "[" or "(" ? 1 : 0;
            brackets -= symbol is "]" or ")" ? 1 : 0;
            choices += brackets == 0 && symbol == "?" ? 1 : 0;
            if (brackets == 0 && symbol == ":" && choices-- == 0)
            {
                return true;
            }
        }
        return false;
    }

    // "integral [0:x] u" has been read as a part of a text, which no operand can follow.
    private void RefuseRangeWithNoVariable(Expression target)
    {
        bool isWord = IsPlain && target is Variable { Name: RangeForm.IntegralWord or RangeForm.RootWord };
        if (isWord && AtPrimary() && CurrentInfix().Precedence == Precedence.None)
        {
            string message = $"Name the variable in the range, as in: {target.Place.Text} [u=0:x] ...";
            throw target.Place.Through(Previous).Error(Fault.InvalidExpression, message);
        }
    }

    private RangeForm ParseRangeForm(Place place)
    {
        Expect("[");
        string variable = ExpectName();
        Expect("=");
        Expression from = ParseLimit(":");
        Expression to = ParseLimit("]");
        return new RangeForm(place, variable, from, to, ParseExpression());
    }

    /// <summary>As a whole limit, "inf" is infinity. Anywhere else it is a name like any other.</summary>
    private Expression ParseLimit(string closer)
    {
        Place before = Previous;
        double sign = Accept("-") ? -1 : 1;
        Accept("+");
        if (Current is { Kind: TokenKind.Name, Place: var place } && IsInfinity(Advance().Text) && Accept(closer))
        {
            return new Literal(place, sign * double.PositiveInfinity);
        }
        Rewind(before);
        Expression limit = ParseExpression();
        Expect(closer);
        return limit;
    }

    private static bool IsInfinity(string name) => name.ToLowerInvariant() is "inf" or "infinity" or "∞";
}
