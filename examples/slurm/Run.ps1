#Requires -Modules PSCurveFit
<#
.SYNOPSIS
Spreads the files of a folder over a Slurm job array, waits, and merges the rows into results.csv.

.DESCRIPTION
The folders, pwsh and the module must be at the same paths on every node. Choose a partition or a time limit with sbatch's own
variables, such as SBATCH_PARTITION. With -Local the tasks run here, one after another, which tries a model out without a cluster.
The exit code is 1 if a file could not be fitted.
#>
param(
    [string] $Folder = "$PSScriptRoot/runs",
    [string] $Output = 'fits',
    [string] $Model = 'Gaussian + Linear',
    [ValidateRange(1, 1000)]
    [int] $TaskCount = 3,
    [switch] $Local
)

$ErrorActionPreference = 'Stop'

# The list is made once, so that all tasks agree on it while new files arrive.
$files = @(Get-ChildItem -LiteralPath $Folder -Filter *.csv -File | Sort-Object Name | ForEach-Object FullName)
if (-not $files) { throw "$Folder holds no .csv file." }
$TaskCount = [Math]::Min($TaskCount, $files.Count)
$Output = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Output)
$work = [IO.Directory]::CreateDirectory("$Output/job-$(New-Guid)").FullName
@{ Model = $Model; Files = $files; TaskCount = $TaskCount } | Export-Clixml -LiteralPath "$work/plan.xml"

$tasks = 0..($TaskCount - 1)
if ($Local) {
    $tasks | ForEach-Object { & "$PSScriptRoot/Task.ps1" $work $_ }
}
else {
    sbatch --wait --array "0-$($tasks[-1])" --job-name fits --chdir $work "$PSScriptRoot/task.sh" "$PSScriptRoot/Task.ps1" $work
}

$lost = @($tasks | Where-Object { -not (Test-Path -LiteralPath "$work/$_.done") })
if ($lost) { throw "These tasks did not finish: $($lost -join ', '). See the output in $work." }
$rows = @($tasks | ForEach-Object { Import-Clixml -LiteralPath "$work/$_.xml" })
$rows | Export-Csv -LiteralPath "$Output/results.csv" -NoTypeInformation

Write-Host "$($rows.Count) of $($files.Count) files fitted. The logs are in $work."
exit [int] ($rows.Count -lt $files.Count)
