namespace PSCurveFit.Tests.Searching;

/// <summary>Families for the ranking of models, most of them short formulas that the library lacks.</summary>
internal static class LabFormulaFamilies
{
    private const string Positive = "lo = X*u(0.02, 0.15); ";

    public static readonly LabFamily[] Tuned =
    [
        new("pulse", "a*x*exp(-x/t1)", "t1 = X*lu(0.08, 0.4); a = Y/t1"),
        new("gamma", "a*x**b*exp(-c*x)", "b = u(0.5, 4); c = b*lu(2.5, 8)/X; a = Y*c**b"),
        new("root", "a*sqrt(x) + c", "a = sg*Y/sqrt(X); c = Y*u(-2, 2)"),
        new("logarithm", "a*log(x) + c", Positive + "a = sg*Y; c = Y*u(-2, 2)"),
        new("entropy", "a*x*log(x) + b*x", Positive + "a = Y/X; b = -a*log(X*u(0.5, 2))"),
        new("hyperbola", "a/(x + b) + c", "b = X*lu(0.05, 0.5); a = Y*b; c = Y*u(-1, 1)"),
        new("inverse square", "a/x**2 + c", Positive + "a = Y*lo**2; c = Y*u(-1, 1)"),
        new("van Deemter", "a + b/x + c*x", Positive + "a = Y*u(0.5, 2); b = Y*lo*u(1, 3); c = Y/X*u(1, 3)"),
        new("activation", "exp(a + b/x)", "lo = X*u(0.3, 0.6); b = -X*u(1, 6); a = log(Y)"),
        new("arctangent", "a*atan(x/k)", "a = Y; k = X*lu(0.03, 0.3)"),
        new("softened", "a/sqrt(x**2 + b)", "b = (X*lu(0.05, 0.3))**2; a = Y*X"),
        new("dispersion", "a*x/(1 + b*x**2)", "b = 1/(X*lu(0.08, 0.4))**2; a = Y/X"),
        new("rational", "(a + b*x)/(1 + c*x + d*x**2)", "a = Y; b = Y/X*u(1, 10); c = u(-3, 3)/X; d = u(5, 30)/X**2"),
        new("inhibition", "v*x/(k + x + x**2/i)", "v = Y; k = X*lu(0.03, 0.2); i = X*lu(0.1, 0.6)"),
        new("trend and wave", "a*sin(w*x) + b*x", "a = Y; w = u(10, 80)/X; b = sg*Y/X*u(1, 8)"),
        new("growing wave", "a*x*sin(w*x)", "a = Y/X; w = u(8, 50)/X"),
        new("sinc", "a*sin(w*x)/x", Positive + "a = Y*X; w = u(8, 40)/X"),
        new("hinge", "x < m ? c : c + b*(x - m)", "m = X*u(0.2, 0.8); b = sg*Y/X; c = Y*u(-2, 2)"),
        new("broken line", "c + a*x + (x > m ? b*(x - m) : 0)", "m = X*u(0.2, 0.8); a = Y/X; b = sg*a*u(1, 3); c = Y"),
        new("Bateman", "a*(exp(-ke*x) - exp(-ka*x))", "a = Y; ke = lu(2, 6)/X; ka = ke*u(3, 12)"),
        new("Weibull", "a*(1 - exp(-(x/k)**n))", "a = Y; k = X*u(0.2, 0.6); n = u(1.5, 5)"),
        new("Maxwell", "a*x**2*exp(-b*x**2)", "b = lu(5, 30)/X**2; a = Y*b"),
        new("Planck", "a*x**3/(exp(x/k) - 1)", Positive + "k = X*u(0.06, 0.15); a = Y/k**3"),
        new("catenary", "a*cosh((x - m)/s) + c", "a = Y; m = X*u(0.3, 0.7); s = X*u(0.12, 0.3); c = Y*u(-3, 3)"),
        new("binding", "v*x/(k + x) + b*x", "v = Y; k = X*lu(0.02, 0.15); b = Y/X*u(0.3, 1.5)"),
        new("centred peak", "a*exp(-b*x**2)", "lo = -X*u(0, 1); a = Y; b = lu(4, 40)/X**2"),
        new("Langevin", "a*(1/tanh(x/k) - k/x)", Positive + "a = Y; k = X*lu(0.05, 0.2)"),
        new("Morse", "d*(1 - exp(-k*(x - m)))**2", "d = Y; m = X*u(0.15, 0.3); k = u(0.6, 1)/m"),
        new("Lennard-Jones", "a/x**12 - b/x**6", "lo = X*u(0.36, 0.39); s = 0.4*X; a = Y*s**12; b = Y*s**6"),
        new("heat capacity", "a*x + b*x**3", "a = Y/X; b = Y/X**3*lu(0.5, 5)"),
        new("Antoine", "a - b/(x + c)", "lo = X*0.3; a = Y*u(3, 6); b = Y*X; c = -X*u(0.05, 0.2)"),
        new("Vogel", "a*exp(b/(x - c))", "lo = X*0.5; a = Y; c = X*u(0.2, 0.35); b = X*u(0.3, 0.8)"),
        new("Chapman", "a*(1 - exp(-k*x))**n", "a = Y; k = u(4, 10)/X; n = u(1.8, 5)"),
        new("Rayleigh", "a*x*exp(-x**2/(2*s**2))", "s = X*u(0.12, 0.35); a = Y/s"),
        new("soliton", "a/cosh((x - m)/s)**2", "a = Y; m = X*u(0.3, 0.7); s = X*u(0.04, 0.15)"),
        new("second order", "a/(1 + k*x)**2", "a = Y; k = lu(2, 15)/X"),
        new("diffusion", "a/sqrt(x)*exp(-b/x)", Positive + "a = Y*sqrt(X); b = X*u(0.05, 0.25)"),
        new("Yukawa", "a*exp(-x/r)/x", Positive + "a = Y*X; r = X*u(0.15, 0.6)"),
        new("quadrature", "sqrt(a**2 + (b*x)**2)", "a = Y; b = Y/X*lu(2, 8)"),
        new("Elovich", "a*log(1 + b*x)", "a = Y; b = lu(5, 100)/X"),
        new("Kohlrausch", "a - b*sqrt(x) + c*x", "a = Y*3; b = Y/sqrt(X)*u(1, 2); c = Y/X*u(0.5, 1)"),
        new("decay on a root", "a*exp(-k*x) + b*sqrt(x)", "a = Y; k = u(5, 20)/X; b = Y/sqrt(X)*u(0.4, 1.5)"),
        new("damped cosine", "a*exp(-k*x)*cos(w*x)", "a = Y; k = u(1, 5)/X; w = u(15, 90)/X"),
        new("wave on a parabola", "a*cos(w*x) + b*x**2", "a = Y; w = u(10, 60)/X; b = Y/X**2*u(1, 6)"),
        new("critical damping", "(a + b*x)*exp(-k*x)", "a = Y; k = u(4, 10)/X; b = sg*a*k*u(1.5, 4)"),
        new("V", "a*abs(x - m) + c", "a = sg*Y/X; m = X*u(0.25, 0.75); c = Y*u(-1, 1)"),
        new("order parameter", "a*sqrt(1 - (x/k)**2)", "a = Y; k = X*u(1.01, 1.2)"),
        new("Cauchy", "a + b/x**2 + c/x**4", "lo = X*0.3; a = Y; b = Y*lo**2*u(0.1, 0.3); c = Y*lo**4*u(0.1, 0.3)"),
        new("Varshni", "c - a*x**2/(x + b)", "c = Y*3; a = Y/X; b = X*u(0.2, 0.8)"),
        new("decay over a line", "a*exp(-k*x)/(1 + b*x)", "a = Y; k = u(1, 3)/X; b = u(8, 30)/X"),
        new("Gaussian tail", "a*erfc(x/s) + c", "a = Y; s = X*u(0.15, 0.6); c = Y*u(0, 1)"),
        new("Davies", "a*sqrt(x)/(1 + b*sqrt(x))", "a = Y; b = lu(1, 6)/sqrt(X)"),
        new("Sutherland", "a*x**1.5/(x + s)", "a = Y; s = X*lu(0.1, 0.8)"),
        new("saturated square", "a*x**2/(b + x**2)", "a = Y; b = (X*lu(0.1, 0.5))**2"),
        new("radial density", "a*x**2*exp(-b*x)", "b = u(5, 15)/X; a = Y*b*b"),
        new("Wien", "a/x**3*exp(-b/x)", Positive + "b = X*u(0.5, 1.2); a = Y*b**3"),
        new("loop field", "a/(b**2 + x**2)**1.5", "b = X*lu(0.1, 0.5); a = Y*b**3"),
        new("barrier", "a/x**2 - b/x", "lo = X*0.08; a = Y*X*X; b = Y*X*u(5, 10)"),
        new("logarithmic square", "a*log(1 + (x/k)**2)", "a = Y; k = X*lu(0.03, 0.3)"),
        new("hyperbolic sine", "a*sinh(b*x)", "lo = -X; a = Y; b = u(2, 5)/X"),
        new("root decay", "a*exp(-b*sqrt(x))", "a = Y; b = u(2, 6)/sqrt(X)"),
        new("logarithm on a slope", "a*log(x) + b*x + c", Positive + "a = Y; b = -Y/X*u(1, 4); c = Y*u(-3, 3)"),
        new("damped ramp", "a*x*exp(-b*x) + c", "b = u(3, 10)/X; a = Y*b; c = Y*u(0.2, 1)"),
        new("Cottrell", "a/sqrt(x) + b", Positive + "a = Y*sqrt(X); b = Y*u(0.5, 2)"),
        new("Eyring", "a*x*exp(-b/x)", "lo = X*0.3; a = Y/X; b = X*u(0.5, 3)"),
        new("wave on a root", "a*sqrt(x) + b*sin(w*x)", "a = Y/sqrt(X); b = Y*u(0.1, 0.4); w = u(15, 60)/X"),
        new("Einstein", "a*(b/x)**2*exp(b/x)/(exp(b/x) - 1)**2", Positive + "a = Y; b = X*u(0.5, 1.2)"),
        new("tanh step on a slope", "a*tanh(x/k) + b*x", "lo = -X; a = Y; k = X*u(0.05, 0.25); b = sg*Y/X*u(0.2, 1)"),
        new("light response", "a*x/sqrt(k**2 + x**2)", "a = Y; k = X*lu(0.05, 0.4)"),
        new("double well", "a*x**4 - b*x**2", "lo = -X; a = Y/X**4; b = Y/X**2*u(0.5, 1.2)"),
    ];

    /// <summary>Laws of particular fields.</summary>
    public static readonly LabFamily[] Specialist =
    [
        new("cooling", "c + (a - c)*2**(-x/T)", "a = Y*3; c = Y; T = X*lu(0.1, 0.6)"),
        new(
            "two rises",
            "a*(1 - exp(-k*x)) + b*(1 - exp(-l*x))",
            "a = Y; b = Y*u(0.5, 2); l = u(2, 4)/X; k = l*u(6, 15)"
        ),
        new(
            "lag and rise",
            "x < m ? c : c + a*(1 - exp(-(x - m)/s))",
            "a = Y; c = Y; m = X*u(0.1, 0.4); s = X*u(0.1, 0.3)"
        ),
        new("diffusion time", "a/(1 + x/T)/sqrt(1 + x/(25*T))", "lo = X/1e4; a = Y; T = X*lu(0.003, 0.03)"),
        new(
            "tight binding",
            "a*(k + e0 + x - sqrt((k + e0 + x)**2 - 4*e0*x))",
            "a = Y/X; e0 = X*u(0.2, 0.4); k = e0*lu(0.03, 0.3)"
        ),
        new("Richards", "a/(1 + exp(-k*(x - m)))**n", "a = Y; k = u(10, 25)/X; m = X*u(0.3, 0.6); n = lu(0.3, 3)"),
        new(
            "dip on a slope",
            "c + b*x - a/(1 + ((x - m)/s)**2)",
            "a = Y; c = 3*Y; b = Y/X*u(-1, 1); m = X*u(0.2, 0.8); s = X*lu(0.01, 0.08)"
        ),
        new(
            "derivative line",
            "a*(x - m)/(s**2 + (x - m)**2)**2",
            "m = X*u(0.3, 0.7); s = X*lu(0.03, 0.12); a = Y*s**3"
        ),
        new(
            "tailed peak",
            "a*exp(-k*(x - m))*erfc((m - x)/s)",
            "a = Y; m = X*u(0.2, 0.4); s = X*u(0.02, 0.05); k = u(6, 15)/X"
        ),
        new(
            "two steps",
            "c + a/(1 + exp((m - x)/s)) + b/(1 + exp((n - x)/r))",
            "a = Y; b = Y*u(0.5, 2); c = Y; m = X*u(0.2, 0.35); n = X*u(0.6, 0.8); "
                + "s = X*u(0.01, 0.04); r = X*u(0.01, 0.04)"
        ),
        new("ringing step", "c*(1 - exp(-k*x)*cos(w*x))", "c = Y; k = u(2, 6)/X; w = u(20, 70)/X"),
        new("rectified wave", "a*abs(sin(w*x + p)) + c", "a = Y; w = u(6, 25)/X; p = u(-1, 1); c = Y*u(0, 1)"),
        new("decay on a drift", "a*exp(-x/T) + b*x + c", "a = Y; T = X*lu(0.04, 0.2); b = sg*Y/X*u(0.2, 1); c = Y"),
        new("low pass", "a/sqrt(1 + (x/f)**2)", "lo = X/1e3; a = Y; f = X*lu(0.01, 0.1)"),
        new("Freundlich-Langmuir", "a*(k*x)**n/(1 + (k*x)**n)", "a = Y; k = lu(3, 20)/X; n = u(0.5, 0.9)"),
        new("burst", "a*(1 - exp(-k*x)) + b*x", "a = Y; k = u(8, 30)/X; b = Y/X*u(0.5, 2)"),
    ];

    /// <summary>As tests of symbolic regression have them.</summary>
    public static readonly LabFamily[] Composed =
    [
        new("chirp", "a*sin(b*x**2)", "a = Y; b = u(10, 35)/X**2"),
        new("log-periodic", "a*cos(b*log(x) + c)", "lo = X*0.04; a = Y; b = u(3, 6); c = u(-3, 3) - b*log(X)"),
        new("exponential of a sine", "a*exp(b*sin(w*x))", "a = Y; b = u(1, 2.5); w = u(10, 30)/X"),
        new("conic orbit", "p/(1 + k*cos(w*x))", "p = Y; k = u(0.4, 0.8); w = u(8, 22)/X"),
        new("logarithm over x", "a*log(x/b)/x", "lo = X*0.06; a = Y*X; b = X*u(0.07, 0.12)"),
        new("self power", "a*(x/b)**(x/b)", "lo = X*0.025; a = Y; b = X*u(0.55, 0.9)"),
        new("softplus", "a*log(1 + exp(b*x - c))", "a = Y; b = u(8, 18)/X; c = b*X*u(0.35, 0.65)"),
        new("swish", "a*x/(1 + exp(-b*x))", "lo = -X; hi = X*0.4; a = Y/X; b = u(4, 8)/X"),
        new("cubic denominator", "a*x/(b + x**3)", "b = (X*u(0.15, 0.4))**3; a = Y*X**2"),
        new("water wave", "sqrt(a*x*tanh(b*x))", "a = Y**2/X; b = u(3, 8)/X"),
        new("difference of roots", "a*(sqrt(x + b) - sqrt(x))", "a = Y/sqrt(X); b = X*lu(0.05, 0.4)"),
        new("elliptic pulse", "a*x*sqrt(b - x)", "a = Y/X**1.5; b = X*u(1.02, 1.2)"),
        new("wave over a line", "a*cos(w*x)/(1 + b*x)", "a = Y; w = u(15, 45)/X; b = u(3, 10)/X"),
        new("wave in a root", "a*sin(b*sqrt(x)) + c", "a = Y; b = u(8, 20)/sqrt(X); c = Y*u(-2, 2)"),
        new("bump on a ramp", "a*x + b/(1 + c*x**2)", "lo = -X; a = sg*Y/X*u(0.3, 1); b = Y; c = lu(15, 100)/X**2"),
        new("growth over x", "a*exp(b*x)/x", "lo = X*0.05; a = Y*X; b = u(2.3, 3.5)/X"),
        new("root and pole", "a*sqrt(x) + b/x", "lo = X*0.04; a = Y/sqrt(X); b = Y*X*u(0.025, 0.07)"),
        new("Mexican hat", "a*(1 - b*x**2)*exp(-c*x**2)", "lo = -X; a = Y; c = u(6, 20)/X**2; b = c*u(1.5, 3)"),
        new("stiffening spring", "a*x*(1 - b/sqrt(x**2 + c))", "a = Y/X; b = X*u(0.5, 0.8); c = (b*u(0.2, 0.5))**2"),
        new("Rydberg ratio", "a*x**2/(x**2 - b)", "lo = X*0.3; a = Y; b = (X*u(0.2, 0.27))**2"),
    ];
}
