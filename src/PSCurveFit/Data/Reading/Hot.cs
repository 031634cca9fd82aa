using System.Runtime.CompilerServices;

namespace PSCurveFit.Data.Reading;

internal static class Hot
{
    /// <summary>AggressiveOptimization, which netstandard2.0 does not name: a first call must not run unoptimized code.</summary>
#if NET
    public const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Optimized = 0;
#endif
}
