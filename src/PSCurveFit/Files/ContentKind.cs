namespace PSCurveFit.Files;

internal enum ContentKind
{
    /// <summary>An empty file, or no plain file at all.</summary>
    Nothing,
    FitLog,

    /// <summary>Of a PowerShell session.</summary>
    Transcript,
    Parameters,
    Table,

    /// <summary>Clixml or JSON.</summary>
    Objects,

    /// <summary>SVG or HTML, for two.</summary>
    Markup,

    /// <summary>A PNG or a PDF that names us as its maker.</summary>
    Figure,

    /// <summary>Any other PNG or PDF.</summary>
    ForeignFigure,

    /// <summary>A workbook, a photograph or a document, for three.</summary>
    Binary,

    /// <summary>Any other text, and whatever cannot be read.</summary>
    Other,
}
