using System.Runtime.ExceptionServices;

namespace ImpreciseFlow.Exact;

/// <summary>Splits a long pass over a few threads. Plain threads start in a fraction of the time that the thread pool's first use takes.</summary>
internal static class Pieces
{
    /// <summary>How many pieces are worth making of so many bytes.</summary>
    public static int For(long bytes) => (int)Math.Clamp(bytes >> 20, 1, Math.Min(Environment.ProcessorCount, 8));

    public static (int Start, int End) Range(int piece, int count, int length) =>
        ((int)((long)length * piece / count), (int)((long)length * (piece + 1) / count));

    /// <summary>Runs <c>work(piece, count)</c> for each piece at once. If several fail, the first piece's error is thrown, as in a plain loop.</summary>
    public static void Run(int count, Action<int, int> work)
    {
        var errors = new ExceptionDispatchInfo?[count];
        void RunPiece(object? piece)
        {
            try
            {
                work((int)piece!, count);
            }
            catch (Exception error)
            {
                errors[(int)piece!] = ExceptionDispatchInfo.Capture(error);
            }
        }

        var threads = new Thread[count - 1];
        for (int piece = 1; piece < count; piece++)
            (threads[piece - 1] = new Thread(RunPiece) { IsBackground = true }).Start(piece);
        RunPiece(0);
        foreach (var thread in threads)
            thread.Join();
        foreach (var error in errors)
            error?.Throw();
    }
}
