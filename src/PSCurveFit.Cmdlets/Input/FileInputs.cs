using PSCurveFit.Cmdlets.Infrastructure;
using PSCurveFit.Data;
using PSCurveFit.Data.Selection;
using PSCurveFit.Fitting;

namespace PSCurveFit.Cmdlets.Input;

/// <summary>
/// Makes a reader for each file of a batch. Where columns are not chosen by name, every file is compared with the
/// first few, which are therefore kept back until they are all known, and are read once, by whoever needs them first.
/// </summary>
internal sealed class FileInputs(DataSource described)
{
    // Enough to fill the panel in spite of a few bad files at the start.
    private const int MostEarlyFiles = 4 * ColumnAgreement.PanelSize;

    private readonly DataSource source = described.ForBatch();
    private readonly bool compares = ColumnUse.MayVary(described.Request);
    private readonly List<ResolvedPath> waiting = [];
    private EarlyFile[]? firstFiles;
    private volatile ColumnAgreement? agreement;

    /// <summary>The readers that may start, given these further files.</summary>
    public List<(object? Target, Batch.Reader Read)> Add(List<ResolvedPath> files, bool areLast)
    {
        waiting.AddRange(files);
        bool needsPanel = compares && firstFiles == null;
        if (needsPanel && waiting.Count < ColumnAgreement.PanelSize && !areLast)
        {
            return [];
        }

        EarlyFile[] early = [];
        if (needsPanel && waiting.Count > 1)
        {
            early = [.. waiting.Take(MostEarlyFiles).Select(file => new EarlyFile(this, file))];
            firstFiles = early;
        }
        List<(object?, Batch.Reader)> readers =
        [
            .. waiting.Select((file, i) => ReaderOf(file, early.ElementAtOrDefault(i))),
        ];
        waiting.Clear();
        return readers;
    }

    private (object?, Batch.Reader) ReaderOf(ResolvedPath file, EarlyFile? early) =>
        (file.Path, (workers, notes) => ReadAndCompare(file, early, workers, notes));

    private List<DataSet> ReadAndCompare(ResolvedPath file, EarlyFile? early, Workers workers, List<string> notes)
    {
        FileData contents = early?.Take(workers) ?? Read(file, workers);
        notes.AddRange(contents.Notes);
        if (contents.Use == null)
        {
            return contents.Sets;
        }
        if (Agreement(workers).Check(contents.Use) is not { } warning)
        {
            return contents.Sets;
        }
        return WithRemark(contents.Sets, new Remark(WarningId.ColumnsDiffer, warning));
    }

    private static List<DataSet> WithRemark(List<DataSet> sets, Remark remark) =>
        sets.ConvertAll(set => set with { Remarks = [remark, .. set.Remarks] });

    private ColumnAgreement Agreement(Workers workers) =>
        agreement ??= new ColumnAgreement(firstFiles!.Select(other => other.Use(workers)).OfType<ColumnUse>());

    private FileData Read(ResolvedPath file, Workers workers) =>
        (file.Tables == null ? source : source.ForListed(file.Tables)).Select(
            file.Require(),
            workers,
            tellsUse: firstFiles != null
        );

    private sealed class EarlyFile(FileInputs owner, ResolvedPath file)
    {
        private readonly object gate = new();
        private FileData? contents;
        private FitException? error;

        /// <summary>Null if the file cannot be used.</summary>
        public ColumnUse? Use(Workers workers)
        {
            lock (gate)
            {
                ReadOnce(workers);
                return contents?.Use;
            }
        }

        /// <summary>Hands the data over, so that it does not stay in memory for the rest of the batch.</summary>
        public FileData Take(Workers workers)
        {
            lock (gate)
            {
                ReadOnce(workers);
                FileData taken = contents ?? throw error!;
                contents = taken with { Sets = [] };
                return taken;
            }
        }

        private void ReadOnce(Workers workers)
        {
            if (contents != null || error != null)
            {
                return;
            }
            try
            {
                contents = owner.Read(file, workers);
            }
            catch (FitException failure)
            {
                error = failure;
            }
        }
    }
}
