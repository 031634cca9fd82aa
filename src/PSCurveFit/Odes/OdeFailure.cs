namespace PSCurveFit.Odes;

/// <summary>Why a solution ends before the time that was asked for.</summary>
internal enum OdeFailure
{
    None,
    UndefinedStart,
    UndefinedSlope,
    BlowUp,
    TooManySteps,
    Chatter,
}
