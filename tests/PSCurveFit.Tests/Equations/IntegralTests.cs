using PSCurveFit.Compilation;
using PSCurveFit.Expressions;
using PSCurveFit.Expressions.Syntax;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Equations;

public class IntegralTests
{
    private static readonly double[] Places = [0.31, 1, 2.9];

    public static TheoryData<string, string> Known =>
        new()
        {
            { "integral [u=0:x] a*exp(-b*u)", "a/b*(1 - exp(-b*x))" },
            { "integral [u=x:a] u^b", "(a^(b + 1) - x^(b + 1))/(b + 1)" },
            { "integral [u=a*x:b] sin(c*u)", "(cos(c*a*x) - cos(c*b))/c" },
            { "integral [x=0:x] a*x^2", "a*x^3/3" },
            { "g = exp(-b*u); f(u) = integral [u=0:u] g*u; f(x)", "(1 - exp(-b*x)*(1 + b*x))/b^2" },
            { "k = integral [u=0:1] u; a*k*x", "a*x/2" },
            { "integral [u=0:300] cos(a*x*u)", "sin(300*a*x)/(a*x)" },
            // Infinite limits.
            { "integral [u=0:inf] u^a*exp(-x*u)", "gamma(a + 1)/x^(a + 1)" },
            { "integral [u=-inf:x] exp(-((u - a)/b)^2/2)", "b*sqrt(2*pi)*norm((x - a)/b)" },
            { "integral [u=-Inf:+Inf] 1/((u - a)^2 + x^2)", "pi/x" },
            { "integral [u=x:infinity] u^-a", "x^(1 - a)/(a - 1)" },
            { "integral [u=inf:x] exp(-b*u)", "-exp(-b*x)/b" },
            { "integral [u=0:inf] exp(-x*u)*cos(c*u)", "x/(x^2 + c^2)" },
            // Singular ends, fixed and moving.
            { "integral [u=0:x] u^-b", "x^(1 - b)/(1 - b)" },
            { "integral [u=0:x] a*u^-0.99", "100*a*x^0.01" },
            { "integral [u=0:x] log(a*u)", "x*log(a*x) - x" },
            { "integral [u=0:a] x/sqrt(a^2 - u^2)", "x*pi/2" },
            { "integral [u=0:a*x] sqrt((a*x)^2 - u^2)", "pi*(a*x)^2/4" },
            { "integral [u=0:x] a*u/sqrt(x - u)", "4*a*x^1.5/3" },
            { "integral [u=a:inf] exp(-x*u)/sqrt(u - a)", "exp(-a*x)*sqrt(pi/x)" },
            { "integral [u=0:x] a/sqrt(u + 1e-12)", "2*a*(sqrt(x + 1e-12) - 1e-6)" },
            { "integral [u=0:inf] sqrt(u)/(exp(a*x*u) - 1)", "gamma(1.5)*2.612375348685488/(a*x)^1.5" },
            // 0/0 at an end or in the middle, and overflow in a tail.
            { "integral [u=0:inf] u^3/(exp(u/(a*x)) - 1)", "pi^4/15*(a*x)^4" },
            { "x*(integral [u=0:3000*a] u^4*exp(u)/(exp(u) - 1)^2)", "x*4*pi^4/15" },
            { "integral [u=-x:x] a*sin(u)^2/sin(u)*u", "2*a*(sin(x) - x*cos(x))" },
            // Jumps and corners.
            { "integral [u=0:x + 2] u > a ? exp(-b*u) : 0", "(exp(-a*b) - exp(-b*(x + 2)))/b" },
            { "integral [u=0:x + 2] heaviside(u - a)*u*(u >= a)", "((x + 2)^2 - a^2)/2" },
            { "integral [u=-3:4] abs(u - a*x)", "((a*x + 3)^2 + (4 - a*x)^2)/2" },
            { "integral [u=0:inf] u^2 < a*x ? b*u^2 : 0", "b*(a*x)^1.5/3" },
            { "integral [u=0:1000] (u - 77*a)^2 < (b*x/100)^2", "2*b*x/100" },
            { "integral [u=0:5] x*floor(u/a)", "x*(15 - 6*a)" },
            { "integral [u=0:10.5*c] x*(u % c < b)", "11*b*x" },
            // Nested, and complex.
            { "integral [u=0:x] integral [v=0:a*u] exp(-b*v)", "x/b - (1 - exp(-a*b*x))/(a*b^2)" },
            { "integral [u=0:x] integral [v=0:u] integral [w=0:v] a*w", "a*x^4/24" },
            { "imag(integral [u=0:x] exp({0,1}*a*u))", "(1 - cos(a*x))/a" },
            { "abs(integral [u=0:inf] exp(-(b + {0,1}*x)*u))", "1/sqrt(b^2 + x^2)" },
            { "imag(integral [u=0:x] sqrt(-a*u))", "sqrt(a)*x^1.5*2/3" },
        };

    [Theory]
    [MemberData(nameof(Known))]
    public void An_integral_and_its_derivatives_agree_with_the_closed_form(string integral, string plain) =>
        ClosedForm.Agrees(ClosedForm.Compile(integral), plain, Places, 1e-9);

    [Theory]
    [MemberData(nameof(Known))]
    public void So_do_its_second_derivatives(string integral, string plain) =>
        ClosedForm.AgreesWithErrorsInX(ClosedForm.Compile(integral), plain, Places, 1e-7);

    [Theory]
    [InlineData("integral [u=0:inf] exp(-u/x)", "x")]
    [InlineData("integral [u=0:inf] u^2*exp(-u/x)", "2*x^3")]
    [InlineData("integral [u=0:inf] 1/(u^2 + x^2)", "pi/2/x")]
    [InlineData("integral [u=0:1e22] u*exp(-u/x)", "x^2")]
    [InlineData("integral [u=0:inf] exp(-(log(u/x)/0.01)^2)/u", "0.01*sqrt(pi)")]
    [InlineData("integral [u=-inf:inf] exp(-((u + 7e3*x)/x)^2)", "x*sqrt(pi)")]
    [InlineData("integral [u=0:1e5*x] (u/x - 31415)^2*exp(-(u/x - 31415)^2) + 1e-5 + 0*u", "x*(sqrt(pi)/2 + 1)")]
    [InlineData("integral [u=0:inf] 1/cosh(u/x - 3000)^2", "2*x")]
    [InlineData("integral [u=0:inf] 10^(-(u/x - 500)^2)", "x*sqrt(pi/log(10))")]
    [InlineData("integral [u=0:inf] u^4*exp(u/x)/(exp(u/x) - 1)^2", "4*pi^4/15*x^5")]
    public void A_narrow_peak_is_found_in_any_units(string integral, string plain)
    {
        double[] units = [.. Enumerable.Range(-100, 201).Select(power => 1.7 * Math.Pow(1.55, power))];
        ClosedForm.Agrees(ClosedForm.Compile(integral), plain, units, 1e-9);
    }

    [Fact]
    public void So_is_one_in_two_dimensions() =>
        ClosedForm.Agrees(
            ClosedForm.Compile("integral [u=0:1e4] integral [v=0:1e4] x*exp(-(u - 3210)^2 - (v - 777)^2)"),
            "pi*x",
            [1],
            1e-9
        );

    [Fact]
    public void An_empty_range_gives_0_and_the_slope_by_its_limit()
    {
        double[] x = [ClosedForm.Values[0]];
        ClosedForm.Agrees(ClosedForm.Compile("integral [u=a:x] exp(a*u)"), "(exp(a*x) - exp(a^2))/a", x, 1e-12);
        Assert.Equal([0], ClosedForm.Curve(ClosedForm.Compile("integral [u=0:x] u^3/(exp(u) - 1)"), 0));
    }

    [Theory]
    [InlineData("integral [u=0:x] 1/u", "the integral diverges at u = 0")]
    [InlineData("integral [u=0:x] (x - u)^-1.5", "the integral diverges at u = 1")]
    [InlineData("integral [u=1:inf] a/u", "the integral diverges at u = inf")]
    [InlineData("integral [u=0:inf] a", "the integral diverges at u = inf")]
    [InlineData("integral [u=0:inf] exp(u)", "the integral diverges at u = ")]
    [InlineData("integral [u=0:x] 1/(u - b)", "the integral diverges at u = 0.7")]
    [InlineData("integral [u=-x:x] 1/u", "the integral diverges at u = ")]
    [InlineData("integral [u=0:inf] sin(u)", "the integral does not settle")]
    [InlineData("integral [u=0:1000] exp(u)/(1 + exp(u))", "the integrand is undefined at u = 7")]
    [InlineData("integral [u=0:x] u < b ? 1 : NaN", "the integrand is undefined at u = 0.7")]
    [InlineData("integral [u=0:x] integral [v=0:u] 1/v", "the integral diverges at v = 0")]
    [InlineData("integral [u=0:inf] floor(u)", "the integrand has more than")]
    [InlineData("integral [u=0:x*NaN] u", "a limit of the integral is undefined")]
    public void One_that_has_no_value_says_why(string integral, string clause)
    {
        Assert.True(double.IsNaN(ClosedForm.Curve(ClosedForm.Compile(integral), 1)[0]));
        Assert.StartsWith(clause, ClosedForm.Failure(integral));
    }

    [Fact]
    public void Cancellation_reaches_the_innermost_integral()
    {
        Model model = ClosedForm.Compile("integral [u=0:x] integral [v=0:x] integral [w=0:x] 2 + sin(u*v*w)");
        using var soon = new CancellationTokenSource(millisecondsDelay: 20);
        double[] x = [15];
        Assert.ThrowsAny<OperationCanceledException>(() =>
            model.Value().Evaluate(ClosedForm.Values, [x], 1, soon.Token)
        );
    }

    [Fact]
    public void Four_levels_are_refused()
    {
        const string deep = "integral [s=0:x] integral [u=0:s] integral [v=0:u] integral [w=0:v] w";
        Assert.Equal(Fault.LimitExceeded, Assert.Throws<FitException>(() => ClosedForm.Compile(deep)).Fault);
    }

    [Fact]
    public void A_factor_within_it_counts_as_linear_but_a_limit_does_not() =>
        Assert.Equal([0], ClosedForm.Compile("integral [u=c:x] a*exp(-b*u)").Linear);

    [Theory]
    [InlineData("integral = 2; root = 3; convolve = 5; inf = 7; integral*root*convolve*inf*x", 210)]
    [InlineData("integral(u) = 2*u; root(u) = 3*u; convolve(u, v) = u*v; convolve(integral(x), root(x))", 6)]
    [InlineData("array root[2] = [4, 5]; i = 1; root[i]*x", 4)]
    [InlineData("array root[2] = [4, 5]; i = 0; root[i = i > 0 ? 1 : 2]*x", 5)]
    [InlineData("inf = 2; integral [u=0:(inf)] x*inf", 4)]
    public void Its_words_stay_free_as_names(string text, double expected) =>
        Close.To(expected, ClosedForm.Curve(ClosedForm.Compile(text), 1)[0], 1e-14);

    [Theory]
    [InlineData("integral [0:x] a*u", "Name the variable")]
    [InlineData("integral(a*x, 0, 1)", "Write an integral as")]
    [InlineData("sum [k=1:x] integral [u=0:1] u", "works only in a model")]
    public void A_slip_is_explained(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<FitException>(() => ClosedForm.Curve(ClosedForm.Compile(text), 1)).Message
        );

    [Fact]
    public void The_dialect_of_gnuplot_does_not_know_it() =>
        Assert.Throws<FitException>(() => Parser.Parse("integral [u=0:1] u", Dialect.Gnuplot));

    [Theory]
    [InlineData("a*integral [u=0:x] exp(-u/b) + c", true)]
    [InlineData("a*(integral [u=0:x] exp(-u/b)) + c", false)]
    [InlineData("integral [u=0:x] (a*exp(-u/b) + c)", false)]
    public void A_constant_that_it_takes_in_gets_a_warning(string model, bool warns)
    {
        FitResult fit = Fits.Run(model, Fits.Noisy(x => 3 - 2 * Math.Exp(-x), 0, 5, 30, 0.01));
        Assert.Equal(warns, fit.Warning.Contains("takes in all that follows"));
    }
}
