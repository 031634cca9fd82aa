using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models;

/// <summary>
/// Any unknown name is a parameter, so a constant, a model or a product that is misspelt gets fitted. This finds the
/// names that look like such slips.
/// </summary>
internal sealed class SuspectNames(ModelSource source, List<Expression> nodes, string[] inputs)
{
    // Hill, Step and Sine. Shorter names need not wait for the library to be set up.
    private const int ShortestModelName = 4;

    // A beside a, or Km beside km, is a common choice.
    private const int ShortestCaseSlip = 4;

    /// <summary>What a parameter may have been meant as, or null if nothing speaks against it.</summary>
    public string? DoubtAbout(string name)
    {
        if (name is "Pi" or "PI")
        {
            return "For 3.14159..., write pi.";
        }
        if (name is "e" or "E" && nodes.Exists(node => IsExponentialOf(name, node)))
        {
            return "For a power of Euler's number, write exp(...).";
        }
        if (name is "i" or "j" && nodes.Exists(node => node is Call { Name: "real" or "imag" }))
        {
            return "For the imaginary unit, write {0,1}.";
        }
        if (ForeignFunctions.IsCommonName(name) && nodes.Exists(node => IsMiswrittenCall(name, node)))
        {
            return $"For the function, write {name.ToLowerInvariant()}(...), with nothing before the '('.";
        }
        if (name == "t" && source.HasLibraryModels)
        {
            return "The library's models call the independent variable x, so write x for it.";
        }
        return AsLibraryModel(name) ?? AsProduct(name) ?? AsOtherCase(name);
    }

    /// <summary>Warns of "sigma3 = 2*sigma1; Gaussian + Gaussian", which ties nothing.</summary>
    public IEnumerable<string> IdleTies(string[] parameters)
    {
        if (!source.Text.Contains("="))
        {
            yield break;
        }

        IEnumerable<string> used = nodes.OfType<Variable>().Select(variable => variable.Name);
        IEnumerable<string> unused = new DefinedNames(source.Text, []).Variables.Except(used);
        foreach (string name in unused.Except(parameters).Where(name => name != source.Left?.Name))
        {
            string[] alike = Array.FindAll(parameters, parameter => Stem(parameter) == Stem(name));
            if (alike.Length > 0)
            {
                yield return $"'{name}' is defined, but the model does not use it. It has {Words.List(alike)}.";
            }
        }
    }

    /// <summary>Warns of "integral [u=0:x] f(u) + c", which integrates c, and of a curve that is not used.</summary>
    public IEnumerable<string> IdleParts()
    {
        foreach (RangeForm form in nodes.OfType<RangeForm>().Where(form => form.Kind == RangeFormKind.Integral))
        {
            bool isOpenSum = form.Body is Operation { Kind: Operator.Add or Operator.Subtract, InParentheses: false };
            if (isOpenSum && !form.InParentheses && !Uses(form.Body.Children[1], form.Variable))
            {
                yield return $"An integral takes in all that follows it, here a last term with no {form.Variable}. "
                    + "Put parentheses around the integral to add that term to it, or else around the integrand.";
            }
        }
        if (source.Scope.Curves.Count == 0)
        {
            yield break;
        }
        NameUsage usage = source.Usage();
        IEnumerable<string> given = source.Scope.Curves.Select(curve => curve.Name);
        foreach (string name in given.Except(usage.CalledCurves).Except(usage.ConvolvedCurves))
        {
            yield return $"The model does not use the curve '{name}'. Call it as {name}(x), or convolve with it.";
        }
    }

    private bool Uses(Expression expression, string name) =>
        new NameUsage(expression, source.Scope, []).Variables.Contains(name);

    private static bool IsNamed(string name, Expression node) => node is Variable variable && variable.Name == name;

    private static bool Mentions(Expression expression, string name) =>
        expression.Walk().Any(node => IsNamed(name, node));

    // "exp^(-x)" and "sin*(x)". A parameter may well be called exp otherwise, as in a*x^exp.
    private static bool IsMiswrittenCall(string name, Expression node) =>
        node switch
        {
            Operation { Kind: Operator.Power } => IsNamed(name, node.Children[0]),
            Operation { Kind: Operator.Multiply } when node.Children[1].InParentheses => EndsOn(name, node.Children[0]),
            _ => false,
        };

    /// <summary>Whether the name is the whole of a product, or its last factor.</summary>
    private static bool EndsOn(string name, Expression product) =>
        IsNamed(name, product is Operation { Kind: Operator.Multiply } ? product.Children[1] : product);

    // The library's numbers are easily mistaken. In a formula of one's own, the case or a '_' is.
    private string Stem(string name)
    {
        string stem = source.HasLibraryModels ? string.Concat(name.TakeWhile(char.IsLetter)) : name.Replace("_", "");
        return stem.ToUpperInvariant();
    }

    private bool IsExponentialOf(string name, Expression node)
    {
        bool isPower =
            node is Operation { Kind: Operator.Power }
            || (node is Call call && source.Scope.Resolve(call).Builtin?.Name == "pow");
        return isPower && IsNamed(name, node.Children[0]) && node.Children[1].Walk().Any(part => part is Variable);
    }

    private string? AsLibraryModel(string name)
    {
        if (name.Length < ShortestModelName || ModelLibrary.IsOrdinaryWord(name))
        {
            return null;
        }
        if (ModelLibrary.Find(name) is not { } model)
        {
            return null;
        }

        // In an exponent, Hill is Hill's coefficient.
        bool inExponent = nodes.Exists(node =>
            node is Operation { Kind: Operator.Power } && Mentions(node.Children[1], name)
        );
        return inExponent && model.Name == "Hill" ? null : LibraryFunctions.HowToCall(model);
    }

    // "ax" and "k1t". Beside the input itself, as in (x - cx)/sx, such a name is an ordinary parameter.
    private string? AsProduct(string name)
    {
        if (inputs is not [string input])
        {
            return null;
        }
        bool usesInput = nodes.Exists(node => IsNamed(input, node));
        bool mayMeanTime = !usesInput && name.EndsWith("t", StringComparison.Ordinal);
        string variable = mayMeanTime ? "t" : input;
        if (name.Length <= variable.Length || !name.EndsWith(variable, StringComparison.Ordinal))
        {
            return null;
        }
        string factor = name.Substring(0, name.Length - variable.Length);

        // One letter, with or without a number. But dx is an offset or a width.
        bool isCoefficient = factor != "d" && factor.Skip(1).All(char.IsDigit);
        return isCoefficient && StandsWithout(input, name) ? $"For a product, write {factor}*{variable}." : null;
    }

    // Prism, Origin and Excel ignore case.
    private string? AsOtherCase(string name)
    {
        bool IsTwin(string other) => other != name && other.Equals(name, StringComparison.OrdinalIgnoreCase);

        string? twin = null;
        if (name == "X")
        {
            twin = Array.Find(inputs, IsTwin);
        }
        else if (name.Length >= ShortestCaseSlip)
        {
            IEnumerable<string> names = nodes.OfType<Variable>().Select(variable => variable.Name);
            twin = names.TakeWhile(earlier => earlier != name).FirstOrDefault(IsTwin);
        }
        return twin == null ? null : $"Names are case-sensitive, so it is not the same as '{twin}'.";
    }

    /// <summary>Whether a term of the formula, or a function's one argument, has the name but not the input.</summary>
    private bool StandsWithout(string input, string name)
    {
        IEnumerable<Call> calls = source.Formula.Walk().OfType<Call>().Where(call => call.Children.Length == 1);
        IEnumerable<Expression> arguments = calls.Select(call => call.Children[0]);
        IEnumerable<Expression> pieces = ModelSource.TermsOf(source.Formula).Concat(arguments);
        return pieces.Any(piece => Mentions(piece, name) && !Mentions(piece, input));
    }
}
