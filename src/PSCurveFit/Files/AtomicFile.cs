using System.Text;

namespace PSCurveFit.Files;

internal static class AtomicFile
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes beside the old file and then swaps the new one in, so that a failure leaves the old one whole.</summary>
    public static void Write(string path, string text, bool overrideReadOnly = false)
    {
        string? temporary = null;
        try
        {
            path = Resolved(path);
            var old = new FileInfo(path);
            if (old is { Exists: true, IsReadOnly: true } && !overrideReadOnly)
            {
                throw new FitException(Fault.WriteFailed, $"{path} is read-only. Use -Force to replace it.");
            }
            temporary = Path.Combine(old.DirectoryName!, $".{Guid.NewGuid():N}.tmp");
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                byte[] bytes = Utf8.GetBytes(text);
                file.Write(bytes, 0, bytes.Length);
                file.Flush(flushToDisk: true);
            }
            Swap(temporary, old);
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            string cause = failure is DirectoryNotFoundException ? "its folder does not exist." : Directory.Exists(path) ? "it is a folder." : failure.Message.Replace(temporary ?? path, path);
            throw new FitException(Fault.WriteFailed, $"Cannot write {path}: {cause} Nothing was changed; choose another path.", failure);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary!);
            }
        }
    }

    public static bool IsFileFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException or System.Security.SecurityException;

    // Swapping would replace a link itself, and not the file that it stands for.
    private static string Resolved(string path) =>
#if NET
        new FileInfo(path).LinkTarget == null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
#else
        path;
#endif

    private static void Swap(string temporary, FileInfo old)
    {
        if (!old.Exists)
        {
            File.Move(temporary, old.FullName);
            return;
        }
#if NET
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(temporary, old.UnixFileMode);
        }
#endif
        if (old.IsReadOnly)
        {
            old.IsReadOnly = false;
        }
        File.Replace(temporary, old.FullName, destinationBackupFileName: null);
    }
}
