namespace ExpLqr.Auto;

/// <summary>
/// Takes a large constant out of the costs. The learner sizes its moves by relative changes of the cost, which a
/// constant would make far too bold. Well above the floor this is a subtraction. It bends within a width of the floor,
/// so that a cost stays positive even if the constant was overestimated. The names of the properties are part of a
/// checkpoint's format.
/// </summary>
internal sealed record CostOffset(double Floor, double Width)
{
    /// <summary>Leaves the costs as they are, and says not to look for a constant.</summary>
    public static CostOffset None { get; } = new(0, 0);

    /// <summary>The y that solves y − Width² / 4y = cost − Floor.</summary>
    public double Remove(double cost) => Width == 0 ? cost : Width / 2 * Math.Exp(Math.Asinh((cost - Floor) / Width));

    public double Restore(double cost) => Width == 0 ? cost : Floor + (cost - Width / 4 * (Width / cost));
}
