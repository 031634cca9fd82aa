namespace PSCurveFit.Tests.Searching;

/// <summary>Families for <see cref="LabIntegral"/>, whose names say their kind.</summary>
internal static class LabIntegralFamilies
{
    private const string Pulse =
        "p = X*r(0.08, 0.2); pw = X*lu(0.005, 0.02); shape(x) = exp(-((x - p)/pw)**2/2) + 1e-4; "
        + "t0 = pw*r(-2, 2); c = Y*r(0, 0.05); a = Y; ";

    private const string Slit = "lo = -X/2; hi = X/2; pw = X*lu(0.008, 0.03); shape(x) = exp(-(x/pw)**4); a = Y; ";

    private const string Spectrum =
        "lo = X*r(0, 5); hi = lo + X; p = lo + X*r(0.3, 0.45); q = lo + X*r(0.55, 0.7); pw = X*lu(0.01, 0.05); "
        + "shape(x) = exp(-((x - p)/pw)**2) + 0.6*exp(-((x - q)/pw)**2); a = Y; c = Y*r(-1, 1); ";

    public static readonly LabFamily[] Tuned =
    [
        new(
            "integral",
            "a*(x/T)**3*(integral [u=0:T/x] u**4*exp(u)/(exp(u) - 1)**2)",
            "lo = X/50; a = Y; T = X*lu(0.3, 3)"
        ),
        new(
            "integral",
            "c + a*(x/T)**5*(integral [u=0:T/x] u**5/((exp(u) - 1)*(1 - exp(-u))))",
            "lo = X/50; a = Y; T = X*lu(0.5, 2); c = Y*r(0, 0.2)"
        ),
        new("integral", "integral [u=0:x] a*exp(-(u/tau)**b)", "a = Y/X; tau = X*lu(0.05, 0.4); b = r(0.6, 2.5)"),
        new(
            "integral",
            "a*(integral [u=0:inf] exp(-x/u)*exp(-log(u/m)**2/(2*s**2))/u)",
            "a = Y; m = X*lu(0.03, 0.3); s = r(0.5, 1.2)"
        ),
        new(
            "integral",
            "c + (integral [u=-inf:x] a/(1 + ((u - m)/s)**4))",
            "a = Y/X; m = X*r(0.3, 0.7); s = X*lu(0.03, 0.2); c = Y*r(-1, 1)"
        ),
        new(
            "root",
            "root [i=0:inf] i0*(exp((x - i*R)/n) - 1) - i",
            "n = X/r(15, 30); R = X/Y*r(0.15, 0.4); i0 = Y*exp(-(X - Y*R)/n)"
        ),
        new(
            "root",
            "a*(root [u=0:x] (P - u)*(x - u) - K*u) + c",
            "P = X*r(0.15, 0.4); K = P*lu(0.03, 0.5); a = Y/P; c = Y*r(0, 1)"
        ),
        new(
            "root",
            "root [s=0:S0] K*log(S0/s) + S0 - s - V*x",
            "S0 = Y; K = Y*lu(0.2, 1); V = (Y + 3*K)/X*r(0.8, 1.5)"
        ),
        new("root", "a*(root [m=1e-9:1] x < Tc ? tanh(m*Tc/x) - m : 1e-9 - m)", "lo = X/20; a = Y; Tc = X*r(0.6, 1.2)"),
        new("curve", "a*k(x - x0) + c", Spectrum + "x0 = X*r(-0.15, 0.15)"),
        new("curve", "a*k(s*x + x0) + c", Spectrum + "s = r(0.9, 1.1); x0 = p*(1 - s) + X*r(-0.05, 0.05)"),
        new("convolution", "convolve(x > t0 ? a*exp(-(x - t0)/tau) : 0, k) + c", Pulse + "tau = X*lu(0.005, 0.3)"),
        new(
            "convolution",
            "convolve(heaviside(x - t0)*(a*exp(-(x - t0)/t1) + b*exp(-(x - t0)/t2)), k) + c",
            Pulse + "t1 = X*lu(0.01, 0.04); t2 = t1*r(4, 8); b = Y*lu(0.2, 1)"
        ),
        new(
            "convolution",
            "convolve(a/(1 + ((x - m)/g)**2), k) + c",
            Slit + "m = X*r(-0.3, 0.3); g = pw*lu(0.5, 3); c = Y*r(0, 1)"
        ),
    ];

    public static readonly LabFamily[] Untuned =
    [
        new(
            "integral",
            "a*(integral [u=0:inf] sqrt(u)/(1 + exp((u - x)/T)))",
            "lo = -X/2; T = X*lu(0.05, 0.3); a = Y/X**1.5"
        ),
        new("integral", "a*(integral [u=0:pi/2] 1/sqrt(1 - (sin(x/w)*sin(u))**2))", "a = Y; w = X/r(0.9, 1.4)"),
        new(
            "integral",
            "a*exp(-E/x - (integral [u=0:x] exp(-E/u))/b)",
            "lo = X/2; m = X*r(0.7, 0.85); E = m*r(15, 30); b = m**2/E*exp(-E/m); a = Y*exp(E/m)"
        ),
        new(
            "integral",
            "integral [u=0:x] a*u*exp(-u/t1)*exp(-(x - u)/t2)",
            "t1 = X*lu(0.03, 0.08); t2 = t1*r(3, 8); a = Y/t1**2"
        ),
        new(
            "integral",
            "a*(integral [u=0:1] exp(-x*(D + (F - D)*u**2))) + c",
            "D = lu(1, 3)/X; F = D*r(8, 30); a = Y; c = Y*r(0, 0.3)"
        ),
        new("root", "root [q=0:Q] q/(Q - q)*exp(-g*q/Q) - K*x", "Q = Y; g = r(0.5, 3); K = lu(1, 5)/X"),
        new(
            "root",
            "root [j=-inf:inf] j0*sinh((x - R*j)/b) - j",
            "lo = -X; b = X/r(6, 12); R = X/Y*r(0.2, 0.5); j0 = Y/sinh((X - R*Y)/b)"
        ),
        new("root", "root [z=0:L] F*(1/(4*(1 - z/L)**2) - 1/4 + z/L) - x", "L = Y; F = X/lu(10, 100)"),
        new(
            "root",
            "a + b*(root [m=0:inf] m + 2*m**2/K - x)/x",
            "lo = X/100; K = X*lu(0.05, 0.5); a = Y; b = Y*r(0.5, 2)"
        ),
        new(
            "curve",
            "a*k(x - x0) + b*exp(-(x - m)**2/(2*s**2)) + c",
            Spectrum + "x0 = X*r(-0.03, 0.03); b = Y*r(0.3, 1); m = lo + X*r(0.1, 0.9); s = X*lu(0.02, 0.05)"
        ),
        new("curve", "a*exp(-d*k(x - x0)) + c", Spectrum + "x0 = X*r(-0.1, 0.1); d = lu(1, 4)"),
        new(
            "convolution",
            "convolve(x > t0 ? a*exp(-((x - t0)/tau)**b) : 0, k) + c",
            Pulse + "tau = X*lu(0.03, 0.2); b = r(0.5, 0.9)"
        ),
        new(
            "convolution",
            "a*convolve((x >= t0)*(exp(-k1*(x - t0)) - exp(-k2*(x - t0))), k) + c",
            Pulse + "k1 = lu(3, 8)/X; k2 = k1*r(3, 8)"
        ),
        new(
            "convolution",
            "convolve(x > t0 ? a*exp(-(x - t0)/tau)*cos(w*(x - t0)) : 0, k) + c",
            Pulse + "tau = X*lu(0.1, 0.4); w = lu(15, 60)/X"
        ),
        new(
            "convolution",
            "convolve(a/(1 + exp((x - m)/T)), k) + c",
            Slit + "m = X*r(-0.2, 0.2); T = pw*lu(0.5, 2); c = Y*r(0, 1)"
        ),
    ];
}
