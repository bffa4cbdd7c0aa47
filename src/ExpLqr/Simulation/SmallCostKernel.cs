using System.Numerics;

namespace ExpLqr;

/// <summary>
/// The doubling of <see cref="CostKernel{T}"/> for up to four states and inputs. At that size a trip through memory
/// costs more than a product, so here each matrix is a value that can stay in registers.
/// </summary>
internal sealed class SmallCostKernel(LinearPlant plant, CostWeights weights, int horizon) : CostKernel
{
    public const int Size = 4;

    private readonly Tile _a = Tile.Of(plant.A),
        _b = Tile.Of(plant.B),
        _q = Tile.Of(weights.Q),
        _r = Tile.Of(weights.R);
    private readonly double[] _paddedGain = new double[Size * Size];
    private readonly int _states = plant.States;
    private readonly FourExperiments _experiments = new(plant, weights, horizon);

    public override Measure Following(ExperimentPlan? plan)
    {
        double[] costs = new double[ExperimentPlan.Capacity];
        long measuredVersion = -1;
        return plan is null ? Cost : PlannedCost;

        double PlannedCost(double[] gain, double[]? initialState)
        {
            if (measuredVersion != plan.Version)
            {
                _experiments.Costs(plan.Gains, plan.Starts, costs);
                measuredVersion = plan.Version;
            }

            return SimulatedOracle.Reported(costs[plan.Current]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Cost(double[] gain, double[]? initialState)
    {
        if (initialState is not null)
        {
            return _experiments.Cost(gain, initialState);
        }

        var k = new Tile(Padded(gain, _states, _paddedGain));
        Tile loop = _a.Plus(_b, k),
            stageCost = _q.PlusTransposed(k, default(Tile).Plus(_r, k));
        Tile sum = stageCost,
            power = loop;
        for (int bit = BitOperations.Log2((uint)horizon) - 1; bit >= 0; bit--)
        {
            sum = sum.PlusTransposed(power, default(Tile).Plus(sum, power));
            power = default(Tile).Plus(power, power);
            if ((horizon >> bit & 1) == 1)
            {
                sum = sum.PlusTransposed(power, default(Tile).Plus(stageCost, power));
                power = default(Tile).Plus(power, loop);
            }
        }

        return SimulatedOracle.Reported(sum.Trace / (2 * _states));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Stabilises(double[] gain)
    {
        Tile power = _a.Plus(_b, new(Padded(gain, _states, _paddedGain)));
        for (int squaring = 0; squaring < MaxSquarings && Math.Abs(power.Trace) <= _states; squaring++)
        {
            if (power.SquaredNorm < 1)
            {
                return true;
            }

            power = default(Tile).Plus(power, power);
        }

        return false;
    }

    /// <summary>Rows of the given width, each widened with zeros.</summary>
    public static double[] Padded(double[] rows, int width, double[] padded)
    {
        for (int from = 0, to = 0; rows.Length < padded.Length && from < rows.Length; from += width, to += Size)
        {
            for (int j = 0; j < width; j++)
            {
                padded[to + j] = rows[from + j];
            }
        }

        return rows.Length < padded.Length ? padded : rows;
    }

    /// <summary>A 4×4 matrix, a vector to each row.</summary>
    private readonly record struct Tile(
        Vector256<double> R0,
        Vector256<double> R1,
        Vector256<double> R2,
        Vector256<double> R3
    )
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tile(double[] rows)
            : this(
                Vector256.Create(rows, 0),
                Vector256.Create(rows, 4),
                Vector256.Create(rows, 8),
                Vector256.Create(rows, 12)
            ) { }

        public double Trace
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => R0[0] + R1[1] + (R2[2] + R3[3]);
        }

        public double SquaredNorm
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Vector256.Sum(R0 * R0 + R1 * R1 + (R2 * R2 + R3 * R3));
        }

        public static Tile Of(Matrix<double> matrix) =>
            new(Padded(matrix.ToRowMajorArray(), matrix.ColumnCount, new double[Size * Size]));

        /// <summary>this + left · right.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tile Plus(Tile left, Tile right) =>
            new(right.Mix(R0, left.R0), right.Mix(R1, left.R1), right.Mix(R2, left.R2), right.Mix(R3, left.R3));

        /// <summary>this + left' · right.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tile PlusTransposed(Tile left, Tile right) =>
            PlusOuter(left.R0, right.R0)
                .PlusOuter(left.R1, right.R1)
                .PlusOuter(left.R2, right.R2)
                .PlusOuter(left.R3, right.R3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<double> Add(
            Vector256<double> sum,
            Vector256<double> weights,
            long lane,
            Vector256<double> row
        ) => Vector256.MultiplyAddEstimate(Vector256.Shuffle(weights, Vector256.Create(lane)), row, sum);

        /// <summary>start + weights · this.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector256<double> Mix(Vector256<double> start, Vector256<double> weights) =>
            Add(Add(Add(Add(start, weights, 0, R0), weights, 1, R1), weights, 2, R2), weights, 3, R3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Tile PlusOuter(Vector256<double> column, Vector256<double> row) =>
            new(Add(R0, column, 0, row), Add(R1, column, 1, row), Add(R2, column, 2, row), Add(R3, column, 3, row));
    }
}
