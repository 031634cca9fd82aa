namespace PSCurveFit.Tests.Discovery;

internal enum LabBaseline
{
    /// <summary>A line, a parabola, a cubic or an exponential.</summary>
    Plain,
    Wave,
    Hump,
    Root,
}

internal enum LabNoise
{
    White,
    Counting,
    Proportional,
    Autoregressive,
    Smoothed,
    Pink,
    HeavyTailed,
}

/// <summary>
/// A kind of spectrum. Heights are in units of the baseline's noise, and a third of the neighbours are within two mean
/// widths, down to one.
/// </summary>
internal sealed record SpectrumFamily(string Name, LabProfile[] Profiles)
{
    private static readonly LabProfile[] Own =
    [
        LabProfile.Gaussian,
        LabProfile.Lorentzian,
        LabProfile.Voigt,
        LabProfile.Tailed,
    ];

    public static readonly SpectrumFamily[] Tuned =
    [
        new("Mixed shapes", Own),
        new("Gaussians, all weak", [LabProfile.Gaussian]) { MostHeight = 40 },
        new("Tall", Own) { MostHeight = 1000 },
        new("Lorentzians on a wave", [LabProfile.Lorentzian]) { Baseline = LabBaseline.Wave },
        new("Dips", Own) { DipShare = 1 },
        new("Counting noise", Own) { Noise = LabNoise.Counting },
        new("Correlated noise", Own) { Noise = LabNoise.Autoregressive },
        new(
            "Other shapes",
            [LabProfile.PseudoVoigt, LabProfile.Pearson, LabProfile.SplitGaussian, LabProfile.SkewNormal]
        )
        {
            MostHeight = 500,
        },
    ];

    public static readonly SpectrumFamily[] Untuned =
    [
        new("On a broad hump", Own) { Baseline = LabBaseline.Hump },
        new("On a root", [LabProfile.Gaussian, LabProfile.Tailed]) { Baseline = LabBaseline.Root },
        new("Unlike widths", Own) { WidthSpread = 2.2 },
        new("Peaks and dips", Own) { DipShare = 0.3 },
        new("Uneven steps", Own) { IsUneven = true },
        new("Proportional noise", Own) { Noise = LabNoise.Proportional },
        new("Smoothed noise", Own) { Noise = LabNoise.Smoothed },
        new("Pink noise", Own) { Noise = LabNoise.Pink },
        new("Heavy-tailed noise", Own) { Noise = LabNoise.HeavyTailed },
        new(
            "Yet other shapes",
            [
                LabProfile.Sech,
                LabProfile.LogNormal,
                LabProfile.Gumbel,
                LabProfile.FlatTopped,
                LabProfile.SplitLorentzian,
            ]
        )
        {
            MostHeight = 500,
        },
    ];

    public double MostHeight { get; init; } = 200;

    public double DipShare { get; init; }

    public LabNoise Noise { get; init; }

    public LabBaseline Baseline { get; init; }

    /// <summary>The factor by which a width may differ from the usual one, either way.</summary>
    public double WidthSpread { get; init; } = 1.4;

    public bool IsUneven { get; init; }
}
