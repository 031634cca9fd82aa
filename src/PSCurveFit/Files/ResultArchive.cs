using System.Text;

namespace PSCurveFit.Files;

/// <summary>
/// A result as bytes, with its model and data, so that it survives a job, a remote session or Export-Clixml.
/// </summary>
internal static class ResultArchive
{
    private const int Version = 3;

    public static byte[] Pack(FitSummary fit)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var entry = new StringBuilder();
        DateTime? time = (fit as FitLogEntry)?.Time;
        LogFormat.Write(entry, fit.Facts, time ?? DateTimeOffset.Now);
        writer.Write(Version);
        writer.Write(entry.ToString());
        writer.Write(fit is FitResult);
        if (fit is FitResult result)
        {
            StateArchive.Write(writer, result.State);
        }
        writer.Write(Checksum(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    public static FitSummary Unpack(byte[] bytes)
    {
        try
        {
            int length = bytes.Length - sizeof(ulong);
            if (BitConverter.ToUInt64(bytes, length) != Checksum(bytes.AsSpan(0, length)))
            {
                throw new FormatException("The checksum does not match.");
            }
            using var reader = new BinaryReader(new MemoryStream(bytes));
            int version = reader.ReadInt32();
            if (version is < 1 or > Version)
            {
                throw new FitException(
                    Fault.InvalidResult,
                    "This result was saved by a later PSCurveFit. Update the module to read it."
                );
            }
            FitLogEntry entry = LogEntryReader.Read(reader.ReadString().TrimStart('\n').Split('\n'));
            return reader.ReadBoolean() ? new FitResult(entry.Facts, StateArchive.Read(reader, entry, version)) : entry;
        }
        catch (Exception failure) when (ShowsDamage(failure))
        {
            throw new FitException(Fault.InvalidResult, "This saved result is damaged. Fit the data again.", failure);
        }
    }

    private static bool ShowsDamage(Exception failure) =>
        failure is IOException or ArgumentException or IndexOutOfRangeException or FormatException or OverflowException;

    // 64-bit FNV-1a. Without it, a changed byte would be a changed number that looks right.
    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte next in bytes)
        {
            hash = unchecked((hash ^ next) * 0x100000001B3);
        }
        return hash;
    }
}
