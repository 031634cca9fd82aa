namespace PSCurveFit.Plotting.Axes;

/// <param name="Day">For a time of day, its date, if that is not the date of the tick before.</param>
internal readonly record struct AxisTick(double Value, string Label, string Day = "");
