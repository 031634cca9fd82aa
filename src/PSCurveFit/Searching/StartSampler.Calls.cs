using PSCurveFit.Compilation;

namespace PSCurveFit.Searching;

/// <summary>How targets pass through functions and powers.</summary>
internal sealed partial class StartSampler
{
    // Powers in lab formulas lie between a cube root and a fourth power. Hill slopes and the like go further.
    private const double UsualPowerShare = 0.9;
    private static readonly (double Least, double Greatest) UsualPowers = (0.3, 4);
    private static readonly (double Least, double Greatest) RarePowers = (0.05, 20);

    // Far from x = 0 an exponent may be huge while it changes by only about 1 over the data.
    private const double ExponentByChangeShare = 0.4;

    /// <summary>The target for a node whose power has the given one.</summary>
    private static NodeTarget RootOf(NodeTarget target, double exponent, Node radix)
    {
        bool saysNothing = target.IsNone || (target.Kind == TargetKind.Turn && radix.VariesByPoint);
        return saysNothing
            ? NodeTarget.None
            : NodeTarget.Size(Math.Pow(Math.Abs(target.Amount), 1 / exponent), target.Point);
    }

    private void VisitCall(Node node, NodeTarget target)
    {
        Node argument = node.Operands[0];
        switch (node.Builtin.Name)
        {
            case "abs":
                Visit(argument, target.Kind == TargetKind.Value ? target with { Kind = TargetKind.Size } : target);
                break;
            case "sqrt":
                Visit(argument, RootOf(target, 0.5, argument));
                break;
            case "exp":
                VisitExponent(argument, target, logOfBase: 1);
                break;
            case "_experfc":
                bool isTailFirst = Toss();
                Visit(node.Operands[isTailFirst ? 1 : 0], NearOne());
                Visit(node.Operands[isTailFirst ? 0 : 1], NearOne());
                break;
            case "_power":
                VisitPower(argument, node.Operands[1], target);
                break;
            case "log" or "log10":
                Visit(argument, ArgumentOfLogarithm(target, node.Calls("log") ? Math.E : 10));
                break;
            default:
                bool isWave = ModelStructure.IsWave(node);
                foreach (Node operand in node.Operands)
                {
                    Visit(operand, isWave ? new NodeTarget(TargetKind.Turn, 2 * Math.PI, AnyPoint()) : NearOne());
                }
                break;
        }
    }

    /// <summary>The argument that gives the wanted value, or one that passes 1 within the data, as x/x0 does.</summary>
    private NodeTarget ArgumentOfLogarithm(NodeTarget target, double radix) =>
        target.Kind == TargetKind.Value && Toss()
            ? NodeTarget.Value(Math.Pow(radix, target.Amount), target.Point)
            : NodeTarget.Size(Toss() ? 1 : Scatter(), InterestingPoint());

    private void VisitPower(Node radix, Node exponent, NodeTarget target)
    {
        if (!exponent.VariesByPoint && (radix.VariesByPoint || IsOpen(radix)))
        {
            // As in (x/x0)^n.
            (double least, double greatest) = Chance(UsualPowerShare) ? UsualPowers : RarePowers;
            Visit(exponent, NodeTarget.Size(random.LogBetween(least, greatest), 0));
            Visit(radix, target.IsNone ? target : RootOf(target, At(exponent, 0), radix));
        }
        else if (!radix.VariesByPoint && IsOpen(radix) && !IsOpen(exponent))
        {
            // As in r^x, whose logarithm should change by about 1 between two points.
            double logOfRadix = random.NextSign() * Scatter() / (At(exponent, AnyPoint()) - At(exponent, AnyPoint()));
            Visit(radix, NodeTarget.Value(Math.Exp(logOfRadix), 0));
        }
        else
        {
            // As in 10^(k*x).
            Visit(radix, NearOne());
            VisitExponent(exponent, target, Math.Log(Math.Abs(At(radix, AnyPoint()))));
        }
    }

    /// <param name="target">That of the whole power.</param>
    private void VisitExponent(Node exponent, NodeTarget target, double logOfBase)
    {
        double wanted = Math.Log(Math.Abs(target.Amount)) / logOfBase;
        if (target.GivesMagnitude && !exponent.VariesByPoint)
        {
            Visit(exponent, NodeTarget.Value(wanted, target.Point));
            return;
        }
        TargetKind kind = exponent.VariesByPoint && Chance(ExponentByChangeShare) ? TargetKind.Change : TargetKind.Size;
        var swing = new NodeTarget(kind, Scatter() / logOfBase, InterestingPoint());

        // In exp(a + b*x), b gives the swing and a the size.
        if (target.GivesMagnitude && OffsetOf(exponent) is ({ } offset, double sign))
        {
            double rest = 0;
            foreach (SignedTerm term in structure.KnownTerms(exponent))
            {
                if (term.Node != offset)
                {
                    Visit(term.Node, swing);
                    rest += term.Sign * At(term.Node, target.Point);
                }
            }
            Visit(offset, NodeTarget.Value(sign * (wanted - rest), target.Point));
        }
        Visit(exponent, swing);
    }

    /// <summary>
    /// A term of a sum that is the same at every point and can take any size. Its node is null if there is none.
    /// </summary>
    private SignedTerm OffsetOf(Node sum) =>
        Array.Find(structure.KnownTerms(sum), term => !term.Node.VariesByPoint && CanScale(term.Node));

    private bool CanScaleCall(Node call) =>
        call.Builtin.Name switch
        {
            "exp" => OffsetOf(call.Operands[0]).Node != null,
            "_power" when call.Operands[0].Op == Op.Constant => OffsetOf(call.Operands[1]).Node != null,
            "sqrt" or "abs" or "_power" => CanScale(call.Operands[0]),
            _ => false,
        };
}
