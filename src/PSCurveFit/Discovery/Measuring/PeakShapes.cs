using PSCurveFit.Compilation;
using PSCurveFit.Data;
using PSCurveFit.Fitting;
using PSCurveFit.Models;

namespace PSCurveFit.Discovery.Measuring;

/// <summary>
/// Names a peak after the library's model that draws the same curve, however it was written. Only the name rests on
/// this table.
/// </summary>
internal sealed class PeakShapes(CancellationToken cancellation)
{
    public const string Unnamed = "Other";

    // As a share of the height. Two shapes that agree so well are one for every purpose.
    private const double SameCurve = 1e-7;

    // Each side is sampled out to five of its half widths.
    private const int StepsInHalfWidth = 4;
    private const int StepsOnSide = 20;

    // A model is tried only on a term that has its operations. Those that hold another as a special case come first, so
    // that a Voigt peak keeps its name when one of its widths is 0.
    private static readonly Shape[] Shapes =
    [
        new("SkewedVoigt", "faddeeva", "erfc"),
        new("Voigt", "faddeeva"),
        new("ExponentialGaussian", "erfc") { Name = "Tailed" },
        new("ExponentialGaussian", "erfc") { Name = "Tailed", Axis = Axis.Mirrored },
        new("SkewedGaussian", "erfc"),
        new("Doniach", "atan", "cos"),
        new("Pearson4", "atan", "power"),
        new("LogNormal", "log") { Axis = Axis.FromZero },
        new("PseudoVoigt", "exp", "divide"),
        new("Pearson7", "power"),
        new("Gaussian"),
        new("Lorentzian"),
        new("SplitLorentzian", "select", "divide"),
        // A fixed whole exponent leaves only products.
        new("Pearson7", "divide"),
    ];

    private readonly Dictionary<string, Fitter> fitters = [];

    private enum Axis
    {
        FromTop,
        Mirrored,
        FromZero,
    }

    /// <param name="peak">The peak to name.</param>
    /// <param name="parameters">The names of the parameters that it may have.</param>
    public string NameOf(PeakOutline peak, IEnumerable<string> parameters)
    {
        HashSet<string> operations = [.. peak.Curve.Graph.Operations.Select(KindOf)];
        Shape? shape = Array.Find(Shapes, shape => operations.IsSupersetOf(shape.Operations) && Draws(shape, peak));

        // The library has three names for a power of a Lorentzian.
        bool Has(string name) => parameters.Any(parameter => parameter.StartsWith(name, StringComparison.Ordinal));
        return shape?.Name switch
        {
            "Pearson7" when Has("beta") => "Moffat",
            "Pearson7" when Has("nu") => "StudentT",
            var name => name ?? Unnamed,
        };
    }

    private static string KindOf(Node operation) =>
        operation.Op switch
        {
            Op.Divide => "divide",
            Op.Select or Op.Less or Op.LessOrEqual => "select",
            Op.Call or Op.ComplexCall => operation.Builtin.Name switch
            {
                "erf" or "erfcx" or "_experfc" or "norm" => "erfc",
                "VP" or "voigt" => "faddeeva",
                "log10" or "log2" => "log",
                "_power" => operation.Operands[0].VariesByPoint ? "power" : "exp",
                var name => name,
            },
            _ => "",
        };

    private static DataSet Profile(PeakOutline peak, Axis axis)
    {
        double PlaceAt(int step) =>
            peak.Top + (step < 0 ? peak.Top - peak.Left : peak.Right - peak.Top) * step / StepsInHalfWidth;
        double OnAxis(double place) =>
            axis switch
            {
                Axis.FromZero => (peak.Curve.Origin + place) / peak.Center,
                Axis.Mirrored => (peak.Top - place) / peak.Width,
                _ => (place - peak.Top) / peak.Width,
            };

        double[] places = [.. Enumerable.Range(-StepsOnSide, 2 * StepsOnSide + 1).Select(PlaceAt)];
        var profile = new DataSet
        {
            Count = places.Length,
            Inputs = [Array.ConvertAll(places, OnAxis)],
            Y = Array.ConvertAll(peak.Curve.At(places), value => value / peak.Height),
        };
        return profile.Part(point => !double.IsFinite(profile.Y[point])).Kept;
    }

    private bool Draws(Shape shape, PeakOutline peak)
    {
        try
        {
            FitResult fit = FitterOf(shape.Model).Fit(Profile(peak, shape.Axis), new Workers(1, cancellation));
            cancellation.ThrowIfCancellationRequested();
            return fit.FIT_STDFIT < SameCurve;
        }
        catch (FitException)
        {
            return false;
        }
    }

    private Fitter FitterOf(string model)
    {
        if (!fitters.TryGetValue(model, out Fitter? fitter))
        {
            var choices = new ParameterChoices();
            var binder = new ModelBinder(ModelSource.Parse(new ModelText(model), ref choices), choices, _ => null);
            fitters[model] = fitter = new Fitter(binder, new FitSettings());
        }
        return fitter;
    }

    private sealed record Shape(string Model, params string[] Operations)
    {
        public string Name { get; init; } = Model;

        public Axis Axis { get; init; }
    }
}
