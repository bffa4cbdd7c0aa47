using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace ExpLqr.Notebooks;

/// <summary>Gathers the false claims of one run of a cell in a single <see cref="ClaimNote"/>.</summary>
internal sealed class FalseClaims
{
    // A claim inside a loop may fail a million times, each with another value.
    private const int MostListed = 20;

    private static readonly ConditionalWeakTable<KernelInvocationContext, FalseClaims> OfCell = [];

    private readonly List<string> _claims = [];

    private DisplayedValue? _shown;

    /// <summary>Adds a claim to the running cell's note. False if no cell is running.</summary>
    public static bool TryShow(string claim)
    {
        if (KernelInvocationContext.Current is not { } cell)
        {
            return false;
        }

        OfCell.GetOrAdd(cell, _ => new()).Add(cell, claim);
        return true;
    }

    private void Add(KernelInvocationContext cell, string claim)
    {
        lock (_claims)
        {
            if (_claims.Count == MostListed || _claims.Contains(claim))
            {
                return;
            }

            _claims.Add(claim);
            var note = new ClaimNote(_claims);
            _shown?.Update(note);
            _shown ??= cell.Display(note);
        }
    }
}
