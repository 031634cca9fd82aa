using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Expressions;

/// <summary>
/// Walks an expression with gnuplot's value semantics. It runs scripts and column expressions, and is the tape's
/// reference.
/// </summary>
internal sealed class Interpreter(Scope scope)
{
    // Those of the function whose body is being evaluated.
    private string[] argumentNames = [];
    private Value[] arguments = [];

    private int depth;
    private int steps;

    public Scope Scope { get; } = scope;

    public IDataRow? Row { get; set; }

    public CancellationToken Cancellation { get; set; }

    /// <summary>
    /// Whether the last evaluation met something undefined, such as 1/0. That spoils it, whatever value came out.
    /// </summary>
    public bool Undefined { get; set; }

    public Value Evaluate(Expression expression) => Evaluate(expression, [], []);

    public Value Evaluate(Expression expression, string[] dummies, Value[] values)
    {
        Undefined = false;
        depth = 0;
        steps = 0;
        return Enter(expression, dummies, values);
    }

    /// <summary>Evaluates an expression whose value is needed, so that an undefined one is an error.</summary>
    public Value Require(Expression expression)
    {
        Value value = Evaluate(expression);
        if (Undefined)
        {
            throw expression.Place.Error(
                Fault.EvaluationFailed,
                "The value is undefined, as that of 1/0 or log(0) is."
            );
        }
        return value;
    }

    /// <summary>Evaluates a function's body, which sees its own arguments and the globals only.</summary>
    public Value Enter(Expression body, string[] dummies, Value[] values)
    {
        if (++depth > ExpressionLimits.CallDepth)
        {
            throw ExpressionLimits.TooDeep();
        }
        Step();
        string[] outerNames = argumentNames;
        Value[] outerArguments = arguments;
        argumentNames = dummies;
        arguments = values;
        Value result = Visit(body);
        argumentNames = outerNames;
        arguments = outerArguments;
        depth--;
        return result;
    }

    public Value Spoil()
    {
        Undefined = true;
        return double.NaN;
    }

    private void Step()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (++steps > ExpressionLimits.EvaluationSteps)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"One value takes more than {Words.Count(ExpressionLimits.EvaluationSteps, "step")}. Simplify it."
            );
        }
    }

    private Value Visit(Expression expression)
    {
        try
        {
            ExpressionLimits.CheckStack();
            return expression switch
            {
                Literal literal => literal.Value,
                Variable variable => Read(variable.Name),
                Call call => Visit(call),
                Sum sum => Visit(sum),
                RangeForm form => throw CallErrors.OnlyInModel(form.Place),
                StateValue => throw new FitException(
                    Fault.InvalidExpression,
                    "A state of an equation cannot be used in a column's expression, or beside assignments, text, "
                        + "recursion or a sum whose limits vary. Write the model without those."
                ),
                _ => Visit((Operation)expression),
            };
        }
        catch (FitException fault) when (!fault.HasPlace && fault.Fault != Fault.LimitExceeded)
        {
            throw expression.Place.Locate(fault);
        }
    }

    private Value Read(string name)
    {
        int position = Array.IndexOf(argumentNames, name);
        if (position >= 0)
        {
            return arguments[position];
        }
        if (Scope.Variables.TryGetValue(name, out Value value))
        {
            return value;
        }
        return Scope.Derived.TryGetValue(name, out Definition? derived)
            ? Enter(derived.Body, [], [])
            : ReadUndefined(name);
    }

    private Value ReadUndefined(string name)
    {
        Scope.RefuseIfFromShell(name);
        bool isPlain = Scope.Dialect == Dialect.Plain;
        if (isPlain && name == Scope.GreekPi)
        {
            return Math.PI;
        }
        string hint =
            isPlain && name is "e" or "E"
                ? " For a power of Euler's number, write exp(...)."
                : Words.Suggestion(name, Scope.Variables.Keys);
        throw new FitException(Fault.UnknownName, $"'{name}' has no value.{hint}");
    }

    private Value Visit(Operation operation)
    {
        Expression[] operands = operation.Children;
        return operation.Kind switch
        {
            Operator.Assign => Assign(operands[0], Visit(operands[1])),
            Operator.Conditional => Visit(operands[Holds(operands[0]) ? 1 : 2]),
            Operator.And => Holds(operands[0]) && Holds(operands[1]),
            Operator.Or => Holds(operands[0]) || Holds(operands[1]),
            Operator.Substring => Arithmetic.Substring(
                Visit(operands[0]).Text,
                Visit(operands[1]).AsIndex(),
                Visit(operands[2]).AsIndex()
            ),
            _ when operands.Length == 1 => Arithmetic.Apply(operation.Kind, Visit(operands[0])) ?? Spoil(),
            _ => Arithmetic.Apply(operation.Kind, Visit(operands[0]), Visit(operands[1]), Scope.Dialect) ?? Spoil(),
        };
    }

    private bool Holds(Expression condition) => Arithmetic.IsTrue(Visit(condition));

    private Value Assign(Expression target, Value value)
    {
        if (target is Variable variable)
        {
            Value copy = value.Copy();
            Scope.Variables[variable.Name] = copy;
            return copy;
        }
        Value array = Visit(target.Children[0]);
        Value[] items = array.Items;
        int index = Arithmetic.ElementIndex(array, Visit(target.Children[1]));
        if (value.Kind == ValueKind.Array)
        {
            throw new FitException(Fault.EvaluationFailed, "An element of an array cannot be an array.");
        }
        items[index] = value;
        return value;
    }

    private Value Visit(Call call)
    {
        (Definition? defined, Builtin? builtin) = Scope.Resolve(call);
        if (builtin is { IsChoice: true })
        {
            return Visit(call.Children[Holds(call.Children[0]) ? 1 : 2]);
        }
        if (builtin == CurveFunctions.Convolve)
        {
            throw CallErrors.OnlyInModel(call.Place);
        }
        var values = new Value[call.Children.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Visit(call.Children[i]);
        }
        return defined != null ? Enter(defined.Body, defined.Arguments!, values) : builtin!.Invoke(this, values);
    }

    private Value Visit(Sum sum)
    {
        int first = Visit(sum.Children[0]).AsIndex();
        int last = Visit(sum.Children[1]).AsIndex();
        using var borrowed = new BorrowedVariables(Scope, [sum.Counter]);
        Value total = 0;
        for (long i = first; i <= last; i++)
        {
            Step();
            Scope.Variables[sum.Counter] = i;
            total = Arithmetic.Apply(Operator.Add, total, Visit(sum.Children[2]), Scope.Dialect) ?? Spoil();
        }
        return total;
    }
}
