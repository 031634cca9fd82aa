@{
    RootModule             = 'PSCurveFit.psm1'
    ModuleVersion          = '1.0.0'
    GUID                   = '6d1f5c0e-3b7a-4e52-9a41-c8f27d90b6e3'
    Author                 = 'The PSCurveFit contributors'
    CompanyName            = 'The PSCurveFit contributors'
    Copyright              = '(c) 2026 The PSCurveFit contributors. MIT licence.'
    Description            = 'Nonlinear curve fitting: any formula, no starting values, on lab files as they come. Runs gnuplot fit scripts.'
    PowerShellVersion      = '5.1'
    CompatiblePSEditions   = 'Core', 'Desktop'
    DotNetFrameworkVersion = '4.7.2'
    FormatsToProcess       = 'PSCurveFit.Format.ps1xml'
    CmdletsToExport        = @(
        'Add-FitValue', 'Compare-Fit', 'Export-FitPlot', 'Find-FitModel', 'Find-FitPeak', 'Get-FitCalibration', 'Get-FitInterval',
        'Get-FitLog', 'Get-FitModel', 'Get-FitPeak', 'Get-FitResidual', 'Get-FitTable', 'Get-FitValue', 'Import-FitData',
        'Import-FitParameter', 'Invoke-Fit', 'Invoke-FitScript', 'Save-FitParameter', 'Show-Fit', 'Test-Fit'
    )
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()
    PrivateData            = @{
        PSData = @{
            Tags                     = @(
                'CurveFitting', 'Regression', 'LeastSquares', 'Statistics', 'gnuplot'
                'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS'
            )
            LicenseUri               = 'https://opensource.org/license/mit'
            RequireLicenseAcceptance = $false
            ReleaseNotes             = 'Fits typed formulas and library models to data files, piped rows and gnuplot scripts. Get-Help Invoke-Fit -Examples shows how. Tested on Linux, and under Wine; not yet on real Windows or macOS.'
        }
    }
}
