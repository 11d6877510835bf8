using System.Runtime.ExceptionServices;

namespace ImpreciseFlow.Exact.Machine;

/// <summary>
/// Splits long work over a few threads.
/// Plain threads start in a fraction of the time that the thread pool's first use takes.
/// </summary>
internal static class Chunks
{
    [ThreadStatic]
    private static bool isAlone;

    /// <summary>If not, all work is done in turn on the caller's thread, with the same results.</summary>
    public static bool MayStartThreads => !isAlone && !OperatingSystem.IsBrowser();

    public static T WithoutThreads<T>(Func<T> work)
    {
        bool wasAlone = isAlone;
        isAlone = true;
        try
        {
            return work();
        }
        finally
        {
            isAlone = wasAlone;
        }
    }

    /// <summary>How many chunks are worth making of so many bytes.</summary>
    public static int For(long bytes) => (int)Math.Clamp(bytes >> 20, 1, Math.Min(Environment.ProcessorCount, 8));

    public static (int Start, int End) Range(int chunk, int count, int length) =>
        ((int)((long)length * chunk / count), (int)((long)length * (chunk + 1) / count));

    /// <summary>Runs <c>work(start, end)</c> on as many ranges of some items as their size is worth.</summary>
    public static void Split(int items, int bytesEach, Action<int, int> work) =>
        Run(For((long)items * bytesEach), (chunk, count) =>
        {
            var (start, end) = Range(chunk, count, items);
            work(start, end);
        });

    /// <summary>Does two things at once.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst First, TSecond Second) results = default;
        Run(2, (chunk, _) =>
        {
            if (chunk == 0)
                results.First = first();
            else
                results.Second = second();
        });
        return results;
    }

    /// <summary>
    /// Runs <c>work(chunk, count)</c> for each chunk at once.
    /// If several fail, the first chunk's error is thrown, as in a plain loop.
    /// </summary>
    public static void Run(int count, Action<int, int> work)
    {
        if (!MayStartThreads)
        {
            for (int chunk = 0; chunk < count; chunk++)
                work(chunk, count);
            return;
        }

        var errors = new ExceptionDispatchInfo?[count];
        void RunChunk(int chunk)
        {
            try
            {
                work(chunk, count);
            }
            catch (Exception error)
            {
                errors[chunk] = ExceptionDispatchInfo.Capture(error);
            }
        }

        var threads = new Thread[count - 1];
        for (int index = 0; index < threads.Length; index++)
        {
            int chunk = index + 1;
            threads[index] = new Thread(() => RunChunk(chunk)) { IsBackground = true };
            threads[index].Start();
        }
        RunChunk(0);
        foreach (var thread in threads)
            thread.Join();
        foreach (var error in errors)
            error?.Throw();
    }
}
