using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Expressions;
using PSCurveFit.Results;

namespace PSCurveFit.Plotting.Scenes;

/// <summary>
/// Equations with conditions, such as the dose, have several inputs. They are still best drawn against time, as a fit
/// for each condition.
/// </summary>
internal static class TimeCourses
{
    /// <summary>
    /// The fits as they are, unless all have conditions, and those make no more than so many courses.
    /// </summary>
    public static IReadOnlyList<FitResult> Of(IReadOnlyList<FitResult> fits, int most)
    {
        if (!fits.All(fit => fit.State is { Data.Inputs.Length: > 1, Model.Solution: not null }))
        {
            return fits;
        }
        List<string>[] conditions = [.. fits.Select(fit => ConditionsIn(fit, fit.State.Data).Take(most + 1).ToList())];
        bool holdsAllPoints = fits.Select((fit, i) => LeftOutConditions(fit).All(conditions[i].Contains))
            .All(holds => holds);
        return conditions.Sum(some => some.Count) <= most && holdsAllPoints
            ?
            [
                .. fits.SelectMany(
                    (fit, i) => conditions[i].Select(one => Course(fit, one, isNamed: conditions[i].Count > 1))
                ),
            ]
            : fits;
    }

    private static IEnumerable<string> ConditionsIn(FitResult fit, DataSet? data) =>
        Enumerable.Range(0, data?.Count ?? 0).Select(point => Condition(fit, data!, point)).Distinct();

    private static IEnumerable<string> LeftOutConditions(FitResult fit) =>
        ConditionsIn(fit, fit.State.Data.Excluded).Concat(ConditionsIn(fit, fit.State.Data.Outliers));

    private static IEnumerable<int> ConditionInputs(Model model) =>
        Enumerable.Range(0, model.InputCount).Where(input => input != model.TimeInput);

    private static string Condition(FitResult fit, DataSet data, int point) =>
        string.Join(
            ", ",
            ConditionInputs(fit.State.Model)
                .Select(input => $"{fit.State.Model.Formula.Inputs[input]} = {Words.Exact(data.Inputs[input][point])}")
        );

    private static FitResult Course(FitResult fit, string condition, bool isNamed)
    {
        Model model = fit.State.Model;
        int time = model.TimeInput;
        DataSet? PointsOf(DataSet? data) => data?.Part(point => Condition(fit, data, point) == condition).Gone;
        DataSet? AgainstTime(DataSet? points) =>
            points == null
                ? null
                : points with
                {
                    Inputs = [points.Inputs[time]],
                    InputErrors = points.InputErrors?[time] is { } errors ? [errors] : null,
                    InputTitles = [.. points.InputTitles.Skip(time).Take(1)],
                    DateOrigin = time == 0 ? points.DateOrigin : null,
                };

        DataSet all = fit.State.Data;
        DataSet own = PointsOf(all)!;
        Scope scope = model.Formula.Scope.Copy();
        foreach (int input in ConditionInputs(model))
        {
            scope.Variables[model.Formula.Inputs[input]] = own.Inputs[input][0];
        }
        var curve = new Model(model.Formula with { Scope = scope, Inputs = [model.Formula.Inputs[time]] });
        DataSet course = AgainstTime(own)! with
        {
            Excluded = AgainstTime(PointsOf(all.Excluded)),
            Outliers = AgainstTime(PointsOf(all.Outliers)),
        };
        FitFacts facts = fit.Facts with
        {
            Group =
                !isNamed ? fit.Group
                : fit.Group == "" ? condition
                : $"{fit.Group}, {condition}",
            Excluded = LineList.Of(course.Excluded),
            Outliers = LineList.Of(course.Outliers),
        };
        return new FitResult(facts, fit.State with { View = (curve, course) });
    }
}
