namespace PSCurveFit.Discovery.Peaks;

/// <summary>Powers of a u that runs from about -1 to 1. A degree of -1 is no baseline at all.</summary>
internal sealed record PolynomialBaseline(double Origin, double Scale, int Degree) : BaselineForm(Origin, Scale)
{
    public override int Size => Degree + 1;

    public override bool IsStraight => Degree <= 1;

    public override string Name =>
        Degree switch
        {
            < 0 => "no baseline",
            0 => "a constant",
            1 => "a line",
            _ => $"a polynomial of degree {Degree}",
        };

    public static PolynomialBaseline Over(Spectrum spectrum, int degree) =>
        new(
            Rounded(spectrum.First + spectrum.Span / 2, spectrum.Span, Math.Round),
            Rounded(spectrum.Span / 2, spectrum.Span, Math.Round),
            degree
        );

    public override void Evaluate(double x, Span<double> functions)
    {
        double u = UAt(x);
        for (int k = 0; k < functions.Length; k++)
        {
            functions[k] = k == 0 ? 1 : functions[k - 1] * u;
        }
    }

    public override IEnumerable<string> Terms() =>
        Enumerable
            .Range(0, Size)
            .Select(k =>
                k switch
                {
                    0 => "b0",
                    1 => $"b1*{U}",
                    _ => $"b{k}*({U})**{k}",
                }
            );
}
