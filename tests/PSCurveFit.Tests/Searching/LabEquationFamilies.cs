namespace PSCurveFit.Tests.Searching;

internal static class LabEquationFamilies
{
    /// <summary>The search was tuned on these.</summary>
    public static readonly EquationFamily[] Tuned =
    [
        new("logistic", "dN/dt = r*N*(1 - N/K)", "N", "r = u(6, 14)/T; K = Y; N_0 = K*lu(0.003, 0.1)"),
        new("Gompertz", "dN/dt = a*N*log(K/N); N(0) = N0", "N", "a = u(3, 8)/T; K = Y; N0 = K*lu(0.003, 0.1)"),
        new(
            "Richards",
            "dN/dt = r*N*(1 - (N/K)^n); N(0) = N0",
            "N",
            "n = lu(0.5, 3); r = u(7, 14)/T; K = Y; N0 = K*lu(0.01, 0.1)"
        ),
        new(
            "Monod",
            "dX/dt = mu*S/(Ks + S)*X; dS/dt = -mu*S/(Ks + S)*X/yield; X(0) = X0; S(0) = S0",
            "X,S",
            "S0 = Z; yield = Y/Z; X0 = Y*lu(0.01, 0.1); Ks = S0*lu(0.1, 0.6); mu = u(8, 14)/T"
        ),
        new(
            "SIR, infected",
            "dS/dt = -b*S*I/N_; dI/dt = b*S*I/N_ - g*I; S(0) = N_ - I0; I(0) = I0",
            "I",
            "N_ = Y; I0 = Y*lu(1e-4, 1e-2); g = u(8, 16)/T; b = g*u(2.5, 5)"
        ),
        new(
            "SEIR, infected",
            "S + I -> E + I : b; E -> I : s; I -> R : g; S(0) = N_; I(0) = I_",
            "I,R",
            "N_ = Y; I_ = Y*lu(1e-3, 1e-2); g = u(10, 20)/T; s = u(20, 50)/T; b = g*u(3, 6)/Y"
        ),
        new(
            "enzyme progress",
            "dP/dt = V*(S0 - P)/(Km + S0 - P); P(0) = 0",
            "P",
            "S0 = Y; Km = Y*lu(0.1, 1); V = (Y + 2*Km)*u(1.2, 2.5)/T"
        ),
        new(
            "enzyme steps",
            "E + S <-> ES : kon, koff; ES -> E + P : kcat; E(0) = E_; S(0) = S_",
            "P,ES",
            "S_ = Y; E_ = Y*lu(0.03, 0.2); kcat = u(2, 4)*Y/E_/T; kon = lu(1, 4)*kcat/Y; koff = kcat*lu(0.3, "
                + "2); lo = T/3000"
        ),
        new("chain, middle", "A -> B : k1; B -> C : k2; A(0) = A0", "B", "A0 = Y; k1 = lu(6, 30)/T; k2 = k1/lu(2, 8)"),
        new(
            "reversible chain",
            "A -> B : k1; B <-> C : k2, k3; A(0) = A0",
            "B,C",
            "A0 = Y; k1 = lu(5, 25)/T; k2 = lu(3, 12)/T; k3 = k2*lu(0.2, 1)"
        ),
        new(
            "oral, two compartments",
            "dG/dt = -ka*G; dC/dt = ka*G - (ke + k12)*C + k21*P; dP/dt = k12*C - k21*P; G(0) = D_; C(0) = 0; P(0) = 0",
            "C/V",
            "D_ = Z; V = Z/Y; ka = lu(60, 150)/T; ke = lu(5, 10)/T; k12 = lu(8, 20)/T; k21 = lu(4, 10)/T; lo = T/500"
        ),
        new(
            "saturable clearance",
            "dA/dt = -Vm*(A/V)/(Km + A/V); A(0) = dose",
            "A/V",
            "V = Z/Y; Km = Y*lu(0.5, 3); Vm = Z*u(8, 16)/T",
            [1, 3, 10]
        ),
        new(
            "binding, on and off",
            "dR/dt = (t < T_ ? kon*dose*(Rmax - R) : 0) - koff*R; R(0) = 0",
            "R",
            "T_ = T*u(0.3, 0.5); Rmax = Y; koff = lu(1.5, 8)/T; kon = lu(2, 8)/T/Z",
            [0.3, 1, 3]
        ),
        new("dimer", "2*M <-> D : ka, kd; M(0) = M0", "M", "M0 = Y; ka = lu(3, 12)/Y/T; kd = lu(1, 4)/T"),
        new("order n", "dA/dt = -k*A^n; A(0) = A0", "A", "A0 = Y; n = u(0.7, 2.5); k = u(2, 5)/T/Y^(n - 1)"),
        new(
            "autocatalysis",
            "A -> B : k1; A + B -> 2*B : k2; A(0) = A0",
            "B",
            "A0 = Y; k2 = u(8, 16)/Y/T; k1 = k2*Y*lu(0.002, 0.05)"
        ),
        new(
            "predator and prey",
            "dH/dt = a*H - b*H*L; dL/dt = c*H*L - d*L",
            "H,L",
            "a = u(12, 25)/T; d = a*lu(0.6, 1.6); b = a/Z; c = d/Y; H_0 = Y*u(1.3, 2.2); L_0 = Z*u(0.4, 1)"
        ),
        new(
            "prey alone",
            "dH/dt = a*H - H*L; dL/dt = c*H*L - d*L",
            "H",
            "a = u(12, 25)/T; d = a*lu(0.6, 1.6); c = d/Y; H_0 = Y*u(1.3, 2.2); L_0 = a*u(0.4, 1)"
        ),
        new(
            "damped spring",
            "dx/dt = v; dv/dt = -c*v - k*x",
            "x",
            "w = u(15, 40)/T; k = w^2; c = u(2, 7)/T; x_0 = Y*u(-1, 1); v_0 = Y*w*u(-1, 1)"
        ),
        new(
            "van der Pol",
            "dx/dt = v; dv/dt = mu*(1 - (x/a)^2)*v - w^2*x; x(0) = x0; v(0) = 0",
            "x",
            "w = u(14, 28)/T; mu = w*lu(0.5, 2); a = Y; x0 = Y*u(0.3, 2)"
        ),
        new(
            "Robertson, stiff",
            "A -> B : k1; 2*B -> B + C : k2; B + C -> A + C : k3; A(0) = A_",
            "A,B,C",
            "A_ = Y; k1 = 0.04*lu(0.5, 2)/T; k2 = 3e7*lu(0.5, 2)/T/Y; k3 = 1e4*lu(0.5, 2)/T/Y; lo = T*1e-4; hi = T*1e5"
        ),
        new("cooling", "dU/dt = -k*(U - Ua); U(0) = U0", "U", "Ua = 293*Y; U0 = Ua + Y*u(20, 80); k = u(2, 6)/T"),
    ];

    /// <summary>Kept back, to tell how it does on what it has not seen.</summary>
    public static readonly EquationFamily[] Untuned =
    [
        new(
            "Bertalanffy",
            "dW/dt = a*W^(2/3) - b*W; W(0) = W0",
            "W",
            "b = u(9, 20)/T; a = b*Y^(1/3); W0 = Y*lu(0.003, 0.05)"
        ),
        new(
            "Baranyi lag",
            "dq/dt = mu*q; dN/dt = mu*q/(1 + q)*N*(1 - N/K)",
            "log(N)",
            "mu = u(15, 25)/T; q_0 = lu(0.003, 0.1); K = Y; N_0 = Y*lu(1e-4, 1e-3)"
        ),
        new(
            "SIRS",
            "dS/dt = -b*S*I + w*(N_ - S - I); dI/dt = b*S*I - g*I; S(0) = N_; I(0) = I0",
            "I",
            "N_ = Y; I0 = Y*lu(1e-3, 1e-2); g = u(25, 40)/T; b = g*u(2, 4)/Y; w = u(3, 8)/T"
        ),
        new(
            "virus",
            "dU/dt = -b*U*V; dI/dt = b*U*V - d*I; dV/dt = p*I - C_*V; U(0) = U_; I(0) = 0; V(0) = V0",
            "log10(V)",
            "U_ = Z; C_ = 100/T; d = u(10, 20)/T; p = 10*C_*Y/Z; b = d*u(4, 8)*C_/p/Z; V0 = Y*lu(1e-5, 1e-3)"
        ),
        new(
            "product inhibition",
            "dS/dt = -V*S/(Km*(1 + (dose - S)/Ki) + S); S(0) = dose",
            "S",
            "Km = Z*lu(0.5, 2); Ki = Z*lu(0.7, 3); V = Z*u(10, 20)/T",
            [1, 3, 8]
        ),
        new(
            "dying enzyme",
            "dE/dt = -kd*E; dP/dt = E*(S_ - P)/(Km + S_ - P); P(0) = 0",
            "P",
            "S_ = Y; Km = Y*lu(0.2, 1); kd = u(1.5, 3)/T; E_0 = Y*u(2, 4)/T"
        ),
        new(
            "infusion",
            "dC/dt = (t < T_ ? R_/V : 0) - (ke + k12)*C + k21*P; dP/dt = k12*C - k21*P; C(0) = 0; P(0) = 0",
            "C",
            "T_ = T*u(0.15, 0.3); R_ = Z/T; V = Z/Y; ke = lu(8, 16)/T; k12 = lu(10, 30)/T; k21 = lu(4, 12)/T"
        ),
        new(
            "turnover",
            "dR/dt = kin*(1 - D/(IC50 + D)) - kout*R; R(0) = kin/kout; dD/dt = -K_*D; D(0) = dose",
            "R",
            "K_ = 8/T; kout = lu(6, 20)/T; kin = kout*Y; IC50 = Z*lu(0.3, 2)",
            [1, 10]
        ),
        new(
            "parent and metabolite",
            "P -> M : kf; P -> : ke; M -> : km; P(0) = P0",
            "P,M",
            "P0 = Y; kf = lu(2, 8)/T; ke = lu(1, 5)/T; km = lu(1, 6)/T"
        ),
        new(
            "induced fit",
            "R + L <-> RL : k1, k2; RL <-> X : k3, k4; R(0) = R_; L(0) = dose",
            "F*(RL + X)",
            "R_ = Z/5; F = Y/Z; k1 = lu(20, 60)/T/Z; k2 = lu(20, 60)/T; k3 = lu(4, 12)/T; k4 = lu(1, 4)/T; lo = T/500",
            [0.4, 1.5, 5]
        ),
        new(
            "lagged start",
            "dA/dt = t > lag ? k*(Amax - A) : 0; A(0) = 0",
            "A",
            "lag = T*u(0.1, 0.4); k = u(4, 12)/T; Amax = Y"
        ),
        new(
            "competition",
            "dA/dt = ra*A*(1 - (A + a*B)/Ka); dB/dt = rb*B*(1 - (B + b*A)/Kb); A(0) = A_; B(0) = B_",
            "A,B",
            "Ka = Y; Kb = Y*lu(0.6, 1.6); ra = u(10, 20)/T; rb = ra*lu(1.5, 2.5); a = u(0.3, "
                + "0.6)*Ka/Kb; b = u(1, 1.5)*Kb/Ka; A_ = Y/50; B_ = Y/50"
        ),
        new(
            "Brusselator",
            "dX/dt = a - (b + d)*X + c*X^2*W; dW/dt = b*X - c*X^2*W",
            "X,W",
            "d = u(18, 30)/T; a = d*Y; c = d/Y^2; b = d*u(2.3, 3); X_0 = Y*u(0.5, 1.5); W_0 = Y*u(1, 2)"
        ),
        new(
            "FitzHugh-Nagumo",
            "dV/dt = c*(V - V^3/3 + R); dR/dt = -(V - a + b*R)*e",
            "V,R",
            "c = 60*u(0.7, 1.3)/T; e = c/9; a = u(0.1, 0.3); b = u(0.1, 0.3); V_0 = -1; R_0 = 1"
        ),
        new(
            "pendulum",
            "dq/dt = w; dw/dt = -g*sin(q) - c*w; w(0) = 0",
            "q",
            "g = (u(18, 35)/T)^2; c = u(1, 4)/T; q_0 = u(1.5, 2.8)"
        ),
        new(
            "fast equilibrium, stiff",
            "A + B <-> C : kf, kb; C -> P : k; A(0) = A_; B(0) = B_",
            "C,P",
            "A_ = Y; B_ = 2*Y; k = u(4, 9)/T; kb = k*lu(1e3, 1e5); kf = kb*lu(0.5, 3)/Y; lo = T*1e-7"
        ),
        new(
            "Arrhenius",
            "dA/dt = -k0*exp(-Ea/(8.314*dose/Z_))*A; A(0) = A0",
            "A",
            "Z_ = Z; A0 = Y; Ea = u(4e4, 8e4); k0 = 3/T*exp(Ea/8.314/320)",
            [300, 320, 340]
        ),
        new(
            "gene expression",
            "dM/dt = a - dm*M; dP/dt = b*M - dp*P; M(0) = 0; P(0) = 0",
            "M,P",
            "dm = lu(8, 25)/T; dp = lu(2, 5)/T; a = dm*Z; b = dp*Y/Z"
        ),
    ];

    /// <summary>Many cycles, many parameters, chaos, and switches.</summary>
    public static readonly EquationFamily[] Hard =
    [
        new(
            "many cycles",
            "dH/dt = a*H - b*H*L; dL/dt = c*H*L - d*L",
            "H,L",
            "a = u(45, 70)/T; d = a*lu(0.6, 1.6); b = a/Z; c = d/Y; H_0 = Y*u(1.5, 3); L_0 = Z*u(0.3, 1)"
        ),
        new(
            "Rosenzweig",
            "dH/dt = r*H*(1 - H/K) - a*H*P/(h + H); dP/dt = e*H*P/(h + H) - m*P",
            "H,P",
            "r = u(40, 60)/T; K = Y; h = Y*u(0.15, 0.25); e = r*u(0.8, 1.2); m = e*u(0.4, "
                + "0.5); a = r*Y/Z; H_0 = Y*u(0.3, 0.6); P_0 = Z*u(0.1, 0.3)"
        ),
        new(
            "Goodwin",
            "dM/dt = a/(1 + (R/K)^12) - b*M; dP/dt = b*(M - P); dR/dt = b*(P - R)",
            "M",
            "b = u(12, 20)/T; K = Y; a = b*Y*u(3, 6); M_0 = Y*u(0.5, 2); P_0 = Y*u(0.5, 1.5); R_0 = Y*u(0.5, 1.5)"
        ),
        new(
            "Duffing driven",
            "dx/dt = v; dv/dt = -c*v - k*x - b*x^3 + F*cos(w*t); x(0) = 0; v(0) = 0",
            "x",
            "k = (u(20, 30)/T)^2; c = u(4, 8)/T; b = k/Y^2*u(0.3, 1); F = k*Y*u(0.3, 0.6); w = u(15, 45)/T"
        ),
        new(
            "three compartments",
            "dC/dt = -(k10 + k12 + k13)*C + k21*P + k31*Q; dP/dt = k12*C - k21*P; dQ/dt = k13*C - k31*Q; P(0) = "
                + "0; Q(0) = 0",
            "log(C)",
            "C_0 = Y; k10 = lu(60, 150)/T; k12 = lu(150, 400)/T; k21 = lu(80, 200)/T; k13 = lu(30, "
                + "70)/T; k31 = lu(4, 10)/T; lo = T/3000"
        ),
        new(
            "HIRES",
            "dy1/dt = -k1*y1 + k2*y2 + k6*y3 + 0.0007/T_; dy2/dt = k1*y1 - (k2 + k3)*y2; dy3/dt = -(k6 + k1)*y3 "
                + "+ k2*y4 + k5*y5; dy4/dt = k3*y2 + k1*y3 - (k4 + k2)*y4; dy5/dt = -(k5 + k1)*y5 + k2*(y6 + y7); "
                + "dy6/dt = -kp*y6*y8 + k4*y4 + k1*y5 - k2*y6 + k4*y7; dy7/dt = kp*y6*y8 - km*y7; "
                + "dy8/dt = -kp*y6*y8 + km*y7; y1(0) = 1; y2(0) = 0; y3(0) = 0; y4(0) = 0; y5(0) = 0; "
                + "y6(0) = 0; y7(0) = 0; y8(0) = 0.0057",
            "y1,y2,y4,y6,y8",
            "T_ = T; k1 = 1.71/T; k2 = 0.43/T; k3 = 8.32/T; k6 = k3; k4 = 0.69/T; k5 = 0.035/T; kp = 280/T; km = "
                + "1.81/T; lo = 0.01*T; hi = 320*T"
        ),
        new(
            "TMDD",
            "L + R <-> C : kon, koff; L -> : kel; -> R : ksyn; R -> : kdeg; C -> : kint; L(0) = dose; R(0) = ksyn/kdeg",
            "log(L),R + C",
            "kel = lu(3, 6)/T; kon = lu(300, 1000)/T/Z; koff = lu(3, 10)/T; kdeg = lu(10, "
                + "20)/T; ksyn = kdeg*Z*0.5; kint = lu(2, 5)/T; lo = T/3000",
            [1, 5, 25]
        ),
        new(
            "SEIRD cumulative",
            "dS/dt = -b*S*I/N_; dE/dt = b*S*I/N_ - s*E; dI/dt = s*E - (g + m)*I; dD/dt = m*I; dC/dt = r*s*E; "
                + "S(0) = N_; E(0) = E0; I(0) = 0; D(0) = 0; C(0) = 0",
            "C,D",
            "N_ = Y; E0 = Y*lu(1e-6, 1e-4); s = u(40, 60)/T; g = u(20, 30)/T; m = g*lu(0.005, "
                + "0.05); b = g*u(2.5, 4); r = u(0.1, 0.5)"
        ),
        new(
            "Oregonator",
            "dx/dt = s*(y - x*y + x - q*x^2); dy/dt = (-y - x*y + z)*r; dz/dt = w*(x - z); x(0) = 1; y(0) = 2; "
                + "z(0) = 3",
            "log(x),log(y),log(z)",
            "s = 77.27/T; r = 1/77.27/T; w = 0.161/T; q = 8.375e-6; hi = 360*T"
        ),
        new(
            "Lorenz",
            "dx/dt = s*(y - x); dy/dt = x*(r - c*z) - d*y; dz/dt = c*x*y - b*z",
            "x,y,z",
            "s = 30/T; r = 84/T; d = 3/T; b = 8/T; c = 3/T/Y; x_0 = -8*Y; y_0 = 7*Y; z_0 = 27*Y"
        ),
        new(
            "Hill toggle",
            "du/dt = a/(1 + (v/K)^n) - d*u; dv/dt = b/(1 + (u/L)^m) - e*v; u(0) = 0; v(0) = 0",
            "u,v",
            "K = Z; L = Y; d = u(8, 14)/T; e = u(12, 25)/T; a = d*Y*u(4, 6); b = e*Z*u(2.5, 3.5); n = u(2, "
                + "3); m = u(2, 3)"
        ),
        new(
            "negative drift",
            "dy/dt = a*y + b*t + c",
            "y",
            "a = -u(3, 8)/T; b = -u(2, 9)*Y/T^2; c = u(2, 9)*Y/T; y_0 = -Y*u(0.5, 2)"
        ),
        new(
            "repeated dose",
            "dG/dt = (t % P_ < P_/20 ? R_ : 0) - ka*G; dC/dt = ka*G/V - ke*C; G(0) = 0; C(0) = 0",
            "C",
            "P_ = T/5; R_ = Z/T; ka = u(30, 60)/T; ke = u(3, 8)/T; V = Z/Y"
        ),
        new(
            "Bergman",
            "dG/dt = -(p1 + X)*G + p1*Gb; dX/dt = -p2*X + p3*I_*exp(-K_*t); X(0) = 0",
            "G",
            "I_ = Z; K_ = 10/T; p1 = u(3, 6)/T; p2 = u(3, 6)/T; p3 = u(60, 120)/T^2/Z; Gb = Y; G_0 = Y*u(2.5, 3.5)"
        ),
        new(
            "aggregation",
            "dM/dt = 2*KP_*P*(C_ - M); dP/dt = kn*(C_ - M)^2 + k2*M*(C_ - M)^2; M(0) = 0; P(0) = 0",
            "F*M + B",
            "C_ = Z; F = Y/Z; B = Y*u(0.1, 1); KP_ = 1/T/Z; k2 = (u(15, 25))^2/2/T/Z^2; kn = k2*Z*lu(1e-5, 1e-3)"
        ),
        new(
            "two phases of spread",
            "dS/dt = -(t < t1 ? b1 : b2)*S*I; dI/dt = (t < t1 ? b1 : b2)*S*I - g*I; S(0) = N_; I(0) = I0",
            "I",
            "N_ = Y; I0 = Y*lu(1e-4, 1e-3); g = u(10, 16)/T; b1 = (g + u(14, 18)/T)/Y; b2 = g*u(0.4, "
                + "0.7)/Y; t1 = T*u(0.25, 0.35)"
        ),
    ];
}
