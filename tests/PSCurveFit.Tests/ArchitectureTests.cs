using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace PSCurveFit.Tests;

public class ArchitectureTests
{
    // The order of the table in docs/architecture.md.
    private static readonly string[] Folders =
    [
        "Common",
        "Equations",
        "Expressions",
        "Odes",
        "Compilation",
        "Data",
        "Solving",
        "Searching",
        "Statistics",
        "Results",
        "Models",
        "Fitting",
        "Analysis",
        "Discovery",
        "Files",
        "Plotting",
        "Scripting",
    ];

    private static readonly string[] DataStages =
    [
        "Data.Text",
        "Data.Cells",
        "Data.Layout",
        "Data.Plates",
        "Data.Formats",
        "Data.Workbooks",
        "Data.Reading",
        "Data.Gnuplot",
        "Data.Selection",
    ];

    private static readonly Architecture Engine = new ArchLoader().LoadAssembly(typeof(FitResult).Assembly).Build();

    private static IEnumerable<IType> Types =>
        Engine.Types.Where(type => type.FullName.StartsWith("PSCurveFit.", StringComparison.Ordinal));

    [Fact]
    public void A_folder_uses_only_those_before_it() => Assert.Empty(BackwardUses(Folders));

    [Fact]
    public void A_stage_of_reading_uses_only_those_before_it() => Assert.Empty(BackwardUses(DataStages));

    [Fact]
    public void Every_folder_has_its_place() =>
        Assert.All(Types.Where(type => type.Namespace.FullName != "PSCurveFit"), type =>
            Assert.NotEqual(-1, RankOf(type, Folders))
        );

    [Fact]
    public void No_two_types_share_a_name() =>
        Assert.Empty(
            Types
                .Where(type => !type.Name.Contains('<'))
                .GroupBy(type => type.Name)
                .Where(same => same.Count() > 1)
                .Select(same => same.Key)
        );

    private static int RankOf(IType type, string[] order) =>
        Array.FindIndex(order, folder =>
            $"{type.Namespace?.FullName}.".StartsWith($"PSCurveFit.{folder}.", StringComparison.Ordinal)
        );

    private static IEnumerable<string> BackwardUses(string[] order) =>
        from type in Types
        let rank = RankOf(type, order)
        from used in type.Dependencies.Select(dependency => dependency.Target).Distinct()
        where rank >= 0 && RankOf(used, order) > rank
        select $"{type.FullName} uses {used.FullName}";
}
