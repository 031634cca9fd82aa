using PSCurveFit.Compilation;
using PSCurveFit.Solving;

namespace PSCurveFit.Tests.Compilation;

public class VoigtSlopeTests
{
    // As sigma goes to 0, the profile is L + sigma^2 L''/2, where L is the Lorentzian.
    [Theory]
    [InlineData(1e-3, 1e-4)]
    [InlineData(1e-4, 1e-6)]
    [InlineData(1e-5, 1e-4)]
    public void A_nearly_Lorentzian_line_has_the_slopes_of_its_limit(double sigma, double tolerance)
    {
        const double gamma = 0.5;
        double[] x = [0.1, 0.9, 3];
        Model model = Fits.Binder("VP(x - m, s, g)", Fits.Choices()).Bind(Fits.Points(x, x)).Model;
        double[][] slopes = model.Gradient().Evaluate([0, sigma, gamma], [x], x.Length);

        for (int i = 0; i < x.Length; i++)
        {
            double square = x[i] * x[i];
            double sum = square + gamma * gamma;
            double curvature = 2 * gamma * (3 * square - gamma * gamma) / (Math.PI * sum * sum * sum);
            Close.To(2 * gamma * x[i] / (Math.PI * sum * sum), slopes[0][i], tolerance);
            Close.To(sigma * curvature, slopes[1][i], tolerance);
            Close.To((square - gamma * gamma) / (Math.PI * sum * sum), slopes[2][i], tolerance);
        }
    }
}
