using PSCurveFit.Compilation.Dynamics;
using PSCurveFit.Compilation.Procedures;

namespace PSCurveFit.Compilation;

/// <summary>What follows from a model's equations, integrals and roots.</summary>
internal sealed partial class Model
{
    private Model? rough;
    private Model? impatient;

    /// <summary>Those of <see cref="Nodes"/>, but not the ones within them.</summary>
    public Procedure[] Procedures { get; }

    /// <summary>Whether each point takes an integral or a root, and so some hundred times the usual time.</summary>
    public bool IsCostlyByPoint => Array.Exists(Procedures, procedure => procedure is EnclosingProcedure);

    /// <summary>The solution of its differential equations, if it has any.</summary>
    public OdeProcedure? Solution { get; }

    /// <summary>The input that is the time of its equations; the first if it has none.</summary>
    public int TimeInput => Math.Max(0, Array.IndexOf(Formula.Inputs, Solution?.Equations.Names[0]));

    /// <summary>The relative error of its terms: that of rounding, or of the least exact procedure.</summary>
    public double Precision { get; }

    /// <summary>Whether a numerical method makes its values less exact than rounding would.</summary>
    public bool IsApproximate => Precision > RoundingBound.Epsilon;

    /// <summary>The same model with procedures that work less hard, for a search.</summary>
    public Model Rough => IsApproximate ? rough ??= new Model(Formula, Accuracy.Rough) : this;

    /// <summary>The same model, for values at which its equations may be hopeless.</summary>
    public Model Impatient => Solution == null ? this : impatient ??= new Model(Formula, Accuracy.Impatient);

    /// <summary>Every state of its equations.</summary>
    public Tape States()
    {
        lock (tapes)
        {
            return new Tape([
                .. Solution!.Equations.States.Select(
                    (_, state) => Solution.StateAt(graph, state, graph.Column(TimeInput))
                ),
            ]);
        }
    }

    private static OdeProcedure? SolutionAmong(Procedure[] procedures) =>
        procedures.SelectMany(procedure => procedure.AndWithin).OfType<OdeProcedure>().FirstOrDefault();
}
