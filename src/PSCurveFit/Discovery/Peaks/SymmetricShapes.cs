using PSCurveFit.Expressions.Special;

namespace PSCurveFit.Discovery.Peaks;

internal sealed class GaussianShape()
    : PeakShape(FitPeakShape.Gaussian, FromLibrary("Gaussian"), "height", "center", "sigma")
{
    public override Outline OutlineOf(double[] values) => new(values[1], values[0], values[2] * WidthInSigmas);

    public override (double Low, double High)[] Ranges(PeakLimits limits) =>
        [limits.Size, limits.Center, limits.Width(1 / WidthInSigmas)];

    protected override double[] ValuesFor(Outline outline) =>
        [outline.Height, outline.Center, outline.Width / WidthInSigmas];
}

internal sealed class LorentzianShape()
    : PeakShape(FitPeakShape.Lorentzian, FromLibrary("Lorentzian"), "height", "center", "gamma")
{
    public override Outline OutlineOf(double[] values) => new(values[1], values[0], 2 * values[2]);

    public override (double Low, double High)[] Ranges(PeakLimits limits) =>
        [limits.Size, limits.Center, limits.Width(0.5)];

    protected override double[] ValuesFor(Outline outline) => [outline.Height, outline.Center, outline.Width / 2];
}

internal sealed class VoigtShape()
    : PeakShape(FitPeakShape.Voigt, FromLibrary("Voigt"), "area", "center", "sigma", "gamma")
{
    // With equal Gaussian and Lorentzian widths, each is this part of the whole.
    private const double EqualPart = 0.6106;

    // At 0 the formula has a corner, and no slope to lead away from it.
    private const double LeastGamma = 1e-3;

    public override Outline OutlineOf(double[] values)
    {
        // Olivero and Longbothum (1977), good to 0.02 %.
        double gaussian = values[2] * WidthInSigmas;
        double lorentzian = 2 * values[3];
        double width = 0.5346 * lorentzian + Norms.Of(Math.Sqrt(0.2166) * lorentzian, gaussian);
        return new Outline(values[1], values[0] * ErrorFunctions.VoigtProfile(0, values[2], values[3]), width);
    }

    public override (double Low, double High)[] Ranges(PeakLimits limits) =>
        [
            limits.Size,
            limits.Center,
            limits.Width(EqualPart / WidthInSigmas),
            (LeastGamma * limits.LeastWidth, limits.MostWidth / 2),
        ];

    protected override double[] ValuesFor(Outline outline)
    {
        double sigma = EqualPart * outline.Width / WidthInSigmas;
        double gamma = EqualPart * outline.Width / 2;
        return [outline.Height / ErrorFunctions.VoigtProfile(0, sigma, gamma), outline.Center, sigma, gamma];
    }
}
