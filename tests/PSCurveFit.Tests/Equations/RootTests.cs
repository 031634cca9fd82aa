using PSCurveFit.Data;

namespace PSCurveFit.Tests.Equations;

public class RootTests
{
    private static readonly double[] Places = [0.31, 1, 2.9];

    public static TheoryData<string, string> Known =>
        new()
        {
            { "root [u=0:10] u^2 - a*x", "sqrt(a*x)" },
            { "root [u=0:inf] u*exp(b*u) - a*x", "lambertw(a*b*x)/b" },
            { "root [u=-inf:inf] sinh(u - c) + a*x", "c - asinh(a*x)" },
            { "root [u=0:1] log(u) + 200*a*x/3", "exp(-200*a*x/3)" },
            { "root [u=0:a] (a - u)*(x - u) - b*u", "2*a*x/(a + x + b + sqrt((a + x + b)^2 - 4*a*x))" },
            // The exponential overflows over most of the range.
            { "root [i=-1:1e6] a*(exp((x + i*c)/b) - 1) - 900", "(b*log(1 + 900/a) - x)/c" },
            // A pole comes first, and the signs at the ends are the same.
            { "root [u=0:100] x/(u - a) - b", "a + x/b" },
            // Two roots lie between neighbouring places of the survey.
            { "root [u=0:100] (u - 31*a)^2 - b*x/1e4", "31*a - sqrt(b*x)/100" },
            { "root [u=100:0] (u - 31*a)^2 - b*x/1e4", "31*a + sqrt(b*x)/100" },
            // Undefined over a part of the range.
            { "root [u=-5:50] abs(c)*sqrt(u) - a*x", "(a*x/c)^2" },
            { "root [u=0:9] (integral [v=0:u] exp(a*v)) - x", "log(1 + a*x)/a" },
            { "integral [v=0:x] root [u=0:9] u^3 + a*u - v^3 - a*v", "x^2/2" },
        };

    [Theory]
    [MemberData(nameof(Known))]
    public void A_root_and_its_derivatives_agree_with_the_closed_form(string root, string plain)
    {
        ClosedForm.Agrees(ClosedForm.Compile(root), plain, Places, 1e-12);
        ClosedForm.AgreesWithErrorsInX(ClosedForm.Compile(root), plain, Places, 1e-9);
    }

    [Fact]
    public void A_diode_is_solved_from_no_current_to_overflow()
    {
        const string constants = "i0 = 1e-12; R = 50; n = 0.026; ";
        double[] volts = [0, 0.001, 0.3, 0.7, 5];
        string root = constants + "root [i=0:1] i0*(exp((x - i*R)/n) - 1) - i";
        double[] currents = ClosedForm.Curve(ClosedForm.Compile(root), volts);
        double[] back = Array.ConvertAll(currents, i => 50 * i + 0.026 * Math.Log(1 + i / 1e-12));
        Assert.All(Enumerable.Range(0, volts.Length), i => Close.To(volts[i], back[i], 1e-13));
    }

    [Fact]
    public void A_double_root_on_a_limit_counts() =>
        Assert.Equal([0], ClosedForm.Curve(ClosedForm.Compile("root [u=0:1] u^2 - x"), 0));

    [Theory]
    [InlineData("root [u=0:5] u + x", "there is no root from u = 0 to 5")]
    [InlineData("root [u=0:inf] x*exp(-u)", "there is no root from u = 0 to inf")]
    [InlineData("root [u=0:5] x/(u - a)", "there is no root from u = 0 to 5, only a pole or a jump at u = 1.3")]
    [InlineData("root [u=0:5] u < a ? u - 2 : u", "there is no root from u = 0 to 5, only a pole or a jump at u = 1.3")]
    [InlineData("root [u=-5:-1] sqrt(u)*x", "the root's expression is undefined from u = -5 to -1")]
    public void A_range_with_none_says_so(string root, string clause) => Assert.Equal(clause, ClosedForm.Failure(root));

    [Theory]
    [InlineData("root [u=-9:9] u^2 - a*x", "SeveralRoots")]
    [InlineData("root [u=-9:0] u^2 - a*x", "")]
    [InlineData("root [u=-9:9] (u + sqrt(a*x))/(u - 1)", "")]
    public void A_fit_warns_if_there_are_several(string model, string warning)
    {
        DataSet data = Fits.Noisy(x => -Math.Sqrt(2 * x), 1, 5, 20, 0.01);
        FitResult fit = Fits.Run(model, data);
        Assert.Equal(warning, fit.WarningId);
        Close.To(Fits.Run("-sqrt(a*x)", data).FIT_WSSR, fit.FIT_WSSR, 1e-10);
    }

    [Fact]
    public void A_fit_that_finds_none_gives_the_x_and_the_values()
    {
        DataSet data = Fits.Noisy(x => x, 1, 5, 20, 0.01);
        FitException error = Assert.Throws<FitException>(() => Fits.Run("root [u=0:1] u + a^2 + x", data));
        Assert.Contains("at x = 1, with a = 1: there is no root from u = 0 to 1", error.Message);
    }
}
