<#
.SYNOPSIS
Fits the files of a folder that are new or changed, and writes results.csv and report.html for all of them.

.DESCRIPTION
Each file's results are kept as soon as it is fitted, so a run that was interrupted loses nothing. A file that failed is tried again
on every run. The exit code is 0 if every file has a sound fit, 1 if some failed or have warnings, and 2 if the run itself failed.

cron:
    0 2 * * * /usr/bin/pwsh -NoProfile -NonInteractive -File /lab/Run.ps1 -Folder /lab/incoming -Output /lab/fits
Task Scheduler:
    schtasks /Create /TN Fits /SC DAILY /ST 02:00 /TR "pwsh -NoProfile -NonInteractive -File C:\lab\Run.ps1 -Folder C:\lab\incoming -Output C:\lab\fits"
#>
param(
    [string] $Folder = "$PSScriptRoot/incoming",
    [string] $Output = 'fits',
    [string] $Model = 'Gaussian + Linear',
    [string] $Filter = '*.csv'
)

$ErrorActionPreference = 'Stop'
trap { Write-Error $_ -ErrorAction Continue; exit 2 }

$Output = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Output)
$kept = [IO.Directory]::CreateDirectory("$Output/kept").FullName
$files = Get-ChildItem -LiteralPath $Folder -Filter $Filter -File | Sort-Object Name

# The system drops this lock when the process ends, however it ends. A second run meanwhile fails here.
$lock = [IO.File]::Open("$kept/lock", 'OpenOrCreate', 'ReadWrite', 'None')
try {
    $failures = 0
    $fits = @(foreach ($file in $files) {
            # Taken before the fit, so that a file which is still growing is fitted again next time.
            $stamp = "$Model|$($file.Length)|$($file.LastWriteTimeUtc.Ticks)"
            $path = "$kept/$($file.Name).xml"

            # Import-Clixml would leave a file that was cut off open, and so locked.
            $earlier = try { [Management.Automation.PSSerializer]::Deserialize([IO.File]::ReadAllText($path)) } catch { $null }
            if ($earlier -and $earlier[0] -ceq $stamp) {
                $earlier[1]
                continue
            }

            $fit = Invoke-Fit $Model -LiteralPath $file.FullName -LogPath "$Output/fit.log" -TimeoutSeconds 60 -ErrorAction Continue
            if (-not $fit) {
                $failures++
                continue
            }
            $stamp, $fit | Export-Clixml -LiteralPath $path
            $fit
        })

    if ($fits) {
        $fits | Export-Csv -LiteralPath "$Output/results.csv" -NoTypeInformation
        $fits | Select-Object -Last 1000 | Export-FitPlot -LiteralPath "$Output/report.html" -Title $Model
    }
    else {
        Remove-Item -LiteralPath "$Output/results.csv", "$Output/report.html" -ErrorAction Ignore
    }
}
finally {
    $lock.Dispose()
}

$doubtful = @($fits | Where-Object { -not $_.FIT_CONVERGED -or $_.Warning }).Count
Write-Host "$($fits.Count) fitted, $doubtful of them with warnings; $failures failed."
exit [int] ($failures + $doubtful -gt 0)
