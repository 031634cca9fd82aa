using System.Collections.Concurrent;
using PSCurveFit.Expressions;

namespace PSCurveFit.Compilation;

/// <summary>A formula that has no graph, as a function of its inputs followed by its parameters.</summary>
internal sealed class InterpretedFormula(Formula formula)
{
    private readonly ConcurrentBag<Interpreter> idle = [];

    public Value Evaluate(double[] arguments, CancellationToken cancellation)
    {
        Interpreter interpreter = idle.TryTake(out Interpreter? spare) ? spare : new Interpreter(formula.Scope.Copy());
        interpreter.Cancellation = cancellation;
        var inputs = new Value[formula.Inputs.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = arguments[i];
            if (!formula.Scope.Variables.ContainsKey(formula.Inputs[i]))
            {
                interpreter.Scope.Variables[formula.Inputs[i]] = inputs[i];
            }
        }
        for (int i = 0; i < formula.Parameters.Length; i++)
        {
            interpreter.Scope.Set(formula.Parameters[i], arguments[inputs.Length + i]);
        }
        Value value = interpreter.Evaluate(formula.Body, formula.Inputs, inputs).AsNumber();
        idle.Add(interpreter);
        return value;
    }
}
