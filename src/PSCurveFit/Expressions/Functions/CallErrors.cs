using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Expressions.Functions;

/// <summary>The errors of a call that cannot be made, with a hint at what was probably meant.</summary>
internal static class CallErrors
{
    // Any name this short is within two slips of some function, and far more often a factor.
    private const int LongestSymbol = 2;

    private const string NoWholeColumns =
        "A formula sees one point at a time, not a whole column. Work the number out first, and write it in. "
        + "For the larger or smaller of two values, write max(a, b) or min(a, b).";

    public static FitException Unknown(Call call, Scope scope)
    {
        string hint =
            scope.Dialect == Dialect.Plain
                ? HintForUnknown(call, scope)
                : SpellingOrProduct(call.Name, scope.Functions.Keys.Concat(Builtins.Names));
        return call.Place.Error(Fault.UnknownName, $"Unknown function '{call.Name}'. {hint}");
    }

    public static FitException WrongCount(Call call, int least, int most, Scope scope)
    {
        string wanted = (least < most ? $"{least} to " : "") + Words.Count(most, "argument");
        string message = $"'{call.Name}' takes {wanted}, not {call.Children.Length}.";
        string? hint = scope.Dialect == Dialect.Plain ? HintForCount(call, most, scope) : null;
        return call.Place.Error(Fault.InvalidExpression, hint == null ? message : $"{message} {hint}");
    }

    /// <summary>For an integral, a root or a convolution, which the interpreter cannot work out.</summary>
    public static FitException OnlyInModel(Place word) =>
        word.Error(
            Fault.InvalidExpression,
            $"'{word.Text}' works only in a model, and there not beside assignments, text, recursion or a sum whose "
                + "limits vary. Write the model without those."
        );

    /// <summary>Excel's IF(x = 0, ...) and Python's f(x, scale=2) would otherwise assign to a variable.</summary>
    public static void RefuseAssignments(Call call)
    {
        if (Array.Find(call.Children, argument => argument is Operation { Kind: Operator.Assign }) is { } assignment)
        {
            throw assignment.Place.Error(
                Fault.InvalidExpression,
                "'=' would assign to a variable here. To compare, write '=='. Give arguments in order, with no names."
            );
        }
    }

    private static string HintForUnknown(Call call, Scope scope)
    {
        string name = call.Name;
        string? member = ForeignTokens.MemberOf(name);
        string? hint = HintForOtherMeaning(member ?? name) ?? scope.Library?.HowToCall(name);
        if (hint != null)
        {
            return hint;
        }
        IEnumerable<string> own = scope.Functions.Keys.Concat(scope.Curves.Select(curve => curve.Name));
        IEnumerable<string> known = own.Concat(Builtins.Names).Concat(ForeignFunctions.Names);
        bool followsDot = call.Place.Start > 0 && call.Place.Source.Text[call.Place.Start - 1] == '.';
        if (member != null || followsDot)
        {
            return HintForModuleMember(member ?? name, known);
        }
        if (call.Children is [Literal { Value.IsInteger: true } index])
        {
            return $"If it is a parameter, give it a plain name, such as {name}{index.Value}."
                + (name.Length > LongestSymbol ? Words.Suggestion(name, known) : "");
        }
        if (name.Length <= LongestSymbol)
        {
            return call.Children.Length == 1
                ? $"For a product, write {name}*(...).{Words.Suggestion(name, scope.Functions.Keys)}"
                : DefineIt(name);
        }
        if (ProductWithFunction(name) is { } product)
        {
            return $"For a product, write {product}(...).";
        }
        string suggestion = Words.Suggestion(name, known.Concat(scope.Library?.Names ?? [])).TrimStart();
        string otherwise = call.Children.Length == 1 ? $"For a product, write {name}*(...)." : DefineIt(name);
        return suggestion.Length == 0 ? otherwise : $"{suggestion} {otherwise}";
    }

    private static string HintForModuleMember(string member, IEnumerable<string> known)
    {
        // Only swapped letters are a slip. With other letters it is another function, as expi is beside exp2.
        string slip = Words.Suggestion(member, known.Where(other => other.ToHashSet().SetEquals(member)));
        return "Of other programs' functions, only the common mathematical ones are known. "
            + $"See about_FitModels, or write out its formula.{slip}";
    }

    private static string DefineIt(string name) =>
        $"Define a function of your own first, as in: {name}(u, a) = a*u; ...";

    private static string? HintForOtherMeaning(string name) =>
        name.ToLowerInvariant() switch
        {
            "log" => "Its base is 10 in Excel and Prism, and e elsewhere. Write log10(...) or ln(...).",
            "atan2" => "Excel takes x first, and other programs y. Write atan2(y, x).",
            "int" => "Excel rounds down, and other programs towards 0. Write floor(...) or trunc(...).",
            "round" or "rint" or "around" =>
                "Programs differ on halves. Write round(...), which takes them away from 0.",
            "sinc" =>
                "It is sin(pi*u)/(pi*u) in NumPy and MATLAB, and sin(u)/u elsewhere. Define the one you mean, as in: "
                    + "sinc(u) = u == 0 ? 1 : sin(pi*u)/(pi*u); a*sinc(x/b)",
            "min" or "max" or "amin" or "amax" or "sum" or "mean" or "average" or "median" or "std" or "len" =>
                NoWholeColumns,
            "not" => "For 'not', write !(...).",
            "dnorm" or "normpdf" or "normdist" =>
                "The normal density is exp(-((x - m)/s)^2/2)/(s*sqrt(2*pi)), and its integral is norm((x - m)/s).",
            "pgamma" or "gamcdf" => "The gamma distribution function is igamma(shape, x/scale).",
            _ when name.StartsWith("SS", StringComparison.Ordinal) =>
                "R's self-starting models are not needed: write the formula out, "
                    + $"and starts are found. {Remedy.ListModels}.",
            "integral" or "integrate" or "quad" => "Write an integral as: integral [u=0:x] exp(-u^2)",
            "root" or "fzero" or "fsolve" or "uniroot" => "Write a root as: root [u=0:10] u*exp(u) - x",
            "conv" or "convolve" or "convolution" => CurveFunctions.HowToConvolve,
            "piecewise" or "select" => "Write a choice as: x < x0 ? a : b",
            "poly" or "polyval" => "Write the terms out, or use a library model such as Quadratic.",
            "i" when name == "I" => "R's I() is not needed: leave the I out. For a product, write I*(...).",
            _ => null,
        };

    // "Aexp(-x)" and "a1sin(x)".
    private static string? ProductWithFunction(string name)
    {
        for (int length = 1; length <= LongestSymbol; length++)
        {
            string function = name.Substring(length);
            if (ForeignFunctions.IsCommonName(function))
            {
                return $"{name.Substring(0, length)}*{function}";
            }
        }
        return null;
    }

    private static string SpellingOrProduct(string name, IEnumerable<string> known) =>
        Words.Suggestion(name, known) is { Length: > 0 } suggestion
            ? suggestion.TrimStart()
            : $"For a product, write {name}*(...).";

    private static string? HintForCount(Call call, int most, Scope scope)
    {
        if (scope.Functions.ContainsKey(call.Name))
        {
            return null;
        }
        string name = (ForeignTokens.MemberOf(call.Name) ?? call.Name).ToLowerInvariant();
        return (name, call.Children.Length) switch
        {
            ("log", 2) => $"For a base b, write log(x)/log(b). {SyntaxHints.DecimalPoint}",
            ("min" or "max", 1) => NoWholeColumns,
            ("min" or "max" or "and" or "or", > 2) => $"Nest the calls, as in {name}(a, {name}(b, c)).",
            ("pnorm" or "normcdf", _) => "Write norm((x - mean)/sigma).",
            ("plogis", _) => "Write plogis((x - location)/scale).",
            ("convolve", _) => CurveFunctions.HowToConvolve,
            ("pi", _) => "For a product, write pi*(...).",
            _ when scope.Library?.HowToCall(call.Name) is { } howToCall => howToCall,
            _ when call.Children.Length > most && HasDecimalComma(call) => SyntaxHints.DecimalPoint,
            _ => null,
        };
    }

    private static bool HasDecimalComma(Call call) => call.Walk().OfType<Literal>().Any(FollowsDigitAndComma);

    private static bool FollowsDigitAndComma(Literal number)
    {
        string text = number.Place.Source.Text;
        int start = number.Place.Start;
        return start >= 2 && text[start - 1] == ',' && char.IsDigit(text[start - 2]);
    }
}
