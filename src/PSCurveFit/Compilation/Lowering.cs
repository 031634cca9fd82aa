using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Compilation;

/// <summary>
/// Turns an expression into nodes: functions are inlined, sums unrolled, and constants evaluated by the interpreter's
/// rules.
/// </summary>
internal sealed partial class Lowering(Graph graph, Scope scope, bool complexRoots)
{
    // An index from the data becomes a chain of selects, each of which costs every point an operation.
    private const int LongestChain = 1000;

    // A recursion under a condition on the data is unrolled in case it ends. At these parts of the limits it plainly
    // does not, and the interpreter takes over while there is still room.
    private const int RecursionDepth = ExpressionLimits.CallDepth / 4;
    private const int RecursionSteps = ExpressionLimits.ModelSteps / 2;

    private readonly OperatorLowering operators = new(graph, scope.Dialect, complexRoots);
    private readonly ComplexAlgebra algebra = new(graph, complexRoots);
    private readonly Interpreter constants = new(scope);
    private readonly List<string> activeCalls = [];
    private Frame frame = new([], [], IsBuiltin: false);
    private int steps;
    private int openBranches;

    /// <summary>
    /// Names that hide the scope's variables: parameters, array elements that are parameters, and counters of sums.
    /// </summary>
    public Dictionary<string, Term> Globals { get; } = [];

    public Accuracy Accuracy { get; init; }

    /// <summary>The first division that lost a remainder.</summary>
    public Place? Truncation { get; private set; }

    /// <summary>
    /// Set when a NaN that stands for a complex value could vanish, as in imag(sqrt(x)), so that none may be allowed.
    /// </summary>
    public bool HidesComplex { get; private set; }

    /// <summary>Set when the user asks for a part of a complex value, and so means it to be complex.</summary>
    public bool TakesParts { get; private set; }

    public Term Lower(Expression body, string[] names, Term[] arguments)
    {
        var inner = new Frame(names, arguments, IsBuiltin: false);
        outermost ??= inner;
        return Enter(body, inner);
    }

    /// <summary>
    /// Lowers one of a built-in function's own formulas, which see none of the user's names or settings.
    /// </summary>
    public Term LowerFormula(Expression formula, params Term[] arguments) =>
        Enter(formula, new Frame(Builtin.FormulaNames, arguments, IsBuiltin: true));

    /// <summary>Lowers while some names stand for other things, also within the definitions that are used.</summary>
    private T WithGlobals<T>(IReadOnlyList<string> names, IReadOnlyList<Term> meanings, Func<T> lower)
    {
        Dictionary<string, Term> outer = new(Globals);
        for (int i = 0; i < names.Count; i++)
        {
            Globals[names[i]] = meanings[i];
        }
        T result = lower();
        Globals.Clear();
        outer.ToList().ForEach(pair => Globals[pair.Key] = pair.Value);
        return result;
    }

    private Term Enter(Expression body, Frame inner)
    {
        Frame outer = frame;
        frame = inner;
        Term result = Visit(body);
        frame = outer;
        return result;
    }

    private Term Visit(Expression expression)
    {
        ExpressionLimits.CheckStack();
        if (++steps > ExpressionLimits.ModelSteps)
        {
            string most = Words.Count(ExpressionLimits.ModelSteps, "operation");
            throw new FitException(
                Fault.LimitExceeded,
                $"Written out, the model's definitions and sums come to more than {most}. Simplify it."
            );
        }
        try
        {
            return expression switch
            {
                Literal literal => new Term(literal.Value),
                Variable variable => Read(variable),
                Call call => Visit(call),
                Sum sum => Visit(sum),
                RangeForm form => Visit(form),
                StateValue state => Visit(state),
                _ => Visit((Operation)expression),
            };
        }
        catch (FitException fault) when (!fault.HasPlace && !frame.IsBuiltin && fault.Fault != Fault.LimitExceeded)
        {
            throw expression.Place.Locate(fault);
        }
    }

    private Term Read(Variable variable)
    {
        int position = Array.IndexOf(frame.Names, variable.Name);
        if (position >= 0)
        {
            return frame.Arguments[position];
        }
        if (frame.IsBuiltin)
        {
            return new Term(variable.Name == "pi" ? Math.PI : System.Numerics.Complex.ImaginaryOne);
        }
        if (Globals.TryGetValue(variable.Name, out Term? global))
        {
            return global;
        }
        return scope.Derived.TryGetValue(variable.Name, out Definition? derived)
            ? Inline(derived, [])
            : new Term(constants.Evaluate(variable));
    }

    private Term Visit(Operation operation)
    {
        Expression[] operands = operation.Children;
        switch (operation.Kind)
        {
            case Operator.Assign:
                throw new NeedsInterpreterException();
            case Operator.Conditional:
                return Branch(Visit(operands[0]), () => Visit(operands[1]), () => Visit(operands[2]));
            case Operator.And:
                return Branch(Visit(operands[0]), () => Truth(operands[1]), () => new Term(false));
            case Operator.Or:
                return Branch(Visit(operands[0]), () => new Term(true), () => Truth(operands[1]));
            case Operator.BitAnd
            or Operator.BitOr when scope.Dialect == Dialect.Plain && Conditions.IsCondition(operation):
                return CombineConditions(operation);
            case Operator.Element:
                return Element(operands[0], Visit(operands[1]));
        }
        Term[] terms = Array.ConvertAll(operands, Visit);
        if (operation.Kind == Operator.Divide && !frame.IsBuiltin && operators.Truncates(terms[0], terms[1]))
        {
            Truncation ??= operands[0].Place.Through(operands[1].Place);
        }
        if (operation.Kind is >= Operator.Less and <= Operator.NotEqual or Operator.Not)
        {
            NoteIfComplex(terms);
        }
        return operators.Apply(operation.Kind, terms, frame.IsBuiltin);
    }

    // On 0 and 1 the bitwise operators are logic, which keeps the model's exact derivatives.
    private Term CombineConditions(Operation operation)
    {
        (Term left, Term right) = (Visit(operation.Children[0]), Visit(operation.Children[1]));
        return operation.Kind == Operator.BitAnd
            ? Branch(left, () => right, () => new Term(false))
            : Branch(left, () => new Term(true), () => right);
    }

    private void NoteIfComplex(params Term[] terms) =>
        HidesComplex |= Array.Exists(terms, term => term.Known == null && term.In(graph).Real.MayBeComplex);

    private Term Truth(Expression condition) => Branch(Visit(condition), () => new Term(true), () => new Term(false));

    private Term Branch(Term condition, Func<Term> yes, Func<Term> no)
    {
        if (condition.Known is { } known)
        {
            return Arithmetic.IsTrue(known) ? yes() : no();
        }
        NoteIfComplex(condition);
        openBranches++;
        (Term a, Term b) = (yes(), no());
        openBranches--;
        if (a.Known?.Kind > ValueKind.Number || b.Known?.Kind > ValueKind.Number)
        {
            throw new NeedsInterpreterException();
        }
        return new Term(algebra.Select(condition.In(graph).Real, a.In(graph), b.In(graph)), Term.Either(a, b));
    }

    private Term Element(Expression target, Term index)
    {
        Value array = Visit(target).Known
            ?? throw new FitException(Fault.InvalidExpression, NoArray(target.Place.Text));
        if (target is not Variable { Name: var name } || Array.IndexOf(frame.Names, name) >= 0)
        {
            throw new NeedsInterpreterException();
        }
        Term At(int i) =>
            Globals.TryGetValue($"{name}[{i + 1}]", out Term? parameter) ? parameter : new Term(array.Items[i]);
        return index.Known is { } known
            ? At(Arithmetic.ElementIndex(array, known))
            : ChosenByData(index, array.Items.Length, At);
    }

    /// <summary>
    /// An element whose index comes from the data, as in a multi-branch fit. Outside the array it is NaN.
    /// </summary>
    private Term ChosenByData(Term index, int length, Func<int, Term> itemAt)
    {
        if (length > LongestChain)
        {
            throw new NeedsInterpreterException();
        }
        Node whole = graph.Call("int", index.In(graph).Real);
        var chosen = new Term(double.NaN);
        for (int i = 0; i < length; i++)
        {
            Term item = itemAt(i);
            if (item.Known?.Kind == ValueKind.Unset)
            {
                continue;
            }

            // The NaN must not keep an array of integers from counting as one.
            bool startsIntegers = i == 0 && item.Wholeness == IntegerKind.Always;
            Term otherwise = startsIntegers ? new Term(chosen.In(graph), IntegerKind.Always) : chosen;
            var isThis = new Term(algebra.Of(graph.Equal(whole, graph.Constant(i + 1))));
            chosen = Branch(isThis, () => item, () => otherwise);
        }
        return chosen;
    }

    private string NoArray(string name) =>
        scope.Dialect == Dialect.Plain
            ? SyntaxHints.ForSubscriptOf(name)
            : $"This is not an array. Declare it first, as in: array {name}[3] = [1, 1, 1]";

    private Term Visit(Sum sum)
    {
        int first = (Visit(sum.Children[0]).Known ?? throw new NeedsInterpreterException()).AsIndex();
        int last = (Visit(sum.Children[1]).Known ?? throw new NeedsInterpreterException()).AsIndex();
        Globals.TryGetValue(sum.Counter, out Term? outer);
        var total = new Term(0);
        for (long i = first; i <= last; i++)
        {
            Globals[sum.Counter] = new Term(i);
            total = operators.Apply(Operator.Add, [total, Visit(sum.Children[2])], frame.IsBuiltin);
        }
        Globals.Remove(sum.Counter);
        if (outer != null)
        {
            Globals[sum.Counter] = outer;
        }
        return total;
    }

    private Term Visit(Call call)
    {
        (Definition? defined, Builtin? builtin) = frame.IsBuiltin
            ? (null, Builtins.Find(call.Name))
            : scope.Resolve(call);
        if (builtin is { IsChoice: true })
        {
            return Branch(Visit(call.Children[0]), () => Visit(call.Children[1]), () => Visit(call.Children[2]));
        }
        if (builtin == CurveFunctions.Convolve)
        {
            return Convolve(call.Children[0], CurveFunctions.ResponseOf(call, scope));
        }
        Term[] arguments = Array.ConvertAll(call.Children, Visit);
        return defined != null ? Inline(defined, arguments) : Apply(builtin!, arguments);
    }

    private Term Inline(Definition definition, Term[] arguments)
    {
        string key = definition.Name + (definition.Arguments == null ? "" : "(");
        bool isRecursionOnData = openBranches > 0 && activeCalls.Contains(key);
        if (isRecursionOnData && (activeCalls.Count >= RecursionDepth || steps > RecursionSteps))
        {
            throw new NeedsInterpreterException();
        }
        if (activeCalls.Count >= ExpressionLimits.CallDepth)
        {
            throw ExpressionLimits.TooDeep();
        }
        activeCalls.Add(key);
        Term result = Lower(definition.Body, definition.Arguments ?? [], arguments);
        activeCalls.RemoveAt(activeCalls.Count - 1);
        return result;
    }

    private Term Apply(Builtin function, Term[] arguments)
    {
        bool areKnown = Array.TrueForAll(arguments, argument => argument.Known != null);
        bool readsState = function.Name is "value" or "rand";
        if (readsState || (function.General != null && !areKnown))
        {
            throw new NeedsInterpreterException();
        }
        if (areKnown)
        {
            Interpreter interpreter = frame.IsBuiltin ? new Interpreter(new Scope(Dialect.Plain)) : constants;
            Value[] values = Array.ConvertAll(arguments, argument => argument.Known!.Value);
            return new Term(function.Invoke(interpreter, values));
        }
        IntegerKind wholeness = function switch
        {
            { GivesInteger: true } => IntegerKind.Always,
            { KeepsIntegers: true } => Term.Both(arguments[0], arguments[arguments.Length - 1]),
            _ => IntegerKind.Never,
        };
        return new Term(ApplyInUnitOfAngles(function, arguments), wholeness);
    }

    private ComplexNode ApplyInUnitOfAngles(Builtin function, Term[] arguments)
    {
        Angle angle = scope.Degrees && !frame.IsBuiltin ? function.Angle : Angle.None;
        ComplexNode degree = algebra.Of(graph.Constant(Math.PI / 180));
        ComplexNode[] nodes = Array.ConvertAll(arguments, argument => argument.In(graph));
        if (angle == Angle.Argument)
        {
            nodes[0] = algebra.Multiply(nodes[0], degree);
        }
        ComplexNode result = Apply(function, nodes);
        (double realUnit, double imaginaryUnit) = Builtin.UnitsOfResult(angle);
        Node real = graph.Divide(result.Real, graph.Constant(realUnit));
        return new ComplexNode(real, graph.Divide(result.Imaginary, graph.Constant(imaginaryUnit)));
    }

    private ComplexNode Apply(Builtin function, ComplexNode[] arguments)
    {
        ComplexNode first = arguments[0];
        if (function.Curve != null)
        {
            return CurveAt(function.Curve, first.Real);
        }
        if (function.ParsedOfParts is { } ofParts && (function.Real == null || !first.IsReal))
        {
            NoteIfComplex(new Term(first));
            TakesParts |= !frame.IsBuiltin && function.Name != "abs";
            Term imaginary = first.IsReal ? new Term(0.0) : new Term(algebra.Of(first.Imaginary));
            return LowerFormula(ofParts, new Term(algebra.Of(first.Real)), imaginary).In(graph);
        }
        if (function.ParsedFormula is { } formula)
        {
            return LowerFormula(formula, Array.ConvertAll(arguments, argument => new Term(argument))).In(graph);
        }
        return function.Name == "_times" ? algebra.Times(first, arguments[1]) : algebra.Call(function, arguments);
    }

    private sealed record Frame(string[] Names, Term[] Arguments, bool IsBuiltin);
}
