using System.Text;

namespace PSCurveFit.Files;

/// <summary>Writes a file whole or not at all.</summary>
internal static class AtomicFile
{
    public static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void Write(
        string path,
        string text,
        bool overrideReadOnly = false,
        FileSwap? swap = null,
        CancellationToken cancellation = default
    ) => Write(path, Utf8.GetBytes(text), overrideReadOnly, swap, cancellation);

    /// <summary>
    /// Writes beside the old file and then swaps the new one in, so that a failure leaves the old one whole. A pipe or
    /// a device is written to, and stays what it is. A swap that is given takes the place of the system's.
    /// </summary>
    public static void Write(
        string path,
        byte[] bytes,
        bool overrideReadOnly = false,
        FileSwap? swap = null,
        CancellationToken cancellation = default
    )
    {
        FileStatus status = FileStatus.Of(path);
        if (status.IsStream || status.Kind is FileKind.Folder or FileKind.Disk)
        {
            Send(path, bytes, cancellation);
            return;
        }
        string? temporary = null;
        try
        {
            path = Resolved(path);
            var old = new FileInfo(path);
            if (old is { Exists: true, IsReadOnly: true } && !overrideReadOnly)
            {
                throw new FitException(Fault.WriteFailed, $"{path} is read-only. {Remedy.ReplaceReadOnly}");
            }
            temporary = Path.Combine(old.DirectoryName!, $".{Guid.NewGuid():N}.tmp");
            WriteToDisk(temporary, bytes);
            PutInPlace(temporary, old, swap, cancellation);
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            DeleteIfPossible(temporary);
            string cause =
                failure is DirectoryNotFoundException
                    ? "its folder does not exist."
                    : failure.Message.Replace(temporary ?? path, path);
            string wayOut = Appender.IsHeld(failure) ? "close the program that has it open" : "choose another path";
            throw new FitException(
                Fault.WriteFailed,
                $"Cannot write {path}: {cause} Nothing was changed; {wayOut}.",
                failure
            );
        }
    }

    public static bool IsFileFailure(Exception failure) =>
        failure
            is IOException
                or UnauthorizedAccessException
                or NotSupportedException
                or ArgumentException
                or System.Security.SecurityException;

    /// <summary>For our own leftovers, which are not worth hiding the outcome of the write for.</summary>
    public static void DeleteIfPossible(string? path)
    {
        try
        {
            if (File.Exists(path))
            {
                File.Delete(path!);
            }
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            // The file stays behind.
        }
    }

    private static void Send(string path, byte[] bytes, CancellationToken cancellation)
    {
        try
        {
            using Appender stream = Appender.Open(path, cancellation);
            stream.Write(bytes, bytes.Length);
        }
        catch (Exception failure) when (IsFileFailure(failure))
        {
            throw new FitException(
                Fault.WriteFailed,
                $"Cannot write {path}: {failure.Message} Choose another path.",
                failure
            );
        }
    }

    // Swapping would replace a link itself, and not the file that it stands for.
    private static string Resolved(string path) =>
#if NET
        new FileInfo(path).LinkTarget == null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
#else
        path;
#endif

    private static void WriteToDisk(string path, byte[] bytes)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        file.Write(bytes, 0, bytes.Length);
        file.Flush(flushToDisk: true);
    }

    private static void PutInPlace(string temporary, FileInfo old, FileSwap? swap, CancellationToken cancellation)
    {
        if (!old.Exists)
        {
            File.Move(temporary, old.FullName);
            return;
        }
#if NET
        if (swap == null && !OperatingSystem.IsWindows())
        {
            // Renaming is one step here, and neither a reader nor a read-only file hinders it.
            File.SetUnixFileMode(temporary, old.UnixFileMode);
            File.Replace(temporary, old.FullName, destinationBackupFileName: null);
            return;
        }
#endif
        (swap ?? new FileSwap()).Run(temporary, old.FullName, cancellation);
    }
}
