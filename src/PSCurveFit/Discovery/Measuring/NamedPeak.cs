namespace PSCurveFit.Discovery.Measuring;

/// <summary>A term of a fit's model that is known to be a peak, and roughly where it lies.</summary>
/// <param name="Term">Its text, in the model's own names and with its sign.</param>
internal sealed record NamedPeak(string Shape, string Term, double NearCenter, double NearWidth);
