using System.Numerics;

namespace PSCurveFit.Compilation.Dynamics;

/// <summary>The rarer operations of a <see cref="ScalarProgram"/>, with what they keep for one thread.</summary>
internal sealed unsafe class ScalarCalls(CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<Node, Site> sites = [];

    /// <summary>Why a procedure within the equations gave NaN, if one did.</summary>
    public string? Failure => sites.Values.Select(site => site.Run.Failure).FirstOrDefault(failure => failure != null);

    public double Evaluate(Node node, double* registers)
    {
        if (node.Op == Op.Procedure)
        {
            Site site = SiteOf(node);
            site.Run.Evaluate(new ProcedureBlock(registers, site.Operands, site.Steps, site.Result, count: 1));
            return registers[node.Id];
        }
        if (node.Op == Op.Opaque)
        {
            var arguments = new double[node.Operands.Length];
            for (int i = 0; i < arguments.Length; i++)
            {
                arguments[i] = registers[node.Operands[i].Id];
            }
            return ((OpaqueFunction)node.Function!)(arguments, cancellation);
        }
        Node call = node.Op == Op.ImaginaryPart ? node.Operands[0] : node;
        Complex value = call.Builtin.Complex!(
            new Complex(registers[call.Operands[0].Id], registers[call.Operands[1].Id])
        );
        return node == call ? value.Real : value.Imaginary;
    }

    public void Reset()
    {
        foreach (Site site in sites.Values)
        {
            site.Run.Reset();
        }
    }

    public void Dispose()
    {
        foreach (Site site in sites.Values)
        {
            site.Run.Dispose();
        }
    }

    private Site SiteOf(Node node)
    {
        if (!sites.TryGetValue(node, out Site? site))
        {
            sites[node] = site = new Site(
                node.Procedure.Start([node.Index], cancellation),
                Array.ConvertAll(node.Operands, operand => operand.Id),
                Array.ConvertAll(node.Operands, operand => operand.VariesByPoint ? 1 : 0),
                [node.Id]
            );
        }
        return site;
    }

    private sealed record Site(ProcedureRun Run, int[] Operands, int[] Steps, int[] Result);
}
