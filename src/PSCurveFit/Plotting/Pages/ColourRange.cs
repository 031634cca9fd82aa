namespace PSCurveFit.Plotting.Pages;

/// <summary>One quantity of one well's fit.</summary>
internal readonly record struct WellValue(FitResult Fit, double Value, double Error = 0);

/// <summary>The values that a plate map's colours span. Both ends are NaN if no fit that converged has one.</summary>
internal readonly record struct ColourRange(double Low, double High)
{
    // A value is determined if it lies this many standard errors from 0.
    private const double LeastErrors = 2;

    // A value is outlying if it is this many times the usual size, unless it lies the second number of errors from 0:
    // the one hit among the blanks of a screen must stay on the scale.
    private const double OutlyingFactor = 30;
    private const double ErrorsOfHit = 10;

    // The usual size is one that this share of the values do not exceed. Of undetermined ones, more may be wild.
    private const double UsualShare = 0.9;
    private const double UsualShareOfUndetermined = 0.5;

    // How closely a parameter must match the level of a flat well.
    private const double LevelTolerance = 1e-6;

    /// <summary>A warning alone keeps no well off the scale, since on a real plate nearly all may have one.</summary>
    public static ColourRange Of(IEnumerable<WellValue> wells)
    {
        List<WellValue> converged = [.. wells.Where(well => well.Fit.FIT_CONVERGED && double.IsFinite(well.Value))];
        ColourRange core = Around(converged.Where(IsDetermined), UsualShare);
        if (!(core.High > core.Low))
        {
            return Around(converged, UsualShareOfUndetermined);
        }

        // A value near 0 is known well enough if its error is small on this scale.
        bool IsPrecise(WellValue well) => !IsFlat(well.Fit) && LeastErrors * well.Error <= core.High - core.Low;
        return Around(converged.Where(well => IsDetermined(well) || IsPrecise(well)), UsualShare);
    }

    private static bool IsFlat(FitResult fit)
    {
        double[] y = fit.State.Data.Y;
        return y.Take(fit.State.Data.Count).All(value => value == y[0]);
    }

    private static bool IsDetermined(WellValue well)
    {
        // Readings that never change leave no errors. They give a level, or a slope of 0, but no midpoint or rate.
        if (IsFlat(well.Fit))
        {
            double level = Math.Abs(well.Fit.State.Data.Y[0]);
            double size = Math.Abs(well.Value);
            return Math.Min(size, Math.Abs(size - level)) <= LevelTolerance * level;
        }
        return !HtmlReport.IsDoubtful(well.Fit) || LeastErrors * well.Error <= Math.Abs(well.Value);
    }

    private static ColourRange Around(IEnumerable<WellValue> wells, double usualShare)
    {
        WellValue[] all = [.. wells];
        double[] sizes = [.. all.Select(well => Math.Abs(well.Value)).Where(size => size > 0).OrderBy(size => size)];
        double usual = sizes.ElementAtOrDefault((int)Math.Ceiling(usualShare * (sizes.Length - 1)));
        bool Belongs(WellValue well) =>
            Math.Abs(well.Value) <= OutlyingFactor * usual
            || (well.Error > 0 && ErrorsOfHit * well.Error <= Math.Abs(well.Value) && !IsFlat(well.Fit));
        double[] kept = [.. all.Where(Belongs).Select(well => well.Value)];
        return kept.Length == 0 ? new(double.NaN, double.NaN) : new(kept.Min(), kept.Max());
    }
}
