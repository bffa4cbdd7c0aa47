namespace ExpLqr.Tests;

internal static class Faults
{
    /// <summary>
    /// Fails with every fault in full, one on each line, where <c>Assert.Empty</c> would cut them short.
    /// </summary>
    public static void AssertNone(IEnumerable<string> faults)
    {
        string[] found = [.. faults];
        Assert.True(found.Length == 0, string.Join('\n', found));
    }
}
