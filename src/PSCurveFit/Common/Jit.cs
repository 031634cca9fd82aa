using System.Runtime.CompilerServices;

namespace PSCurveFit.Common;

/// <summary>What the hot paths ask of the just-in-time compiler.</summary>
internal static class Jit
{
    /// <summary>
    /// AggressiveOptimization, which netstandard2.0 does not name. It compiles a method fully at its first call: a
    /// script is over before the runtime would get round to it.
    /// </summary>
    public const MethodImplOptions Optimized = (MethodImplOptions)512;

    /// <summary>
    /// Optimized, and never inlined. A long kernel would use up a short caller's budget for inlining, and then call
    /// its own helpers for every vector, at a fifth of the speed.
    /// </summary>
    public const MethodImplOptions Apart = Optimized | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
