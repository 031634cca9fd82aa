using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace PSCurveFit.Common;

/// <summary>
/// Runs jobs on several threads and hands their outcomes back in order. Only the first few jobs are ever started, so
/// that memory does not grow with those still waiting. A job may put further jobs right after itself.
/// </summary>
internal sealed class OrderedWork<T>(Workers workers) : IDisposable
    where T : class
{
    // Deeply nested formulas recurse, and the default stack of a new thread is small on some systems.
    private const int StackSize = 16 << 20;

    // Jobs for each thread that may run ahead. A slow job may hold a large file; a quick one has a small outcome.
    private const int SlowWindow = 4;
    private const int QuickWindow = 128;
    private const int SlowJobMilliseconds = 20;

    // Waking the taker for each quick job would cost more than the job. It wakes by its own clock too.
    private const int QuickJobsPerWaking = 64;

    /// <summary>The jobs whose outcomes have not been taken, in order. It is also the lock for all the state.</summary>
    private readonly LinkedList<Job> jobs = [];

    /// <summary>No job before this one is waiting. If it is null, the search for one starts from the first.</summary>
    private LinkedListNode<Job>? lastStarted;
    private int threads;
    private int idleThreads;

    // These two count only what is still in the list.
    private int startedJobs;
    private int slowOutcomes;

    private int quickJobsSinceWaking;
    private bool isClosed;
    private bool jobsAreQuick;

    public delegate T Work(Workers workers, Action<IEnumerable<Work>> addAfter);

    /// <summary>How many jobs may run ahead.</summary>
    public int Window => (jobsAreQuick ? QuickWindow : SlowWindow) * workers.Threads;

    /// <summary>Jobs whose outcomes have not been taken.</summary>
    public int Pending => jobs.Count;

    public int Total { get; private set; }

    public void Add(IEnumerable<Work> works) => Insert(null, works);

    /// <summary>
    /// The outcomes that are next in order, after waiting at most so long for the first. A job's exception is thrown
    /// here.
    /// </summary>
    public List<T> Take(int milliseconds)
    {
        List<T> ready = [];
        lock (jobs)
        {
            if (jobs.First is { Value.IsDone: false } && milliseconds > 0)
            {
                Monitor.Wait(jobs, milliseconds);
            }
            int before = jobs.Count;
            while (jobs.First?.Value is { IsDone: true } job)
            {
                // A failure waits for the next call, so that the outcomes before it are not lost.
                if (job.Failure != null && ready.Count > 0)
                {
                    break;
                }
                RemoveFirst();
                job.Failure?.Throw();
                if (job.Outcome != null)
                {
                    ready.Add(job.Outcome);

                    // A job that has waited is old to the collector, and would keep its young outcome alive.
                    job.Outcome = null;
                }
            }
            if (idleThreads > 0 && jobs.Count < before)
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
            lastStarted = null;
            return dropped;
        }
    }

    public void Dispose()
    {
        lock (jobs)
        {
            isClosed = true;
            Monitor.PulseAll(jobs);
        }
    }

    private void RemoveFirst()
    {
        LinkedListNode<Job> first = jobs.First!;
        if (lastStarted == first)
        {
            lastStarted = null;
        }
        jobs.RemoveFirst();
        startedJobs--;
        if (first.Value.IsSlow)
        {
            slowOutcomes--;
        }
    }

    private void Insert(Job? after, IEnumerable<Work> works)
    {
        lock (jobs)
        {
            LinkedListNode<Job>? place = jobs.Last;
            if (after != null)
            {
                place = jobs.Find(after);
                lastStarted = null;
            }
            foreach (Work work in works)
            {
                place = place == null ? jobs.AddLast(new Job(work)) : jobs.AddAfter(place, new Job(work));
                Total++;
            }
            while (threads < Math.Min(workers.Threads, jobs.Count))
            {
                new Thread(Serve, StackSize) { IsBackground = true }.Start();
                threads++;
            }
            Monitor.PulseAll(jobs);
        }
    }

    private void Serve()
    {
        while (Next(out int share) is { } job)
        {
            long began = Stopwatch.GetTimestamp();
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
            Finish(job, began);
        }
    }

    private void Finish(Job job, long began)
    {
        lock (jobs)
        {
            job.IsDone = true;
            job.IsSlow = Stopwatch.GetTimestamp() - began > Stopwatch.Frequency * SlowJobMilliseconds / 1000;
            if (job.IsSlow)
            {
                slowOutcomes++;
            }
            else
            {
                quickJobsSinceWaking++;
            }
            jobsAreQuick = slowOutcomes < workers.Threads;

            bool noneCanStart = startedJobs == jobs.Count || startedJobs >= Window;
            if (job.IsSlow || noneCanStart || quickJobsSinceWaking >= QuickJobsPerWaking)
            {
                quickJobsSinceWaking = 0;
                Monitor.PulseAll(jobs);
            }
        }
    }

    /// <summary>Waits for a job that may start; null once the work is closed.</summary>
    /// <param name="share">The job's threads. With fewer jobs than threads, each gets some of the spare ones.</param>
    private Job? Next(out int share)
    {
        lock (jobs)
        {
            while (!isClosed)
            {
                if (FirstWaiting() is { } node && MayStart(node))
                {
                    node.Value.IsStarted = true;
                    lastStarted = node;
                    startedJobs++;
                    share = Math.Max(1, workers.Threads / jobs.Count);
                    return node.Value;
                }
                idleThreads++;
                Monitor.Wait(jobs);
                idleThreads--;
            }
        }
        share = 0;
        return null;
    }

    private LinkedListNode<Job>? FirstWaiting()
    {
        LinkedListNode<Job>? node = lastStarted ?? jobs.First;
        while (node is { Value.IsStarted: true })
        {
            node = node.Next;
        }
        return node;
    }

    // Jobs that were put in near the front must run even if later ones have filled the window.
    private bool MayStart(LinkedListNode<Job> node) =>
        !workers.Cancellation.IsCancellationRequested && (startedJobs < Window || node == jobs.First);

    private sealed class Job(Work work)
    {
        public Work Work { get; } = work;

        public bool IsStarted { get; set; }

        public bool IsDone { get; set; }

        public bool IsSlow { get; set; }

        public T? Outcome { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
