BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The public surface' {
    It 'keeps all that was recorded, and may add to it' {
        $recorded = Get-Content -LiteralPath "$PSScriptRoot/PublicSurface.txt"
        $recorded.Count | Should -BeGreaterThan 300
        $present = [Collections.Generic.HashSet[string]] [string[]] (& "$PSScriptRoot/PublicSurface.ps1")
        $recorded | Where-Object { -not $present.Contains($_) } | Should -BeNullOrEmpty
    }
}
