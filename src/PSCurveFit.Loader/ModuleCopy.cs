using System.Reflection;

namespace PSCurveFit.Loader;

/// <summary>
/// The assemblies of one bin folder, and the runspaces that have them imported. The .NET Framework's resolver hears the
/// requests of the whole process, so it is attached only while there is such a runspace.
/// </summary>
internal sealed class ModuleCopy(string binFolder)
{
#if NET
    private readonly PrivateContext loader = new(binFolder);
#else
    private readonly PrivateResolver loader = new(binFolder);
#endif
    private readonly HashSet<Guid> runspaces = [];

    /// <summary>The engine and the cmdlets.</summary>
    public Assembly[] Assemblies => field ??= [loader.LoadOwn("PSCurveFit"), loader.LoadOwn("PSCurveFit.Cmdlets")];

    public Assembly[] Acquire(Guid runspace)
    {
        Assembly[] assemblies = Assemblies;
#if !NET
        if (runspaces.Count == 0)
        {
            loader.Attach();
        }
#endif
        runspaces.Add(runspace);
        return assemblies;
    }

    public void Release(Guid runspace)
    {
        runspaces.Remove(runspace);
#if !NET
        if (runspaces.Count == 0)
        {
            loader.Detach();
        }
#endif
    }
}
