using PSCurveFit.Data.Text;
using PSCurveFit.Expressions;

namespace PSCurveFit.Scripting;

/// <summary>A file that a script reads, and how it is packed, if it is.</summary>
internal sealed record InputFile(string Path, Packing? Packing = null)
{
    public const int MostBytes = ExpressionLimits.TextFileBytes;

    public string ReadText(CancellationToken cancellation) =>
        Packing is { } packing
            ? PackedFile.ReadText(Path, packing, MostBytes, cancellation)
            : TextFile.ReadAll(Path, MostBytes);

    public Stream Open(CancellationToken cancellation) =>
        Packing is { } packing ? PackedFile.Unpack(Path, packing, MostBytes, cancellation) : TextFile.Open(Path);
}
