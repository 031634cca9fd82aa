namespace PSCurveFit.Cmdlets.Wording;

/// <summary>Remedies and settings in gnuplot's words, for those that a script can meet.</summary>
internal static class ScriptPhrases
{
    public static Phrasebook Book { get; } =
        new(
            new()
            {
                [Remedy.GiveStartsApart] = "Starts are assigned before the fit.",
                [Remedy.ResumeFromResult] = "run the fit again from these values",
                [Remedy.ChooseByStart] = "Choose between them by the values that the parameters start from.",
                [Remedy.HoldParameter] = "by leaving it out of 'via'",
                [Remedy.HoldSomeParameters] = "name fewer parameters after 'via'",
                [Remedy.KeepPositive] = "start the parameter at a positive value",
                [Remedy.SearchEverywhere] = "Invoke-FitScript -Search Always",
                [Remedy.ShareParameters] = "use Invoke-Fit -Shared",
                [Remedy.UseRobustLoss] = "leave it out with 'every' or a range",
                [Remedy.UseCountingLoss] = "fit counts with Invoke-Fit -Loss Poisson",
                [Remedy.CountFromFirstTime] = "by subtracting one in 'using'",
                [Remedy.LeavePointsOut] = "leave such points out with a range, as in fit [1:*]",
                [Remedy.RangeOnData] = "",
                [Remedy.LookAtResiduals] = "Pipe the result to Show-Fit to see them",
                [Remedy.DrawResult] =
                    "pipe it to Show-Fit or Export-FitPlot. For the script's own figures, add -DrawingPath draw.gp and "
                    + "run 'gnuplot draw.gp'",
                [Remedy.CheckChosenColumns] = "Check the columns after 'using', and the separator.",
                [Remedy.ChooseColumns] =
                    "Choose columns with 'using', or describe the text with 'set datafile separator'.",
                [Remedy.CheckColumnsAndFormats] =
                    "Check 'using', 'set datafile separator', 'set decimalsign' and 'set timefmt'.",
                [Remedy.ListTables] = "",
                [Remedy.CheckAxes] = "Check the columns after 'using'.",
                [Remedy.ChooseTwoInputs] = "Give 'using' a column for it",
                [Remedy.NameEncoding] = ", or read a packed file as in '< zcat run.gz'",
                [Remedy.ChooseLog] = "Choose another with 'set fit logfile', or 'set fit nolog'.",
                [Remedy.ReplaceReadOnly] = "Make it writable, or choose another name.",
                [Remedy.TransformY] = "as in using 1:(log($2))",
                [Remedy.ReadColumnsInChoice] = "'using'",
                [Remedy.QuoteForVariables] = "Define it before the fit.",
                [Remedy.GiveFileItself] = "Check 'set datafile separator'.",
                [Remedy.UseRowNumber] = "column 0",
                [Remedy.FitWithoutErrors] = "'unitweights'",
                [Setting.X] = "'using'",
                [Setting.Y] = "'using'",
                [Setting.Dummy] = "'set dummy'",
                [Setting.MissingValue] = "'set datafile missing'",
                [Setting.Via] = "'via'",
            },
            CmdletPhrases.Book
        );
}
