namespace ImpreciseFlow.Exact;

/// <summary>
/// What a reader makes of data that several are tried on: a value; or a <i>misfit</i>, if the data are its own kind and
/// broken; or neither, if they are not its own. So no reader throws to pass its turn.
/// </summary>
internal readonly record struct Fit<T>(T? Value, InputException? Misfit)
    where T : class
{
    public static Fit<T> NotMine => default;

    public static implicit operator Fit<T>(T? value) => new(value, null);

    public static implicit operator Fit<T>(InputException misfit) => new(null, misfit);

    /// <summary>Goes on with the value, if there is one.</summary>
    public Fit<TNext> Then<TNext>(Func<T, Fit<TNext>> next)
        where TNext : class => Value is null ? new(null, Misfit) : next(Value);

    public Fit<T> With(Func<T, T> change) => Then<T>(value => change(value));

    /// <summary>Null if the data are not the reader's own.</summary>
    /// <exception cref="InputException">They are broken.</exception>
    public T? OrThrow() => Misfit is null ? Value : throw Misfit;
}

internal static class Fit
{
    /// <summary>For a reader that has recognised its data, and stops at their first mistake.</summary>
    public static Fit<T> Reading<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException misfit)
        {
            return misfit;
        }
    }
}
