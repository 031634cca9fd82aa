using System.Numerics;
using PSCurveFit.Expressions.Special;

namespace PSCurveFit.Expressions.Functions;

/// <summary>The special functions. Derivatives follow NIST's Digital Library of Mathematical Functions.</summary>
internal static class SpecialTable
{
    public static readonly Builtin[] All =
    [
        new("erf", 1) { Real = (a, _, _) => ErrorFunctions.Erf(a), Derivatives = "2/sqrt(pi)*exp(-a**2)" },
        new("erfc", 1) { Real = (a, _, _) => ErrorFunctions.Erfc(a), Derivatives = "-2/sqrt(pi)*exp(-a**2)" },
        new("inverf", 1) { Real = (a, _, _) => ErrorFunctions.InverseErf(a), Derivatives = "sqrt(pi)/2*exp(f**2)" },
        new("norm", 1) { Real = (a, _, _) => ErrorFunctions.Normal(a), Derivatives = "exp(-a**2/2)/sqrt(2*pi)" },
        new("invnorm", 1)
        {
            Real = (a, _, _) => ErrorFunctions.InverseNormal(a),
            Derivatives = "sqrt(2*pi)*exp(f**2/2)",
        },
        new("erfcx", 1)
        {
            Real = (a, _, _) => ErrorFunctions.Erfcx(a),
            Derivatives = "2*a*f - 2/sqrt(pi)",
            Optional = true,
        },
        new("_experfc", 2) { Real = (a, b, _) => ExpErfc(a, b), Derivatives = "f; -2/sqrt(pi)*exp(a - b**2)" },
        new("erfi", 1)
        {
            Real = (a, _, _) => ErrorFunctions.Erfi(a),
            Derivatives = "2/sqrt(pi)*exp(a**2)",
            Optional = true,
        },
        new("FresnelC", 1)
        {
            Real = (a, _, _) => ErrorFunctions.FresnelC(a),
            Derivatives = "cos(pi/2*a**2)",
            Optional = true,
        },
        new("FresnelS", 1)
        {
            Real = (a, _, _) => ErrorFunctions.FresnelS(a),
            Derivatives = "sin(pi/2*a**2)",
            Optional = true,
        },
        new("faddeeva", 1)
        {
            Complex = ErrorFunctions.Faddeeva,

            // Far out the two terms cancel, and w'/w is taken from w's asymptotic series. Both have 12 digits at 100.
            Derivatives =
                "real(a)**2 + imag(a)**2 > 1e4 && imag(a) >= 0 ? -f/a*(1 + (1 + (2.5 + 9.25/a**2)/a**2)/a**2) "
                + ": 2*I/sqrt(pi) - 2*a*f",
            Optional = true,
        },
        new("cerf", 1)
        {
            Real = (a, _, _) => ErrorFunctions.Erf(a),
            Complex = ErrorFunctions.ComplexErf,
            Derivatives = "2/sqrt(pi)*exp(-a**2)",
            Optional = true,
        },
        new("cdawson", 1)
        {
            Real = (a, _, _) => ErrorFunctions.Dawson(a),
            Complex = ErrorFunctions.ComplexDawson,
            Derivatives = "1 - 2*a*f",
            Optional = true,
        },
        new("voigt", 2) { Real = (a, b, _) => ErrorFunctions.Voigt(a, b), Formula = "real(faddeeva(a + I*b))" },
        new("VP", 3)
        {
            Real = ErrorFunctions.VoigtProfile,
            Formula =
                "b == 0 ? abs(c)/pi/(a**2 + c**2) "
                + ": real(faddeeva((a + I*abs(c))/(sqrt(2)*abs(b))))/(sqrt(2*pi)*abs(b))",
            Optional = true,
        },
        new("VP_fwhm", 2) { Real = (a, b, _) => ErrorFunctions.VoigtWidth(a, b), Optional = true },
        new("gamma", 1) { Real = (a, _, _) => GammaFunctions.Gamma(a), Derivatives = "f*digamma(a)" },
        new("lgamma", 1) { Real = (a, _, _) => GammaFunctions.LogGamma(a), Derivatives = "digamma(a)" },
        new("lnGamma", 1) { Formula = "lgamma(a) + I*(a < 0 ? pi*floor(a) : 0)", Optional = true },
        new("digamma", 1)
        {
            Real = (a, _, _) => GammaFunctions.Digamma(a),
            Derivatives = "_trigamma(a)",
            Optional = true,
        },
        new("_trigamma", 1) { Real = (a, _, _) => GammaFunctions.Trigamma(a) },
        new("igamma", 2)
        {
            Real = (a, b, _) => GammaFunctions.Lower(a, b),
            Derivatives = "; exp(_times(a - 1, log(b)) - b - lgamma(a))",
        },
        new("uigamma", 2)
        {
            Real = (a, b, _) => GammaFunctions.Upper(a, b),
            Derivatives = "; -exp(_times(a - 1, log(b)) - b - lgamma(a))",
            Optional = true,
        },
        new("invigamma", 2)
        {
            Real = (a, b, _) => GammaFunctions.InverseLower(a, b),
            Derivatives = "; exp(f + lgamma(a) - _times(a - 1, log(f)))",
            Optional = true,
        },
        new("_betadensity", 3)
        {
            Formula = "exp(_times(a - 1, log(c)) + _times(b - 1, log(1 - c)) + lgamma(a + b) - lgamma(a) - lgamma(b))",
        },
        new("ibeta", 3) { Real = GammaFunctions.Beta, Derivatives = ";; _betadensity(a, b, c)" },
        new("invibeta", 3)
        {
            Real = GammaFunctions.InverseBeta,
            Derivatives = ";; 1/_betadensity(a, b, f)",
            Optional = true,
        },
        new("expint", 2)
        {
            Real = (a, b, _) => GammaFunctions.ExponentialIntegral(a, b),
            Derivatives = "0; a == 0 ? -f*(1 + 1/b) : -expint(a - 1, b)",
        },
        new("zeta", 1) { Real = (a, _, _) => GammaFunctions.Zeta(a), Optional = true },
        new("lambertw", 1) { Real = (a, _, _) => LambertFunction.W(a, 0), Derivatives = "exp(-f)/(1 + f)" },
        new("LambertW", 2) { Formula = "_lambertreal(a, b) + I*_lambertimag(a, b)", Optional = true },
        new("_lambertreal", 2)
        {
            Real = (a, b, _) => Lambert(a, b).Real,
            Derivatives = "real(exp(-LambertW(a, b))/(1 + LambertW(a, b))); 0",
        },
        new("_lambertimag", 2)
        {
            Real = (a, b, _) => Lambert(a, b).Imaginary,
            Derivatives = "imag(exp(-LambertW(a, b))/(1 + LambertW(a, b))); 0",
        },
        new("besj0", 1) { Real = (a, _, _) => BesselFunctions.J(0, a), Derivatives = "-besj1(a)" },
        new("besj1", 1) { Real = (a, _, _) => BesselFunctions.J(1, a), Derivatives = "a == 0 ? 0.5 : besj0(a) - f/a" },
        new("besy0", 1) { Formula = "BesselY(0, a)" },
        new("besy1", 1) { Formula = "BesselY(1, a)" },
        new("besi0", 1) { Formula = "BesselI(0, a)" },
        new("besi1", 1) { Formula = "BesselI(1, a)" },
        new("besjn", 2) { Formula = "BesselJ(int(a), b)" },
        new("besyn", 2) { Formula = "BesselY(int(a), b)" },
        new("besin", 2) { Formula = "BesselI(int(a), b)" },
        new("BesselJ", 2)
        {
            Real = (a, b, _) => BesselFunctions.J(a, b),
            Derivatives = "; (BesselJ(a - 1, b) - BesselJ(a + 1, b))/2",
            Optional = true,
        },
        new("BesselY", 2)
        {
            Real = (a, b, _) => BesselFunctions.Y(a, b),
            Derivatives = "; (BesselY(a - 1, b) - BesselY(a + 1, b))/2",
            Optional = true,
        },
        new("BesselI", 2)
        {
            Real = (a, b, _) => BesselFunctions.I(a, b),
            Derivatives = "; (BesselI(a - 1, b) + BesselI(a + 1, b))/2",
            Optional = true,
        },
        new("BesselK", 2)
        {
            Real = (a, b, _) => BesselFunctions.K(a, b),
            Derivatives = "; -(BesselK(a - 1, b) + BesselK(a + 1, b))/2",
            Optional = true,
        },
        new("Hankel1", 2) { Formula = "BesselJ(a, b) + I*BesselY(a, b)", Optional = true },
        new("Hankel2", 2) { Formula = "BesselJ(a, b) - I*BesselY(a, b)", Optional = true },
        new("BesselH1", 2) { Formula = "Hankel1(a, b)", Optional = true },
        new("BesselH2", 2) { Formula = "Hankel2(a, b)", Optional = true },
        new("SynchrotronF", 1)
        {
            Real = (a, _, _) => BesselFunctions.Synchrotron(a),
            Derivatives = "f/a - a*BesselK(5/3, a)",
            Optional = true,
        },
        new("airy", 1) { Formula = "Ai(a)" },
        new("Ai", 1)
        {
            Real = (a, _, _) => AiryFunctions.Ai(a),
            Derivatives = "_aiprime(a)",
            Optional = true,
        },
        new("Bi", 1)
        {
            Real = (a, _, _) => AiryFunctions.Bi(a),
            Derivatives = "_biprime(a)",
            Optional = true,
        },
        new("_aiprime", 1) { Real = (a, _, _) => AiryFunctions.AiPrime(a), Derivatives = "a*Ai(a)" },
        new("_biprime", 1) { Real = (a, _, _) => AiryFunctions.BiPrime(a), Derivatives = "a*Bi(a)" },
        new("EllipticK", 1)
        {
            Real = (a, _, _) => EllipticIntegrals.K(a),
            Derivatives = "a == 0 ? 0 : (EllipticE(a)/(1 - a**2) - f)/a",
        },
        new("EllipticE", 1)
        {
            Real = (a, _, _) => EllipticIntegrals.E(a),
            Derivatives = "a == 0 ? 0 : (f - EllipticK(a))/a",
        },
        new("EllipticPi", 2) { Real = (a, b, _) => EllipticIntegrals.Pi(a, b) },
    ];

    /// <summary>exp(u)*erfc(v), by way of erfcx where either factor would be out of range.</summary>
    private static double ExpErfc(double u, double v)
    {
        // exp(u) overflows from 709.8 on, and erfc(v) underflows from 26.5 on.
        const double greatestExponent = 700;
        const double greatestArgument = 26;

        // Past this, u - v*v has too few digits left, and a solver would fit its rounding errors.
        const double greatestCancelling = 1e9;
        const double relativeRounding = 1e-15;
        if (u > greatestCancelling && Math.Abs(u - v * v) < greatestExponent + relativeRounding * u)
        {
            return double.NaN;
        }
        return v > 0 && (u > greatestExponent || v > greatestArgument)
            ? Math.Exp(u - v * v) * ErrorFunctions.Erfcx(v)
            : Math.Exp(u) * ErrorFunctions.Erfc(v);
    }

    private static Complex Lambert(double x, double branch)
    {
        double real = LambertFunction.W(x, (int)branch);
        return double.IsFinite(real) ? real : LambertFunction.W(new Complex(x, 0), (int)branch);
    }
}
