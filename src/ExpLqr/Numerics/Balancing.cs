namespace ExpLqr;

/// <summary>
/// Osborne's balancing: a change of units, by powers of two and so without rounding, that evens out rows and columns.
/// </summary>
internal static class Balancing
{
    private const int MaxSweeps = 200;

    /// <summary>Replaces A by D⁻¹AD, and returns the diagonal of D.</summary>
    /// <param name="a">A square matrix of finite entries.</param>
    /// <param name="inflow">One more entry for each row, which scales as D⁻¹ and is overwritten.</param>
    /// <param name="outflow">One more entry for each column, which scales as D and is overwritten.</param>
    public static double[] Apply(double[][] a, double[] inflow, double[] outflow)
    {
        int n = a.Length;
        double[] units = new double[n];
        Array.Fill(units, 1);
        bool changed = true;
        for (int sweep = 0; changed && sweep < MaxSweeps; sweep++)
        {
            changed = false;
            for (int i = 0; i < n; i++)
            {
                double row = inflow[i];
                double column = outflow[i];
                for (int j = 0; j < n; j++)
                {
                    if (j != i)
                    {
                        row += Math.Abs(a[i][j]);
                        column += Math.Abs(a[j][i]);
                    }
                }

                if (!double.IsNormal(row) || !double.IsNormal(column))
                {
                    continue;
                }

                double factor = Math.ScaleB(1, (Math.ILogB(row) - Math.ILogB(column)) / 2);
                if (row / factor + column * factor < 0.95 * (row + column))
                {
                    for (int j = 0; j < n; j++)
                    {
                        if (j != i)
                        {
                            a[i][j] /= factor;
                            a[j][i] *= factor;
                        }
                    }

                    units[i] *= factor;
                    inflow[i] /= factor;
                    outflow[i] *= factor;
                    changed = true;
                }
            }
        }

        return units;
    }
}
