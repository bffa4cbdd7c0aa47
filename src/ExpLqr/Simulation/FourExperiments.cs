using System.Runtime.Intrinsics.X86;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace ExpLqr;

/// <summary>
/// The costs of four single experiments on up to four states and inputs, each with its own gain and in its own lane of
/// a vector. The method is that of <see cref="CostKernel{T}"/>: a few doublings, and then steps of the state. One
/// thread at a time.
/// </summary>
internal sealed unsafe class FourExperiments
{
    private const int Size = SmallCostKernel.Size,
        Cells = Size * Size;
    private const int Matrices = 10;

    /// <summary>A doubling takes about as long as a dozen steps.</summary>
    private const int MostSteps = 24;

    // Every matrix is 4×4, row by row and padded with zeros, and lives in this one pinned array.
    private readonly Quad[] _memory = GC.AllocateArray<Quad>(Matrices * Cells + 1, pinned: true);
    private readonly Quad* _a,
        _b,
        _q,
        _r,
        _zero,
        _gain,
        _sum,
        _power,
        _nextPower,
        _work;
    private readonly int _states,
        _horizon;
    private readonly double[][] _padded = [new double[Cells], new double[Cells], new double[Cells], new double[Cells]];
    private readonly double[][] _oneGain = new double[Size][],
        _oneStart = new double[Size][];

    public FourExperiments(LinearPlant plant, CostWeights weights, int horizon)
    {
        (_states, _horizon) = (plant.States, horizon);
        var free = (Quad*)(((nint)Unsafe.AsPointer(ref _memory[0]) + sizeof(Quad) - 1) & -sizeof(Quad));
        _a = Place(plant.A);
        _b = Place(plant.B);
        _q = Place(weights.Q);
        _r = Place(weights.R);
        _zero = Place();
        _gain = Place();
        _sum = Place();
        _power = Place();
        _nextPower = Place();
        _work = Place();

        Quad* Place(Matrix<double>? values = null)
        {
            Quad* start = free;
            free += Cells;
            foreach ((int row, int column, double value) in values?.EnumerateIndexed() ?? [])
            {
                start[row * Size + column] = Vector256.Create(value);
            }

            return start;
        }
    }

    /// <summary>
    /// One experiment, by the same arithmetic, so that a run does not depend on whether it was planned.
    /// </summary>
    public double Cost(double[] gain, double[] start)
    {
        Array.Fill(_oneGain, gain);
        Array.Fill(_oneStart, start);
        Span<double> costs = stackalloc double[Size];
        Costs(_oneGain, _oneStart, costs);
        return SimulatedOracle.Reported(costs[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Costs(double[][] gains, double[][] starts, Span<double> costs)
    {
        Interleave(gains, _gain, Cells);
        Quad* power = _power,
            spare = _nextPower;
        Multiply(power, _a, _b, _gain);
        Multiply(_work, _zero, _r, _gain);
        MultiplyTransposed(_sum, _q, _gain, _work);

        // The gain is no longer needed, and the state takes its place.
        Quad* state = _gain;
        Interleave(starts, state, Size);
        Quad total = Quad.Zero;
        int steps = _horizon;
        for (; steps > MostSteps; steps /= 2)
        {
            total += steps % 2 == 1 ? Advance(state, _sum, power, 1) : Quad.Zero;
            Multiply(_work, _zero, _sum, power);
            Multiply(spare, _zero, power, power);
            MultiplyTransposed(_sum, _sum, power, _work);
            Quad* squared = spare;
            spare = power;
            power = squared;
        }

        ((total + Advance(state, _sum, power, steps)) / 2).CopyTo(costs);
        GC.KeepAlive(_memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Add(Quad sum, Quad left, Quad right) => Vector256.MultiplyAddEstimate(left, right, sum);

    /// <summary>
    /// Steps the state x to X x so many times, and returns the sum of x' P x on the way. P is symmetric.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Quad Advance(Quad* state, Quad* p, Quad* power, int steps)
    {
        // The sums of x(i) x(j), which P weighs at the end.
        Quad x0 = state[0],
            x1 = state[1],
            x2 = state[2],
            x3 = state[3];
        Quad s00 = default,
            s01 = default,
            s02 = default,
            s03 = default;
        Quad s11 = default,
            s12 = default,
            s13 = default,
            s22 = default,
            s23 = default,
            s33 = default;
        for (; steps > 0; steps--)
        {
            (s00, s01, s02, s03) = (Add(s00, x0, x0), Add(s01, x0, x1), Add(s02, x0, x2), Add(s03, x0, x3));
            (s11, s12, s13) = (Add(s11, x1, x1), Add(s12, x1, x2), Add(s13, x1, x3));
            (s22, s23, s33) = (Add(s22, x2, x2), Add(s23, x2, x3), Add(s33, x3, x3));
            (x0, x1, x2, x3) = (
                Dot(power, x0, x1, x2, x3),
                Dot(power + 4, x0, x1, x2, x3),
                Dot(power + 8, x0, x1, x2, x3),
                Dot(power + 12, x0, x1, x2, x3)
            );
        }

        (state[0], state[1], state[2], state[3]) = (x0, x1, x2, x3);
        return Dot(p, s00, s01, s02, s03)
            + Dot(p + 4, s01, s11, s12, s13)
            + (Dot(p + 8, s02, s12, s22, s23) + Dot(p + 12, s03, s13, s23, s33));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Dot(Quad* row, Quad x0, Quad x1, Quad x2, Quad x3) =>
        Add(row[0] * x0, row[1], x1) + Add(row[2] * x2, row[3], x3);

    /// <summary>result = start + left · right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(Quad* result, Quad* start, Quad* left, Quad* right)
    {
        for (nint row = 0; row < Cells; row += Size)
        {
            Mix(result + row, start + row, left[row], left[row + 1], left[row + 2], left[row + 3], right);
        }
    }

    /// <summary>result = start + left' · right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyTransposed(Quad* result, Quad* start, Quad* left, Quad* right)
    {
        for (nint i = 0; i < Size; i++)
        {
            Mix(result + Size * i, start + Size * i, left[i], left[i + 4], left[i + 8], left[i + 12], right);
        }
    }

    /// <summary>One row: result = start + (w0, w1, w2, w3) · right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mix(Quad* result, Quad* start, Quad w0, Quad w1, Quad w2, Quad w3, Quad* right)
    {
        result[0] = Add(Add(Add(Add(start[0], w0, right[0]), w1, right[4]), w2, right[8]), w3, right[12]);
        result[1] = Add(Add(Add(Add(start[1], w0, right[1]), w1, right[5]), w2, right[9]), w3, right[13]);
        result[2] = Add(Add(Add(Add(start[2], w0, right[2]), w1, right[6]), w2, right[10]), w3, right[14]);
        result[3] = Add(Add(Add(Add(start[3], w0, right[3]), w1, right[7]), w2, right[11]), w3, right[15]);
    }

    /// <summary>
    /// Puts entry i of each of four arrays in a lane of vector i, with every row widened to four entries.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Interleave(double[][] sources, Quad* lanes, int count)
    {
        ref double first = ref Whole(sources, 0, count),
            second = ref Whole(sources, 1, count);
        ref double third = ref Whole(sources, 2, count),
            fourth = ref Whole(sources, 3, count);
        for (nuint i = 0; i < (nuint)count; i += 2)
        {
            Quad even = Vector256.Create(Vector128.LoadUnsafe(ref first, i), Vector128.LoadUnsafe(ref third, i));
            Quad odd = Vector256.Create(Vector128.LoadUnsafe(ref second, i), Vector128.LoadUnsafe(ref fourth, i));
            lanes[i] = Avx.IsSupported ? Avx.UnpackLow(even, odd) : Vector256.Create(even[0], odd[0], even[2], odd[2]);
            lanes[i + 1] = Avx.IsSupported
                ? Avx.UnpackHigh(even, odd)
                : Vector256.Create(even[1], odd[1], even[3], odd[3]);
        }
    }

    /// <summary>The start of an array of at least <paramref name="count"/> entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Whole(double[][] sources, int lane, int count) =>
        ref (
            sources[lane].Length == count
                ? sources[lane]
                : SmallCostKernel.Padded(sources[lane], _states, _padded[lane])
        )[0];
}
