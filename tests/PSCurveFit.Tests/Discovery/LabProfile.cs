namespace PSCurveFit.Tests.Discovery;

/// <summary>A profile of unit height and unit full width, with its apex at 0.</summary>
internal sealed record LabProfile(string Name, Func<SeededRandom, Func<double, double>> Draw)
{
    public static readonly LabProfile Gaussian = new("Gaussian", _ => z => Math.Exp(-z * z));
    public static readonly LabProfile Lorentzian = new("Lorentzian", _ => z => 1 / (1 + z * z));
    public static readonly LabProfile Voigt = With("Voigt", 0.3, 1.5, (z, y) => Special.Voigt(z, y));
    public static readonly LabProfile Tailed = With("Tailed", 0.7, 3, (z, tail) => Special.Tailed(z, tail));

    // None of the finder's shapes is any of these.
    public static readonly LabProfile PseudoVoigt = With("Pseudo-Voigt", 0.2, 0.8, (z, share) =>
        share / (1 + z * z) + (1 - share) * Math.Pow(2, -z * z)
    );
    public static readonly LabProfile Pearson = With("Pearson VII", 1.3, 5, (z, power) =>
        Math.Pow(1 + z * z / power, -power)
    );
    public static readonly LabProfile SplitGaussian = With("Split Gaussian", 1.1, 1.7, (z, right) =>
        Math.Exp(-z * z / (z > 0 ? right * right : 1))
    );
    public static readonly LabProfile SkewNormal = With("Skew normal", 1, 4, (z, skew) =>
        Math.Exp(-z * z) * Special.Erfc(-skew * z)
    );
    public static readonly LabProfile Sech = new("Squared sech", _ => z => 1 / Math.Pow(Math.Cosh(z), 2));
    public static readonly LabProfile LogNormal = With("Log-normal", 0.1, 0.35, (z, skew) =>
        skew * z > -1 ? Math.Exp(-Math.Pow(Math.Log(1 + skew * z) / skew, 2)) : 0
    );
    public static readonly LabProfile Gumbel = new("Gumbel", _ => z => Math.Exp(-z - Math.Exp(-z)));
    public static readonly LabProfile FlatTopped = With("Flat-topped", 2.1, 2.5, (z, power) =>
        Math.Exp(-Math.Pow(Math.Abs(z), power))
    );
    public static readonly LabProfile SplitLorentzian = With("Split Lorentzian", 1.1, 1.5, (z, right) =>
        1 / (1 + z * z / (z > 0 ? right * right : 1))
    );

    /// <summary>A member of the family, moved and scaled to the standard outline.</summary>
    public Func<double, double> Standard(SeededRandom random)
    {
        const double step = 0.01;
        Func<double, double> profile = Draw(random);
        double[] z = [.. Enumerable.Range(-800, 1601).Select(i => i * step)];
        double[] values = [.. z.Select(profile)];
        double top = values.Max();
        double apex = z[Array.IndexOf(values, top)];
        double width = step * values.Count(value => value > top / 2);
        return u => profile(apex + u * width) / top;
    }

    private static LabProfile With(string name, double least, double most, Func<double, double, double> profile) =>
        new(name, random =>
        {
            double shape = random.Between(least, most);
            return z => profile(z, shape);
        });

    private static class Special
    {
        public static double Erfc(double z) => MathNet.Numerics.SpecialFunctions.Erfc(z);

        public static double Voigt(double z, double y) => PSCurveFit.Expressions.Special.ErrorFunctions.Voigt(z, y);

        public static double Tailed(double z, double tail) =>
            z < -10 ? 0 : Math.Exp(-z / tail) * Erfc((1 / tail - z) / Math.Sqrt(2));
    }
}
