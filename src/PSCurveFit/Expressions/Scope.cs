using System.Numerics;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Expressions;

/// <summary>The variables, functions and settings that give an expression its meaning.</summary>
internal sealed class Scope(Dialect dialect)
{
    public const string DefaultTimeFormat = "%d/%m/%y,%H:%M";

    private RandomSequence? random;

    public Dialect Dialect { get; } = dialect;

    public Dictionary<string, Value> Variables { get; private init; } = new()
    {
        ["pi"] = Math.PI,
        ["NaN"] = double.NaN,
        ["I"] = new Complex(0, 1),
    };

    public Dictionary<string, Definition> Functions { get; private init; } = [];

    /// <summary>Variables defined in terms of a model's parameters or inputs, and so worked out anew at each use.</summary>
    public Dictionary<string, Definition> Derived { get; private init; } = [];

    public bool Degrees { get; set; }

    public string TimeFormat { get; set; } = DefaultTimeFormat;

    public RandomSequence Random => random ??= new RandomSequence();

    public Scope Copy() => new(Dialect)
    {
        Variables = Variables.ToDictionary(pair => pair.Key, pair => pair.Value.Kind == ValueKind.Array ? (Value[])[.. pair.Value.Items] : pair.Value),
        Functions = new(Functions),
        Derived = new(Derived),
        Degrees = Degrees,
        TimeFormat = TimeFormat,
    };

    public void DefineFunction(Definition function)
    {
        if (Builtins.IsReserved(function.Name))
        {
            throw function.Place.Error(Fault.InvalidExpression, $"'{function.Name}' is a built-in function. Give yours another name.");
        }
        Functions[function.Name] = function;
    }

    public bool Knows(Call call) => Functions.ContainsKey(call.Name) || Builtins.Find(call.Name) != null;

    /// <summary>The user's function or else the built-in one that a call names.</summary>
    public (Definition? Defined, Builtin? Builtin) Resolve(Call call)
    {
        Builtin? builtin = null;
        if (!Functions.TryGetValue(call.Name, out Definition? defined) && (builtin = Builtins.Find(call.Name)) == null)
        {
            string hint = Words.Suggestion(call.Name, Functions.Keys.Concat(Builtins.Names));
            throw call.Place.Error(
                Fault.UnknownName, $"Unknown function '{call.Name}'.{(hint.Length > 0 ? hint : $" For a product, write {call.Name}*(...).")}");
        }
        (int least, int most) = defined?.Arguments is { } names ? (names.Length, names.Length) : (builtin!.LeastArguments, builtin.MostArguments);
        if (call.Children.Length < least || call.Children.Length > most)
        {
            string wanted = (least < most ? $"{least} to " : "") + Words.Count(most, "argument");
            throw call.Place.Error(Fault.InvalidExpression, $"'{call.Name}' takes {wanted}, not {call.Children.Length}.");
        }
        return (defined, builtin);
    }

    /// <summary>The value of a variable or of an element such as "A[2]", if it has one.</summary>
    public Value? Find(string name)
    {
        (string variable, int index) = SplitElement(name);
        if (!Variables.TryGetValue(variable, out Value value))
        {
            return null;
        }
        if (index > 0)
        {
            value = value.Kind == ValueKind.Array && index <= value.Items.Length ? value.Items[index - 1] : default;
        }
        return value.Kind == ValueKind.Unset ? default(Value?) : value;
    }

    /// <summary>Sets a variable or an element such as "A[2]". The array is made, or made longer, if it has to be.</summary>
    public void Set(string name, Value value)
    {
        (string variable, int index) = SplitElement(name);
        if (index > 0)
        {
            Value[] items = Find(variable) is { Kind: ValueKind.Array } array ? array.Items : [];
            Array.Resize(ref items, Math.Max(items.Length, ExpressionLimits.ArrayLength(index)));
            items[index - 1] = value;
            value = items;
        }
        Variables[variable] = value;
    }

    /// <summary>"A[2]" gives ("A", 2); a plain name has index 0.</summary>
    public static (string Variable, int Index) SplitElement(string name)
    {
        int open = name.IndexOf('[');
        return open > 0 && name[name.Length - 1] == ']' && int.TryParse(name.Substring(open + 1, name.Length - open - 2), out int index) && index > 0
            ? (name.Substring(0, open), index)
            : (name, 0);
    }

    public static bool IsParameterName(string name) => Lexer.IsName(SplitElement(name).Variable);
}
