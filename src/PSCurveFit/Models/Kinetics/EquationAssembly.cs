using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Functions;
using PSCurveFit.Expressions.Syntax;

namespace PSCurveFit.Models.Kinetics;

/// <summary>Checks that the statements agree, and makes one system of them.</summary>
internal sealed class EquationAssembly(EquationStatements statements)
{
    /// <summary>The work of a stiff step grows with the cube of this.</summary>
    public const int MostStates = 100;

    private string[] States => statements.States;

    private IEnumerable<Participant> Species =>
        statements.Reactions.SelectMany(reaction => reaction.Reactants.Concat(reaction.Products));

    /// <summary>Defines each state as a name for its present value, and as a function of the time.</summary>
    public void DefineIn(Scope scope)
    {
        CheckStates();
        CheckInitialValues();
        CheckSupply();
        EquationSystem system = scope.Equations = Build();
        for (int state = 0; state < States.Length; state++)
        {
            string name = States[state];
            Place place = PlaceOf(name);
            var value = new StateValue(place, system, state);
            scope.Derived[name] = new Definition(place, name, null, value);
            if (!Builtins.IsReserved(name))
            {
                scope.Functions[name] = new Definition(place, name, [system.Time], value);
            }
        }
    }

    private static FitException Invalid(Place place, string message) => place.Error(Fault.InvalidExpression, message);

    private Place PlaceOf(string state) =>
        SlopeOf(state)?.Numerator ?? Species.First(one => one.Species == state).Place;

    private SlopeStatement? SlopeOf(string state) => statements.Slopes.Find(slope => slope.State == state);

    private InitialStatement? InitialOf(string state) => statements.Initials.Find(one => one.Name.Text == state);

    private void CheckStates()
    {
        if (States.Length > MostStates)
        {
            throw PlaceOf(States[MostStates])
                .Error(
                    Fault.LimitExceeded,
                    $"Equations have at most {MostStates} states, not {States.Length}. Lump some."
                );
        }
        if (States.Contains(statements.Time))
        {
            throw Invalid(PlaceOf(statements.Time), $"'{statements.Time}' is the time. Give the state another name.");
        }
        foreach (SlopeStatement slope in statements.Slopes)
        {
            if (slope.Time != statements.Time)
            {
                throw Invalid(
                    slope.Denominator,
                    $"This equation is in {slope.Time}, but the first is in {statements.Time}. "
                        + "Use one variable for all."
                );
            }
            if (!ReferenceEquals(SlopeOf(slope.State), slope))
            {
                throw Invalid(slope.Numerator, $"'{slope.State}' has an equation already. Add up its terms in one.");
            }
            if (Species.Any(one => one.Species == slope.State))
            {
                throw Invalid(
                    slope.Numerator,
                    $"'{slope.State}' has an equation already, from its reactions. Write this as a reaction too, such "
                        + $"as {slope.State} -> : k for a loss, or -> {slope.State} : k for a supply."
                );
            }
        }
    }

    private void CheckInitialValues()
    {
        static bool AreSameTime(InitialStatement one, InitialStatement other) =>
            one.Time is Literal first && other.Time is Literal second
                ? first.Value.Real == second.Value.Real
                : one.TimeText.Replace(" ", "") == other.TimeText.Replace(" ", "");

        foreach (InitialStatement initial in statements.Initials)
        {
            if (!ReferenceEquals(InitialOf(initial.Name.Text), initial))
            {
                throw Invalid(
                    initial.Name,
                    $"'{initial.Name.Text}' has an initial value already. Give only one. Write a later dose as a short "
                        + "supply in its slope, such as (t > 24 && t < 24.001 ? dose/0.001 : 0)."
                );
            }
            if (!AreSameTime(initial, statements.Initials[0]))
            {
                throw Invalid(
                    initial.Time.Place,
                    $"The equations start at {statements.Initials[0].TimeText}, so every initial value must be given "
                        + "for that time. For a value that is known elsewhere, add a point to the data."
                );
            }
        }
    }

    // A species that can never be there is misspelt, or lacks its initial value.
    private void CheckSupply()
    {
        HashSet<string> present = [.. States.Where(state => InitialOf(state) != null || SlopeOf(state) != null)];
        bool CanRun(Reaction reaction) => reaction.Reactants.TrueForAll(one => present.Contains(one.Species));
        for (int round = 0; round < States.Length; round++)
        {
            present.UnionWith([
                .. statements.Reactions.Where(CanRun).SelectMany(one => one.Products).Select(one => one.Species),
            ]);
        }
        if (Species.FirstOrDefault(one => !present.Contains(one.Species)) is { Species: var name } absent)
        {
            string start = statements.Initials.FirstOrDefault()?.TimeText ?? "0";
            throw Invalid(
                absent.Place,
                $"'{name}' starts at 0, and no reaction that can run makes it.{Words.Suggestion(name, present)} "
                    + "Give it "
                    + $"an initial value, such as {name}({start}) = 1, or {name}({start}) = {name}0 to fit it."
            );
        }
    }

    private EquationSystem Build()
    {
        InitialStatement? first = statements.Initials.FirstOrDefault();
        (Expression Expression, string Text)[] slopes = Array.ConvertAll(States, Slope);
        (Expression Expression, string Text)[] initials = Array.ConvertAll(States, state =>
            Initial(state, first?.TimeText ?? "0")
        );
        Expression start = first?.Time ?? new Literal(PlaceOf(States[0]), 0);
        return new EquationSystem(
            statements.Time,
            States,
            start,
            Array.ConvertAll(initials, initial => initial.Expression),
            Array.ConvertAll(slopes, slope => slope.Expression)
        )
        {
            Statements = [.. statements.All.Select(place => place.Text)],
            WrittenOut = [.. slopes.Concat(initials).Select(line => line.Text)],
            RateConstants =
            [
                .. statements.Reactions.Select(one => one.Constant).OfType<Variable>().Select(one => one.Name),
            ],
            Divisors = [.. slopes.SelectMany(slope => DivisorsIn(slope.Expression))],
            Doubts = [.. statements.Reactions.Where(one => one.RepeatsReactants).Select(AsWholeRate)],
        };
    }

    // Within a function, as in exp(-V/k), a divisor may well be negative.
    private static IEnumerable<string> DivisorsIn(Expression slope)
    {
        Stack<Expression> open = new([slope]);
        while (open.Count > 0)
        {
            if (open.Pop() is not Operation operation)
            {
                continue;
            }
            Array.ForEach(operation.Children, open.Push);
            if (operation.Kind == Operator.Divide && operation.Children[1] is Variable divisor)
            {
                yield return divisor.Name;
            }
        }
    }

    private static string AsWholeRate(Reaction reaction) =>
        $"The rate constant {reaction.ConstantText} is multiplied by the reactants, "
        + $"so the rate is {reaction.RateText}. "
        + "If it was meant as the whole rate, leave the reactants out of it.";

    private (Expression, string) Initial(string state, string start)
    {
        if (InitialOf(state) is { } given)
        {
            return (given.Value, given.Whole.Text);
        }
        return SlopeOf(state) == null
            ? (new Literal(PlaceOf(state), 0), $"{state}({start}) = 0")
            : (new Variable(PlaceOf(state), $"{state}_0"), $"{state}({start}) = {state}_0");
    }

    private (Expression, string) Slope(string state)
    {
        if (SlopeOf(state) is { } given)
        {
            return (given.Slope, given.Whole.Text);
        }
        Place place = PlaceOf(state);
        Expression sum = new Literal(place, 0.0);
        string text = "";
        foreach (Reaction reaction in statements.Reactions.Where(reaction => reaction.GainOf(state) != 0))
        {
            double gain = reaction.GainOf(state);
            double count = Math.Abs(gain);
            Expression term = Reaction.Product(new Literal(place, count), reaction.Rate);
            sum = new Operation(place, gain > 0 ? Operator.Add : Operator.Subtract, sum, term);
            string sign = text.Length == 0 ? (gain > 0 ? "" : "-") : (gain > 0 ? " + " : " - ");
            text += sign + (count == 1 ? "" : $"{Words.Exact(count)}*") + reaction.RateText;
        }
        return (sum, $"d{state}/d{statements.Time} = {(text.Length > 0 ? text : "0")}");
    }
}
