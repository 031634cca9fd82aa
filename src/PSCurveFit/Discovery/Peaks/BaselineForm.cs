namespace PSCurveFit.Discovery.Peaks;

/// <summary>A baseline as a sum of functions of u = (x - origin)/scale, whose coefficients are fitted.</summary>
internal abstract record BaselineForm(double Origin, double Scale)
{
    public abstract int Size { get; }

    /// <summary>The widest that a bin at x may be, if the bins are to determine every coefficient.</summary>
    public virtual double WidestBinAt(double x) => double.PositiveInfinity;

    public virtual bool IsStraight => false;

    /// <summary>What it is called in a message.</summary>
    public abstract string Name { get; }

    protected string U =>
        Origin == 0
            ? $"x/{Words.Exact(Scale)}"
            : $"(x {(Origin < 0 ? '+' : '-')} {Words.Exact(Math.Abs(Origin))})/{Words.Exact(Scale)}";

    /// <summary>The value of each function at x.</summary>
    public abstract void Evaluate(double x, Span<double> functions);

    public double ValueAt(double x, double[] coefficients)
    {
        Span<double> functions = stackalloc double[Size];
        Evaluate(x, functions);
        double sum = 0;
        for (int k = 0; k < functions.Length; k++)
        {
            sum += coefficients[k] * functions[k];
        }
        return sum;
    }

    /// <summary>The form that the next fit should use, which differs only if it has a nonlinear parameter.</summary>
    public virtual BaselineForm Improved(double[] coefficients) => this;

    /// <summary>Its terms as text. Their parameters are b0, b1 and so on.</summary>
    public abstract IEnumerable<string> Terms();

    /// <summary>The values of the terms' parameters.</summary>
    public virtual double[] Starts(double[] coefficients) => coefficients;

    /// <summary>
    /// Rounds to the third digit of a span, so that formulas are short. Decimal text gives the double with the fewest
    /// digits.
    /// </summary>
    protected static double Rounded(double value, double span, Func<double, double> toWhole)
    {
        int exponent = (int)Math.Floor(Math.Log10(span)) - 2;
        double units = toWhole(value / Math.Pow(10, exponent));
        return Words.TryParse($"{Words.Exact(units)}e{exponent}", out double rounded) ? rounded : value;
    }

    protected double UAt(double x) => (x - Origin) / Scale;
}

/// <summary>A form with its coefficients.</summary>
internal sealed record Baseline(BaselineForm Form, double[] Coefficients)
{
    public BaselineForm NextForm => Form.Improved(Coefficients);

    public double At(double x) => Form.ValueAt(x, Coefficients);
}
