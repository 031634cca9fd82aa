#if NET
using System.ComponentModel;
using System.Management.Automation;

namespace PSCurveFit.Loader;

/// <summary>
/// Vector code cannot be precompiled for an unknown processor, so a first fit would mostly wait for the compiler. While
/// PowerShell goes on with the import, a spare core loads the module and rehearses a fit. PowerShell needs it public.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class HeadStart : IModuleAssemblyInitializer
{
    private static int hasBegun;

    public void OnImport()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Exchange(ref hasBegun, 1) == 0)
        {
            new Thread(RehearseQuietly) { IsBackground = true }.Start();
        }
    }

    private static void RehearseQuietly()
    {
        try
        {
            Rehearse();
        }
        catch (Exception)
        {
            // Here a failure would end the user's shell. The import or a real fit will meet it too, and report it.
        }
    }

    private static object? Rehearse()
    {
        string bin = Path.GetDirectoryName(Path.GetDirectoryName(typeof(HeadStart).Assembly.Location))!;
        Type rehearsal = ModuleAssemblies.Cmdlets(bin).GetType("PSCurveFit.Cmdlets.Infrastructure.Rehearsal")!;
        return rehearsal.GetMethod("Run")!.Invoke(null, null);
    }
}
#endif
