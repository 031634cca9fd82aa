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
        new("pair","A*exp(-((x-b)/c)**2)+B*exp(-((x-d)/f)**2)","A=Y;B=Y*u(0.3,1);b=X/u(2,3);c=X/15;d=b+X/5;f=X/12"),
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
