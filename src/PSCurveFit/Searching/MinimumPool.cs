namespace PSCurveFit.Searching;

/// <summary>The distinct minima that a search has found, the lowest first.</summary>
internal sealed class MinimumPool(ModelStructure structure)
{
    // Enough parents for variety, and few enough to polish them all at the end.
    private const int Capacity = 10;

    // Mirror images of one minimum must not crowd out the others.
    private const int MostOnOneLevel = 3;

    // Two quick polishes into one minimum end within twice their limit of each other, and within 5 % in each value.
    private const double SameLevel = 2e-4;
    private const double SamePlace = 0.05;

    private readonly List<Candidate> minima = [];

    public IReadOnlyList<Candidate> Minima => minima;

    public Candidate? Best => minima.Count > 0 ? minima[0] : null;

    public static bool AreLevel(Candidate? found, Candidate? known) =>
        found != null && known != null && Math.Abs(found.Objective - known.Objective) <= SameLevel * known.Objective;

    public static bool AreSame(ModelStructure structure, Candidate? found, Candidate known) =>
        AreLevel(found, known) && AreNear(structure, found!, known);

    public void Add(Candidate found)
    {
        bool IsSame(Candidate known) => AreSame(structure, found, known);
        if (minima.Find(IsSame) is { } twin && !(found.Objective < twin.Objective))
        {
            return;
        }
        minima.RemoveAll(IsSame);
        int place = minima.FindIndex(known => known.Objective > found.Objective);
        minima.Insert(place < 0 ? minima.Count : place, found);

        List<Candidate> level = minima.FindAll(known => AreLevel(found, known));
        if (level.Count > MostOnOneLevel)
        {
            minima.Remove(level[level.Count - 1]);
        }
        if (minima.Count > Capacity)
        {
            minima.RemoveAt(Capacity);
        }
    }

    private static bool AreNear(ModelStructure structure, Candidate found, Candidate known) =>
        Array.TrueForAll(structure.Nonlinear, j =>
            Math.Abs(found.Values[j] - known.Values[j]) <= SamePlace * Math.Abs(known.Values[j])
        );
}
