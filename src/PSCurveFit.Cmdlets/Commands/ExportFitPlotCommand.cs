using System.Management.Automation;
using PSCurveFit.Analysis;
using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Cmdlets.Output;
using PSCurveFit.Files;
using PSCurveFit.Plotting.Figures;
using PSCurveFit.Plotting.Pages;
using PSCurveFit.Plotting.Pictures;
using PSCurveFit.Plotting.Writers;

namespace PSCurveFit.Cmdlets.Commands;

/// <summary>Writes fits as one .svg, .png or .pdf figure, or as one self-contained .html page.</summary>
[Cmdlet(VerbsData.Export, "FitPlot", DefaultParameterSetName = "Path", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportFitPlotCommand : FileWritingCmdlet
{
    // What journals ask of a figure, in dots per inch.
    private const int PrintResolution = 300;

    // In pixels.
    private const int LeastSide = 300;
    private const int LongestSide = 10_000;

    private readonly List<FitResult> fits = [];
    private readonly PeakFits inputs = new();
    private FileFormat format;

    private enum FileFormat
    {
        Svg,
        Png,
        Pdf,
        Html,
    }

    /// <summary>
    /// Results of Invoke-Fit or Invoke-FitScript, also from a job or from Import-Clixml. The rows of a fit's peaks
    /// stand for that fit, once.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Makes the horizontal axis logarithmic. Points at 0 stand before a break in it.</summary>
    [Parameter]
    public SwitchParameter LogX { get; set; }

    /// <summary>Makes the vertical axis logarithmic.</summary>
    [Parameter]
    public SwitchParameter LogY { get; set; }

    /// <summary>A title for the figure or the page.</summary>
    [Parameter]
    public string? Title { get; set; }

    /// <summary>The title of the horizontal axis, also called -XLabel. The default is the column's name.</summary>
    [Parameter]
    [Alias("XLabel")]
    public string? XTitle { get; set; }

    /// <summary>The title of the vertical axis, also called -YLabel. The default is the column's name.</summary>
    [Parameter]
    [Alias("YLabel")]
    public string? YTitle { get; set; }

    /// <summary>The width of a plot in pixels of 1/96 inch. The default is 720, and 480 on a page.</summary>
    [Parameter]
    [Pixels]
    [ValidateRange(LeastSide, LongestSide)]
    public int Width { get; set; }

    /// <summary>The height of a plot in pixels of 1/96 inch. The default is 520, and 360 on a page.</summary>
    [Parameter]
    [Pixels]
    [ValidateRange(LeastSide, LongestSide)]
    public int Height { get; set; }

    /// <summary>The level of the curve's confidence band, as a fraction. The default is 0.95.</summary>
    [Parameter]
    [Alias("C", "Co")] // Scripts use these abbreviations, which -Component would make ambiguous.
    public double ConfidenceLevel { get; set; } = Confidence.DefaultLevel;

    /// <summary>Leaves out the model and its parameters under a figure.</summary>
    [Parameter]
    public SwitchParameter NoCaption { get; set; }

    /// <summary>Leaves out the panel of residuals.</summary>
    [Parameter]
    public SwitchParameter NoResidual { get; set; }

    /// <summary>
    /// Also draws each term of a model that is a sum, such as each peak and the background. It is on for the rows of
    /// peaks, unless given as -Component:$false.
    /// </summary>
    [Parameter]
    public SwitchParameter Component { get; set; }

    /// <summary>A name for each fit in a figure's legend. The default is what differs between them.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Legend { get; set; }

    /// <summary>
    /// A PNG's dots per inch, of which -Width and -Height count 96. The default is 96 if either is given, and else 300.
    /// </summary>
    [Parameter]
    [ValidateRange(48, 2400)]
    public int Resolution { get; set; }

    private bool IsPage => format == FileFormat.Html;

    private FigureStyle Style
    {
        get
        {
            FigureStyle usual = IsPage ? HtmlReport.CardStyle : new FigureStyle();
            return usual with
            {
                Width = Width > 0 ? Width : usual.Width,
                Height = Height > 0 ? Height : usual.Height,
                LogX = LogX,
                LogY = LogY,
                Level = ConfidenceLevel,
                Title = Title,
                XTitle = XTitle,
                YTitle = YTitle,
                Caption = !NoCaption,
                Residuals = !NoResidual,
                Components = WasGiven(nameof(Component)) ? Component : inputs.CameAsRows,
                IsOfPeaks = inputs.CameAsRows,
                Names = Legend,
            };
        }
    }

    private int DotsPerInch
    {
        get
        {
            int usual = Width > 0 || Height > 0 ? Picture.PixelsPerInch : PrintResolution;
            return Resolution > 0 ? Resolution : usual;
        }
    }

    private protected override void Begin()
    {
        Confidence.Checked(ConfidenceLevel);
        format = FormatOfDestination();
        if (format == FileFormat.Png)
        {
            RefuseIfTooManyPixels();
        }
        if (IsPage && Legend != null)
        {
            throw new FitException(
                Fault.InvalidArgument,
                "A page draws each fit apart, and so has no legend. Leave out -Legend, or write a figure."
            );
        }
    }

    private protected override void Process()
    {
        foreach (PSObject input in InputObject)
        {
            Try(input, () => fits.AddRange(inputs.Take(input) is { } fit ? [fit] : []));
        }
        if (fits.Count > (IsPage ? HtmlReport.MostFits : Figure.MostFits))
        {
            throw new FitException(
                Fault.LimitExceeded,
                IsPage
                    ? $"A page holds at most {Words.Count(HtmlReport.MostFits, "fit")}. "
                        + "Choose some with Where-Object, or write several pages."
                    : $"A figure holds at most {Words.Count(Figure.MostFits, "fit")}. "
                        + "Choose some with Where-Object, or write them all to an .html page."
            );
        }
    }

    private protected override void End()
    {
        fits.ForEach(ProtectDataOf);
        WriteFile("Export plot", () =>
        {
            if (fits.Count == 0)
            {
                throw new FitException(
                    Fault.InvalidResult,
                    $"There is no fit to draw, so {Destination} was left as it is."
                );
            }
            return RunInBackground<byte[]>(IsPage ? DrawPage : DrawFigure);
        });
    }

    private FileFormat FormatOfDestination() =>
        Destination.Substring(Math.Max(0, Destination.LastIndexOf('.'))).ToLowerInvariant() switch
        {
            ".svg" => FileFormat.Svg,
            ".png" => FileFormat.Png,
            ".pdf" => FileFormat.Pdf,
            ".html" or ".htm" => FileFormat.Html,
            _ => throw new FitException(
                Fault.InvalidArgument,
                $"Cannot tell what to write to {Destination}. "
                    + "End the name in .svg, .png or .pdf for one figure, or in .html for a page of many."
            ),
        };

    private void RefuseIfTooManyPixels()
    {
        long across = PngWriter.PixelsFor(Style.Width, DotsPerInch);
        long down = PngWriter.PixelsFor(Style.Height, DotsPerInch);
        if (across * down > PngWriter.MostPixels)
        {
            throw new FitException(
                Fault.LimitExceeded,
                $"{Destination} would be {across} by {down} pixels, and a PNG has at most "
                    + $"{Words.Count(PngWriter.MostPixels, "pixel")}. Lower -Width, -Height or -Resolution, or write "
                    + "a .pdf, which is sharp at any size."
            );
        }
    }

    private byte[] DrawPage()
    {
        void Progress(int done, int total) => ReportProgress("Drawing", done, total);
        return AtomicFile.Utf8.GetBytes(HtmlReport.Render(fits, Style, Warn, WorkersFor(0), Progress));
    }

    private byte[] DrawFigure()
    {
        if (Legend != null && Legend.Length != fits.Count)
        {
            throw new FitException(
                Fault.InvalidArgument,
                $"-Legend has {Words.Count(Legend.Length, "name")} for {Words.Count(fits.Count, "fit")}. "
                    + "Give one for each, in their order."
            );
        }
        var figure = Figure.Of(fits, Style, Cancellation);
        foreach (string warning in figure.Warnings)
        {
            Warn(warning);
        }
        if (format != FileFormat.Svg && FigureFont.WarningFor(figure.Picture) is string boxes)
        {
            Warn(boxes);
        }
        return format switch
        {
            FileFormat.Png => PngWriter.Write(figure.Picture, DotsPerInch, Cancellation),
            FileFormat.Pdf => PdfWriter.Write(figure.Picture, Cancellation),
            _ => AtomicFile.Utf8.GetBytes(SvgWriter.Write(figure.Picture)),
        };
    }

    /// <summary>Tells those who give inches or millimetres what the unit is, as PowerShell's errors do not.</summary>
    [AttributeUsage(AttributeTargets.Property)]
    private sealed class PixelsAttribute : ArgumentTransformationAttribute
    {
        public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
            LanguagePrimitives.TryConvertTo(inputData, out int pixels) && pixels is >= LeastSide and <= LongestSide
                ? pixels
                : throw new ArgumentTransformationMetadataException(
                    $"'{inputData}' is not a size from {LeastSide} to {LongestSide}. The unit is pixels of 1/96 inch: "
                        + "give 816 for 8.5 inches, or 321 for 85 mm."
                );
    }
}
