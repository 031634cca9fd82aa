using System.Numerics;
using PSCurveFit.Equations;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Special;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Expressions.Text;

namespace PSCurveFit.Expressions;

/// <summary>The variables, functions and settings that give an expression its meaning.</summary>
internal sealed class Scope(Dialect dialect)
{
    public const string DefaultTimeFormat = "%d/%m/%y,%H:%M";
    public const string GreekPi = "π";

    private RandomSequence? random;

    public Dialect Dialect { get; } = dialect;

    public Dictionary<string, Value> Variables { get; private init; } =
        new()
        {
            ["pi"] = Math.PI,
            ["NaN"] = double.NaN,
            ["I"] = new Complex(0, 1),
        };

    public Dictionary<string, Definition> Functions { get; private init; } = [];

    /// <summary>Variables defined by a model's parameters or inputs, and so worked out anew at each use.</summary>
    public Dictionary<string, Definition> Derived { get; private init; } = [];

    /// <summary>Variables that a shell command would have set, each with the place of that command.</summary>
    public Dictionary<string, string> FromShell { get; private init; } = [];

    public IFunctionLibrary? Library { get; init; }

    public IReadOnlyList<MeasuredCurve> Curves { get; init; } = [];

    /// <summary>Its states are among both <see cref="Derived"/> and <see cref="Functions"/>.</summary>
    public EquationSystem? Equations { get; set; }

    public bool Degrees { get; set; }

    public string TimeFormat { get; set; } = DefaultTimeFormat;

    /// <summary>For sprintf, gprintf and a script's data.</summary>
    public NumberLocale Locale { get; set; } = NumberLocale.Standard;

    /// <summary>For gprintf alone, in place of the locale's.</summary>
    public string? DecimalSign { get; set; }

    public RandomSequence Random => random ??= new RandomSequence();

    public Scope Copy() => CopyWith(Curves);

    public Scope CopyWith(IReadOnlyList<MeasuredCurve> curves) =>
        new(Dialect)
        {
            Variables = Variables.ToDictionary(pair => pair.Key, pair => pair.Value.Copy()),
            Functions = new(Functions),
            Derived = new(Derived),
            Library = Library,
            Curves = curves,
            Equations = Equations,
            Degrees = Degrees,
            TimeFormat = TimeFormat,
            FromShell = new(FromShell),
            Locale = Locale,
            DecimalSign = DecimalSign,
        };

    public string Gprintf(string format, double value) =>
        ExpressionLimits.Text(Printf.Gnuplot(format, value, Locale, DecimalSign));

    public bool Exists(string name) => Variables.ContainsKey(name) || FromShell.ContainsKey(name);

    /// <summary>
    /// For a name that has no value. It must not pass for one that was never set, and take a default.
    /// </summary>
    public void RefuseIfFromShell(string name)
    {
        if (FromShell.TryGetValue(name, out string? place))
        {
            throw new FitException(
                Fault.ShellRefused,
                $"'{name}' comes from a shell command ({place}), which is never run here. {Remedy.PassValueIn}"
            );
        }
    }

    public void DefineFunction(Definition function)
    {
        if (Builtins.IsReserved(function.Name))
        {
            string message = $"'{function.Name}' is a built-in function. Give yours another name.";
            // "log(y) = a*x" is an equation with a transformed left side, not a definition.
            bool isLeftSide = Dialect == Dialect.Plain && function.Arguments is [not ("x" or "t")];
            throw function.Place.Error(
                Fault.InvalidExpression,
                isLeftSide ? $"{message} {SyntaxHints.LeftSide}" : message
            );
        }
        if (CurveNamed(function.Name) != null)
        {
            string message = $"'{function.Name}' is the name of a curve too. Give one of the two another name.";
            throw function.Place.Error(Fault.InvalidExpression, message);
        }
        Functions[function.Name] = function;
    }

    /// <summary>Gives π its value, unless the user has. Until then it may name a parameter or a column.</summary>
    public void DefineGreekPi()
    {
        if (Dialect == Dialect.Plain && !Derived.ContainsKey(GreekPi))
        {
            Variables.TryAdd(GreekPi, Math.PI);
        }
    }

    public MeasuredCurve? CurveNamed(string name) =>
        Curves.Count == 0 ? null : Curves.FirstOrDefault(curve => curve.Name == name);

    /// <summary>Whether a call names a function or a curve of the user's, or a function of gnuplot's.</summary>
    public bool Knows(Call call) => Functions.ContainsKey(call.Name) || FindBuiltin(call.Name) != null;

    /// <summary>Whether a call names a library model or another program's function.</summary>
    public bool CanBorrow(Call call) => Borrow(call) is not (null, null);

    /// <summary>The user's function that a call names, or else the built-in one, or else a borrowed one.</summary>
    public (Definition? Defined, Builtin? Builtin) Resolve(Call call)
    {
        Functions.TryGetValue(call.Name, out Definition? defined);
        Builtin? builtin = defined == null ? FindBuiltin(call.Name) : null;
        if (defined == null && builtin == null)
        {
            (defined, builtin) = Borrow(call);
            if (defined == null && builtin == null)
            {
                throw CallErrors.Unknown(call, this);
            }
            CallErrors.RefuseAssignments(call);
        }
        int least = defined?.Arguments!.Length ?? builtin!.LeastArguments;
        int most = defined?.Arguments!.Length ?? builtin!.MostArguments;
        if (call.Children.Length < least || call.Children.Length > most)
        {
            throw CallErrors.WrongCount(call, least, most, this);
        }
        return (defined, builtin);
    }

    /// <summary>The value of a variable or of an element such as "A[2]", if it has one.</summary>
    public Value? Find(string name)
    {
        (string variable, int index) = SplitElement(name);
        if (!Variables.TryGetValue(variable, out Value value))
        {
            RefuseIfFromShell(variable);
            return null;
        }
        if (index > 0)
        {
            value = value.Kind == ValueKind.Array && index <= value.Items.Length ? value.Items[index - 1] : default;
        }
        return value.Kind == ValueKind.Unset ? default(Value?) : value;
    }

    /// <summary>Sets a variable or an element such as "A[2]". The array is made or lengthened if need be.</summary>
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
        if (open <= 0 || name[name.Length - 1] != ']')
        {
            return (name, 0);
        }
        string subscript = name.Substring(open + 1, name.Length - open - 2);
        return int.TryParse(subscript, out int index) && index > 0 ? (name.Substring(0, open), index) : (name, 0);
    }

    public static bool IsParameterName(string name) => Lexer.IsName(SplitElement(name).Variable);

    private Builtin? FindBuiltin(string name) =>
        CurveNamed(name) is { } curve ? CurveFunctions.Of(curve) : Builtins.Find(name);

    private (Definition? Defined, Builtin? Builtin) Borrow(Call call)
    {
        if (Dialect != Dialect.Plain)
        {
            return (null, null);
        }
        if (call.Name == CurveFunctions.Convolve.Name)
        {
            return (null, CurveFunctions.Convolve);
        }
        return ForeignFunctions.Find(call) is { } foreign ? (null, foreign) : (Library?.Find(call.Name), null);
    }
}
