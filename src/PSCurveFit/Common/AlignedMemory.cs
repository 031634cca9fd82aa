using System.Runtime.InteropServices;

namespace PSCurveFit.Common;

/// <summary>Scratch space on a cache line's edge. A managed array can neither be aligned nor kept still.</summary>
internal sealed unsafe class AlignedMemory : IDisposable
{
    private const int CacheLine = 64;

    private IntPtr block;

    public AlignedMemory(int doubles)
    {
        block = Marshal.AllocHGlobal(new IntPtr(doubles * (long)sizeof(double) + CacheLine));
        Start = (double*)(((long)block + CacheLine - 1) & -CacheLine);
    }

    public double* Start { get; }

    public void Dispose()
    {
        Marshal.FreeHGlobal(block);
        block = IntPtr.Zero;
    }
}
