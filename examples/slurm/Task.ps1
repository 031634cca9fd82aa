# Fits one task's share of the files. The shares are consecutive, so that their rows merge in order.
param([string] $Work, [int] $Task)

$ErrorActionPreference = 'Stop'
$plan = Import-Clixml -LiteralPath "$Work/plan.xml"
$first, $next = $Task, ($Task + 1) | ForEach-Object { [int] [Math]::Floor($_ * $plan.Files.Count / $plan.TaskCount) }

# Each task has its own log, as file locks may not hold across nodes.
Invoke-Fit $plan.Model -LiteralPath $plan.Files[$first..($next - 1)] -LogPath "$Work/$Task.log" -TimeoutSeconds 60 -ErrorAction Continue |
    Export-Clixml -LiteralPath "$Work/$Task.xml"
Set-Content -LiteralPath "$Work/$Task.done" ''
