namespace PSCurveFit.Tests.Searching;

/// <summary>
/// Families for judging the ranking of models. A model wrote them that had not seen the candidates, and the ranking is
/// not tuned on them.
/// </summary>
internal static class LabUnseenFormulas
{
    public static readonly LabFamily[] Everyday =
    [
        new("calibration line", "m*x + b", "m = Y/X; b = Y*u(-0.05, 0.2)"),
        new("quadratic standards", "b0 + b1*x + b2*x**2", "b0 = Y*u(0, 0.2); b1 = Y/X; b2 = -Y/X**2*u(0.15, 0.45)"),
        new("4PL", "D + (A - D)/(1 + (x/C)**B)", "lo=X/1e4; A=Y; D=Y*u(0,0.2); C=X*lu(0.004,0.03); B=u(1,2)"),
        new("Michaelis-Menten", "Vmax*x/(Km + x)", "lo = X*0.025; Vmax = Y; Km = X*lu(0.05, 0.3)"),
        new("one-phase decay", "(N0 - P)*exp(-K*x) + P", "N0 = Y; P = Y*u(0.05, 0.4); K = lu(3, 10)/X"),
        new("T1 recovery", "M0*(1 - 2*f*exp(-x/T1))", "M0 = Y; f = u(0.85, 1); T1 = X*u(0.12, 0.3)"),
        new("lifetimes", "A1*exp(-x/t1)+A2*exp(-x/t2)+y0", "A1=Y*u(1,3);A2=Y;t2=X*u(0.2,0.3);t1=t2/u(5,9);y0=Y/9"),
        new("photopeak", "y0 + A*exp(-(x-xc)**2/(2*w**2))", "y0=Y*u(0,0.4); A=Y; xc=X*u(0.3,0.7); w=X*lu(0.03,0.1)"),
        new("Raman line", "y0 + A*w/(4*(x-xc)**2 + w**2)", "y0=Y*u(0,1); w=X*lu(0.04,0.2); A=Y*w; xc=X*u(0.3,0.7)"),
        new("pair", "A*exp(-((x-b)/c)**2)+B*exp(-((x-d)/f)**2)", "A=Y;B=Y*u(0.3,1);b=X/u(2,3);c=X/15;d=b+X/5;f=X/12"),
        new("melt curve", "A2+(A1-A2)/(1+exp((x-Tm)/dT))", "A1=Y; A2=Y*u(2,6); Tm=X*u(0.35,0.65); dT=X*u(0.02,0.07)"),
        new("logistic growth", "K/(1 + (K - N0)/N0*exp(-r*x))", "K = Y; N0 = Y*lu(0.005, 0.05); r = u(9, 15)/X"),
        new("exponential growth", "N0*exp(mu*x)", "N0 = Y; mu = u(1.5, 4)/X"),
        new("Freundlich", "KF*x**(1/n)", "lo = X*0.025; n = u(1.4, 4); KF = Y/X**(1/n)"),
        new("Arrhenius", "A*exp(-Ea/(8.314*x))", "lo = X*u(0.75, 0.85); Ea = 8.314*X*u(10, 22); A = Y*1e6"),
        new("Herschel-Bulkley", "tau0 + K*x**n", "lo = X/1e3; tau0 = Y*u(0.1, 0.5); n = u(0.3, 0.8); K = Y/X**n"),
        new("KWW relaxation", "G0*exp(-(x/tau)**b)", "lo = X/1e4; G0 = Y; tau = X*lu(0.01, 0.08); b = u(0.45, 0.85)"),
        new("sine", "A*sin(w*x + phi) + y0", "A = Y; w = u(12, 60)/X; phi = u(-3, 3); y0 = Y*u(-1, 2)"),
        new("Ramsey", "A*exp(-x/T2)*cos(w*x+p)+B", "A=Y; T2=X*u(0.2,0.6); w=u(25,80)/X; p=u(-1,1); B=Y*u(1,2)"),
        new("log IC50", "B+(T-B)/(1+10**((x-L)*H))", "lo=-X;hi=-X*0.4;T=Y;B=Y*u(0,0.2);L=-X*u(0.6,0.8);H=u(8,16)/X"),
    ];

    public static readonly LabFamily[] Short =
    [
        new("sine of a reciprocal", "a*sin(b/x)", "lo = X*0.15; a = Y; b = X*u(1.3, 3)"),
        new("cosine of a sine", "a*cos(b*sin(w*x))", "a = Y; b = u(2, 4.5); w = u(4, 9)/X"),
        new("thin plate", "a*x**2*log(x/b)", "lo = X*0.03; a = Y/X**2; b = X*u(0.7, 0.95)"),
        new("root times a wave", "a*sqrt(x)*cos(w*x + p)", "a = Y/sqrt(X); w = u(12, 40)/X; p = u(-3, 3)"),
        new("atan of a square", "a*atan(b*x**2) + c", "lo = -X*0.5; a = sg*Y; b = lu(8, 40)/X**2; c = Y*u(-2,2)"),
        new("strophoid", "a*x*sqrt((b - x)/(b + x))", "lo = -X*0.5; a = Y/X; b = X*u(1.02, 1.2)"),
        new("versine over x", "a*(1 - cos(w*x))/x", "lo = X*0.025; a = Y*X; w = u(12, 30)/X"),
        new("logarithm of a wave", "a*log(b + sin(w*x))", "a = Y; b = u(1.1, 1.6); w = u(10, 28)/X"),
        new("decay into a parabola", "a*exp(-k*x) + b*x**2", "a = Y; k = u(5, 15)/X; b = Y/X**2*u(0.4, 1.5)"),
        new("ramp over cosh", "a*x/cosh(b*x)", "lo = -X*0.6; a = Y/X; b = u(5, 11)/X"),
        new("cubic in a root", "sqrt(a + b*x + c*x**3)", "lo = -X; a=Y**2*u(1.2,1.6); b=-2*Y**2/X; c=3*Y**2/X**3"),
        new("cubic exponent", "a*exp(b*x - c*x**3)", "a = Y; b = u(3, 6)/X; c = b/(3*(X*u(0.35, 0.5))**2)"),
        new("line over a root", "(a*x + b)/sqrt(x**2 + c)", "lo=-X; a=Y; b=Y*X*u(0.15,0.4); c=(X*u(0.1,0.25))**2"),
        new("x over a logarithm", "a*x/log(x/b)", "lo = X*0.1; a = Y/X; b = X*u(0.075, 0.088)"),
        new("folded parabola", "a*abs(x**2 - b)", "lo = -X*0.8; a = Y/X**2; b = (X*u(0.4, 0.65))**2"),
        new("tangent less a line", "a*tan(b*x) - c*x", "lo = -X; a = Y; b = u(1.25, 1.45)/X; c = a*b*u(1.8, 3)"),
        new("pole and wave", "a/x + b*sin(w*x)", "lo = X*0.06; a = Y*X*u(0.2, 0.5); b = Y; w = u(14, 40)/X"),
        new("sine of a decay", "a*sin(b*exp(-k*x))", "a = Y; b = u(6, 14); k = u(2.5, 5)/X"),
        new("logarithm times a decay", "a*log(1 + b*x)*exp(-k*x)", "a = Y; b = lu(20, 80)/X; k = u(2, 5)/X"),
        new("root over a square", "a*sqrt(x)/(1 + b*x**2) + c", "a = Y/sqrt(X); b = lu(6, 40)/X**2; c = Y*u(-1, 1)"),
    ];
}
