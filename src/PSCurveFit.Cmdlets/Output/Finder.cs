using PSCurveFit.Discovery;

namespace PSCurveFit.Cmdlets.Output;

/// <summary>What a cmdlet searches for in each set, and how it emits what was found.</summary>
internal sealed record Finder(string Activity, SetSearch<Finding> Search, Action<Finding, bool> Emit)
{
    /// <param name="activity">The title of the progress bar.</param>
    /// <param name="search">Runs on other threads.</param>
    /// <param name="emit">
    /// Runs on the pipeline's thread, once the results are logged and the finding's remarks written, and is told
    /// whether the batch has other sets. The results' own warnings are left to it.
    /// </param>
    public static Finder Of<T>(string activity, SetSearch<T> search, Action<T, bool> emit)
        where T : Finding => new(activity, search, (found, oneOfMany) => emit((T)found, oneOfMany));
}
