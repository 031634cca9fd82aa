# A case of shared/cases: its arguments for Invoke-Fit, and what is expected.
function Get-SharedCase($Name) {
    $folder = Get-Shared cases
    $all = Get-Content -LiteralPath "$folder/cases.json" -Raw | ConvertFrom-Json -AsHashtable
    $case = $all | Where-Object { $_.name -eq $Name }
    $case.arguments.LiteralPath = Join-Path $folder $case.arguments.LiteralPath
    $case.arguments, $case.expect
}

function Assert-CaseValue($Result, $Values) {
    $Result.Status | Should -Be Converged
    $Values.Keys | ForEach-Object { Assert-Close $Result.Parameters[$_].Value $Values[$_] 1e-5 }
}

function Assert-CaseResult($Result, $Expect) {
    Assert-CaseValue $Result $Expect.value
    $Expect.error.Keys | ForEach-Object { Assert-Close $Result.Parameters[$_].Error $Expect.error[$_] 1e-5 }
    Assert-Close $Result.FIT_WSSR $Expect.wssr 1e-8
    $Result.FIT_NDF, $Result.PointCount | Should -Be $Expect.ndf, $Expect.points
}
