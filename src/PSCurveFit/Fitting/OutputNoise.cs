using PSCurveFit.Data;

namespace PSCurveFit.Fitting;

/// <summary>
/// A level of noise for each output: the root mean square of its residuals. Refitting until the levels settle maximises
/// the likelihood, which is then the product of the outputs' sums of squares (Box and Draper, 1965).
/// </summary>
internal static class OutputNoise
{
    // As a part of an output's values. Below it are the errors of the curve itself, and no noise.
    private const double LeastNoise = 1e-9;

    /// <summary>An output that the parameters can follow exactly would get all the weight.</summary>
    public static void Require(DataSet data, int parameters, bool alone)
    {
        if (alone && data.OutputColumns is not { Count: > 1 })
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"{data.Name}: {Setting.Weight} PerOutput needs several outputs that are fitted together, and there "
                    + $"is one. Give more columns in {Setting.Y}, with {Setting.Output} or with equations."
            );
        }
        if (PointsOfOutputs(data).Find(points => points.Length <= parameters) is { } few)
        {
            throw new FitException(
                Fault.TooFewPoints,
                $"{data.Name}: '{data.TitleAt(few[0])}' has {Words.Count(few.Length, "point")}, too few to show its "
                    + $"own noise beside {Words.Count(parameters, "parameter")}. Give its errors with {Setting.YError}."
            );
        }
    }

    /// <summary>Before there is a curve, the noise is taken to go with the size of the values.</summary>
    public static double[] FromValues(DataSet data) => FromResiduals(data, new double[data.Count]);

    public static double[] FromResiduals(DataSet data, double[] curve)
    {
        var errors = new double[data.Count];
        foreach (int[] points in PointsOfOutputs(data))
        {
            double residual = Norms.Of(Array.ConvertAll(points, point => data.Y[point] - curve[point]));
            double least = LeastNoise * Norms.Of(Array.ConvertAll(points, point => data.Y[point]));
            double level = Math.Max(residual, least) / Math.Sqrt(points.Length);
            Array.ForEach(points, point => errors[point] = level > 0 ? level : 1);
        }
        return errors;
    }

    private static List<int[]> PointsOfOutputs(DataSet data) =>
        [.. data.PointsByOutput().Select(points => points.ToArray())];
}
