using System.Reflection;

namespace PSCurveFit.Loader;

/// <summary>
/// Loads the module's assemblies so that its dependencies neither see another module's copies nor hide them.
/// </summary>
public static class ModuleAssemblies
{
    private static readonly Dictionary<string, ModuleCopy> Copies = [];

    /// <summary>
    /// The engine and the cmdlets. Every import in a process gets the same ones, so that their types stay the same.
    /// </summary>
    public static Assembly[] Load(string binFolder) => Acquire(binFolder, Guid.Empty);

    /// <summary>As <see cref="Load"/>, for a runspace that will call <see cref="Release"/>.</summary>
    internal static Assembly[] Acquire(string binFolder, Guid runspace)
    {
        lock (Copies)
        {
            return CopyIn(binFolder).Acquire(runspace);
        }
    }

    /// <summary>The cmdlets, for no runspace.</summary>
    internal static Assembly Cmdlets(string binFolder)
    {
        lock (Copies)
        {
            return CopyIn(binFolder).Assemblies[1];
        }
    }

    internal static void Release(string binFolder, Guid runspace)
    {
        lock (Copies)
        {
            if (Copies.TryGetValue(Path.GetFullPath(binFolder), out ModuleCopy? copy))
            {
                copy.Release(runspace);
            }
        }
    }

    private static ModuleCopy CopyIn(string binFolder)
    {
        string folder = Path.GetFullPath(binFolder);
        return Copies.TryGetValue(folder, out ModuleCopy? copy) ? copy : Copies[folder] = new ModuleCopy(folder);
    }
}
