using System.Numerics;

namespace ImpreciseFlow.Exact.Tests.Support;

/// <summary>π by Newton's series for 6 arcsin(1/2), which shares nothing with the library's formula.</summary>
public static class PiDigits
{
    public static Rational Truncated(int places)
    {
        BigInteger sum = 0,
            term = 3 * BigInteger.Pow(10, places + 30);
        for (long k = 0; !term.IsZero; k++)
        {
            sum += term / (2 * k + 1);
            term = term * (2 * k + 1) / (8 * (k + 1));
        }
        return new(sum / BigInteger.Pow(10, 30), BigInteger.Pow(10, places));
    }
}
