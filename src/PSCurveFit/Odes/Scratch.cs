namespace PSCurveFit.Odes;

/// <summary>Hands out aligned arrays of zeros, and gives them all back at once.</summary>
internal sealed unsafe class Scratch : IDisposable
{
    // In doubles. One page serves a small system whole.
    private const int PageSize = 2048;

    private readonly List<AlignedMemory> pages = [];
    private double* next;
    private int left;

    public double* Take(int doubles)
    {
        int size = StateLayout.Padded(doubles);
        if (size > left)
        {
            left = Math.Max(size, PageSize);
            pages.Add(new AlignedMemory(left));
            next = pages[pages.Count - 1].Start;
        }
        double* taken = next;
        new Span<double>(taken, size).Clear();
        next += size;
        left -= size;
        return taken;
    }

    public void Dispose() => pages.ForEach(page => page.Dispose());
}
