using System.Runtime.ExceptionServices;

namespace PSCurveFit.Common;

/// <summary>
/// Runs jobs on several threads and hands their outcomes back in order. Only the first few jobs are ever started, so that memory does
/// not grow with those still waiting. A job may put further jobs right after itself.
/// </summary>
internal sealed class OrderedWork<T>(Workers workers) : IDisposable
    where T : class
{
    // Deeply nested formulas recurse, and the default stack of a new thread is small on some systems.
    private const int StackSize = 16 << 20;

    private readonly LinkedList<Job> jobs = [];
    private int threads, idleThreads;
    private bool closed;

    public delegate T Work(Workers workers, Action<IEnumerable<Work>> addAfter);

    public int Window => 8 * workers.Threads;

    /// <summary>Jobs whose outcomes have not been taken.</summary>
    public int Pending => jobs.Count;

    public int Total { get; private set; }

    public void Add(IEnumerable<Work> works) => Insert(null, works);

    /// <summary>The outcomes that are next in order, after waiting at most so long for the first. A job's exception is thrown here.</summary>
    public List<T> Take(int milliseconds)
    {
        List<T> ready = [];
        lock (jobs)
        {
            if (jobs.First is { Value.IsDone: false } && milliseconds > 0)
            {
                Monitor.Wait(jobs, milliseconds);
            }
            while (jobs.First is { Value: { IsDone: true } job } && (job.Failure == null || ready.Count == 0))
            {
                jobs.RemoveFirst();
                job.Failure?.Throw();
                ready.AddRange(job.Outcome == null ? [] : [job.Outcome]);
            }
            if (idleThreads > 0 && ready.Count > 0)
            {
                Monitor.PulseAll(jobs);
            }
        }
        return ready;
    }

    /// <summary>Forgets the jobs that have not begun, and returns their number.</summary>
    public int DropWaiting()
    {
        lock (jobs)
        {
            List<Job> begun = [.. jobs.Where(job => job.IsStarted)];
            int dropped = jobs.Count - begun.Count;
            jobs.Clear();
            begun.ForEach(job => jobs.AddLast(job));
            return dropped;
        }
    }

    public void Dispose()
    {
        lock (jobs)
        {
            closed = true;
            Monitor.PulseAll(jobs);
        }
    }

    private void Insert(Job? after, IEnumerable<Work> works)
    {
        lock (jobs)
        {
            LinkedListNode<Job>? place = after == null ? jobs.Last : jobs.Find(after);
            foreach (Work work in works)
            {
                place = place == null ? jobs.AddLast(new Job(work)) : jobs.AddAfter(place, new Job(work));
                Total++;
            }
            for (; threads < Math.Min(workers.Threads, jobs.Count); threads++)
            {
                new Thread(Serve, StackSize) { IsBackground = true }.Start();
            }
            Monitor.PulseAll(jobs);
        }
    }

    private void Serve()
    {
        while (Next(out int share) is { } job)
        {
            try
            {
                job.Outcome = job.Work(workers with { Threads = share }, more => Insert(job, more));
            }
            catch (OperationCanceledException)
            {
                // Whoever cancelled has no use for the outcome.
            }
            catch (Exception failure)
            {
                job.Failure = ExceptionDispatchInfo.Capture(failure);
            }
            lock (jobs)
            {
                job.IsDone = true;
                if (job == jobs.First?.Value)
                {
                    Monitor.PulseAll(jobs);
                }
            }
        }
    }

    /// <summary>With fewer jobs than threads, each gets a share of the spare ones.</summary>
    private Job? Next(out int share)
    {
        lock (jobs)
        {
            while (!closed)
            {
                LinkedListNode<Job>? node = workers.Cancellation.IsCancellationRequested ? null : jobs.First;
                for (int seen = 0; node != null && seen < Window; seen++, node = node.Next)
                {
                    if (!node.Value.IsStarted)
                    {
                        node.Value.IsStarted = true;
                        share = Math.Max(1, workers.Threads / jobs.Count);
                        return node.Value;
                    }
                }
                idleThreads++;
                Monitor.Wait(jobs);
                idleThreads--;
            }
        }
        share = 0;
        return null;
    }

    private sealed class Job(Work work)
    {
        public Work Work { get; } = work;

        public bool IsStarted { get; set; }

        public bool IsDone { get; set; }

        public T? Outcome { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
