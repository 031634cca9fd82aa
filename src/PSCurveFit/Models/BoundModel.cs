using PSCurveFit.Compilation;
using PSCurveFit.Searching;
using PSCurveFit.Solving;

namespace PSCurveFit.Models;

/// <summary>A parameter as results list it: its number in the model, or -1 and its value if it is fixed.</summary>
internal sealed record ParameterSlot(string Name, int Index, double FixedValue = 0);

/// <summary>A compiled model with its starts (NaN for none) and bounds. It serves every data set of a batch.</summary>
internal sealed class BoundModel(
    Model model,
    string text,
    ParameterSlot[] slots,
    double[] given,
    Bounds bounds,
    int[] shared
)
{
    private readonly Dictionary<int, Model> ofOutputs = [];
    private ModelStructure? structure;
    private ParameterLayout? layoutOfOneSet;
    private List<Tie>? ties;
    private string[]? definitions;
    private string[]? properties;

    public Model Model { get; } = model;

    public string Text { get; } = text;

    public ParameterSlot[] Slots { get; } = slots;

    /// <summary>The starts of the free parameters.</summary>
    public double[] Given { get; } = given;

    public bool LacksStarts { get; } = given.Where((start, j) => double.IsNaN(start) && model.IsUsed[j]).Any();

    public Bounds Bounds { get; } = bounds;

    /// <summary>The parameters that have one value for all the data sets of a joint fit.</summary>
    public int[] Shared { get; } = shared;

    public Mirror[] Mirrors { get; init; } = [];

    /// <summary>The texts of the outputs, if the model's own text does not end on what it gives.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>What holds for any data.</summary>
    public List<Remark> Remarks { get; } = [];

    public ModelStructure Structure => structure ??= new ModelStructure(Model);

    public string[] Definitions => definitions ??= [.. Model.Formula.Definitions()];

    public List<Tie> Ties => ties ??= Tie.Of(Model.Formula, Slots.Select(slot => slot.Name));

    /// <summary>The parameters, and then the ties.</summary>
    public IEnumerable<string> ReportedNames => Slots.Select(slot => slot.Name).Concat(Ties.Select(tie => tie.Name));

    public string[] Properties => properties ??= Results.PropertyNames.For(ReportedNames);

    public ParameterLayout LayoutFor(int sets) =>
        sets == 1
            ? layoutOfOneSet ??= new ParameterLayout(Model.ParameterCount, Shared, 1)
            : new ParameterLayout(Model.ParameterCount, Shared, sets);

    /// <summary>One of several outputs, as a model of its own.</summary>
    public Model ModelOf(int output)
    {
        lock (ofOutputs)
        {
            return ofOutputs.TryGetValue(output, out Model? known)
                ? known
                : ofOutputs[output] = new Model(Model.Formula.OfOutput(output));
        }
    }

    public string PropertyOf(int parameter) => Properties[Array.FindIndex(Slots, slot => slot.Index == parameter)];

    public string NameOf(int parameter) => Model.Formula.Parameters[parameter];

    /// <summary>Values of the parameters, for a message.</summary>
    public string Spell(double[] values) =>
        Words.List(values.Select((value, j) => $"{NameOf(j)} = {Words.Number(value)}"), values.Length);
}
