using System.Numerics;

namespace ExpLqr;

/// <summary>Truncated costs in O(log T) matrix products, with no allocation. One thread at a time.</summary>
internal abstract class CostKernel
{
    /// <summary>So many squarings tell apart any radius that differs from 1 by more than round-off.</summary>
    protected const int MaxSquarings = 50;

    /// <summary>Picks the widest vectors that the processor has and a row of the problem can fill.</summary>
    public static CostKernel For(LinearPlant plant, CostWeights weights, int horizon) =>
        Math.Max(plant.States, plant.Inputs) switch
        {
            > 8 and int size when Vector512.IsHardwareAccelerated && (size - 1) % 16 >= 8 => new CostKernel<
                Twice<Lanes8>
            >(plant, weights, horizon),
            > 4 when Vector512.IsHardwareAccelerated => new CostKernel<Lanes8>(plant, weights, horizon),
            > 4 when Vector256.IsHardwareAccelerated => new CostKernel<Twice<Lanes4>>(plant, weights, horizon),
            _ when Vector256.IsHardwareAccelerated => new SmallCostKernel(plant, weights, horizon),
            _ => new CostKernel<Twice<Lanes2>>(plant, weights, horizon),
        };

    /// <inheritdoc cref="Measure"/>
    public abstract double Cost(double[] gain, double[]? initialState);

    /// <summary>
    /// <see cref="Cost"/> for a caller that follows a plan, or none. A kernel that can run the plan's experiments at
    /// once does so.
    /// </summary>
    public virtual Measure Following(ExperimentPlan? plan) => Cost;

    /// <summary>
    /// Whether F = A + BK is stable, by squaring it. It is if some power has a norm below 1, and is not if some power
    /// has a trace above n.
    /// </summary>
    public abstract bool Stabilises(double[] gain);
}

/// <summary>
/// With F = A + BK and M = Q + K'RK, let P(t) be the sum of (F^s)' M F^s over s &lt; t, and X = F^t. Splitting that sum
/// at t gives P(2t) = P(t) + X' P(t) X and P(t+1) = P(t) + X' M X, so the binary digits of T lead from P(1) = M to
/// P(T). The mean cost over the basis vectors is tr P(T) / 2n. A single experiment needs less: t samples from x cost
/// x' P(t) x / 2 and lead to X x, so it doubles t only a few times, and then steps the state itself.
/// </summary>
internal sealed unsafe class CostKernel<T> : CostKernel
    where T : struct, ILanes<T>
{
    private const int TileRows = 4;
    private const int Matrices = 13;
    private const int CacheLine = 64;

    // Every matrix is square, padded with zeros to whole tiles, and lives in this one pinned array.
    private readonly double[] _memory;
    private readonly double* _a,
        _b,
        _q,
        _r,
        _zero,
        _gain,
        _loop,
        _stageCost,
        _sum,
        _power,
        _nextPower,
        _work,
        _rows;
    private readonly nint _states,
        _inputs,
        _stride;
    private readonly int _horizon;

    public CostKernel(LinearPlant plant, CostWeights weights, int horizon)
    {
        (_states, _inputs, _horizon) = (plant.States, plant.Inputs, horizon);
        int tile = Math.Max(TileRows, T.Count);
        _stride = (Math.Max(_states, _inputs) + tile - 1) / tile * tile;
        _memory = GC.AllocateArray<double>((int)(Matrices * _stride * _stride) + CacheLine, pinned: true);
        double* free = (double*)(((nint)Unsafe.AsPointer(ref _memory[0]) + CacheLine - 1) & -CacheLine);

        _a = Place(plant.A);
        _b = Place(plant.B);
        _q = Place(weights.Q);
        _r = Place(weights.R);
        _zero = Place();
        _gain = Place();
        _loop = Place();
        _stageCost = Place();
        _sum = Place();
        _power = Place();
        _nextPower = Place();
        _work = Place();
        _rows = Place();

        double* Place(Matrix<double>? values = null)
        {
            double* start = free;
            free += _stride * _stride;
            foreach ((int row, int column, double value) in values?.EnumerateIndexed() ?? [])
            {
                start[row * _stride + column] = value;
            }

            return start;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Cost(double[] gain, double[]? initialState)
    {
        (nint n, nint m) = (_states, _inputs);
        CloseLoop(gain);
        Multiply(_work, _zero, _r, _gain, m, m);
        Multiply(_stageCost, _q, _gain, _work, n, m, transposed: true);

        double cost = initialState is null ? MeanOverBasis() : FromState(initialState);
        GC.KeepAlive(_memory);
        return SimulatedOracle.Reported(cost);
    }

    public override bool Stabilises(double[] gain)
    {
        CloseLoop(gain);
        double* power = _loop;
        for (int squaring = 0; squaring < MaxSquarings; squaring++)
        {
            (double squares, double trace) = (0, 0);
            for (nint i = 0; i < _states; i++)
            {
                trace += power[i * _stride + i];
                for (nint j = 0; j < _states; j++)
                {
                    squares += power[i * _stride + j] * power[i * _stride + j];
                }
            }

            if (squares < 1 || !(Math.Abs(trace) <= _states))
            {
                return squares < 1;
            }

            double* squared = power == _power ? _nextPower : _power;
            Multiply(squared, _zero, power, power, _states, _states);
            power = squared;
        }

        return false;
    }

    /// <summary>Puts K in <see cref="_gain"/>, and A + BK in <see cref="_loop"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseLoop(double[] gain)
    {
        int rows = _states == _stride ? 1 : (int)_inputs; // With no padding between them, the rows move as one.
        for (int i = 0, width = gain.Length / rows; i < rows; i++)
        {
            gain.AsSpan(i * width, width).CopyTo(new Span<double>(_gain + i * _stride, width));
        }

        Multiply(_loop, _a, _b, _gain, _states, _inputs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanOverBasis()
    {
        (nint n, nint stride) = (_states, _stride);
        double* sum = _stageCost,
            power = _loop,
            spare = _power,
            other = _nextPower;
        for (int bit = BitOperations.Log2((uint)_horizon) - 1; bit >= 0; bit--)
        {
            bool odd = (_horizon >> bit & 1) == 1;
            Multiply(_work, _zero, sum, power, n, n);
            if (bit > 0 || odd)
            {
                Multiply(spare, _zero, power, power, n, n);
            }

            Multiply(_sum, sum, power, _work, n, n, transposed: true);
            sum = _sum;
            if (odd)
            {
                Multiply(_work, _zero, _stageCost, spare, n, n);
                Multiply(other, _zero, spare, _loop, n, n);
                Multiply(_sum, _sum, spare, _work, n, n, transposed: true);
                power = other;
            }
            else
            {
                power = spare;
                spare = other;
                other = power;
            }
        }

        double total = 0;
        for (nint i = 0; i < n; i++)
        {
            total += sum[i * stride + i];
        }

        return total / (2 * n);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FromState(double[] initialState)
    {
        nint n = _states;
        initialState.CopyTo(new Span<double>(_rows, (int)n));
        double* sum = _stageCost,
            power = _loop;
        double total = 0;
        int steps = _horizon;

        // Halving the steps that are left takes three matrix products, about the work of n steps.
        for (; steps / 2 > n; steps /= 2)
        {
            total += steps % 2 == 1 ? Advance(sum, power, 1) : 0;
            double* squared = power == _power ? _nextPower : _power;
            Multiply(_work, _zero, sum, power, n, n);
            Multiply(squared, _zero, power, power, n, n);
            Multiply(_sum, sum, power, _work, n, n, transposed: true);
            sum = _sum;
            power = squared;
        }

        return (total + Advance(sum, power, steps)) / 2;
    }

    /// <summary>
    /// Steps the state x, the first of <see cref="_rows"/>, to X x so many times, and returns the sum of x' P x on the
    /// way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance(double* sum, double* power, int steps)
    {
        (nint n, nint stride) = (_states, _stride);
        double* state = _rows,
            next = _rows + stride,
            weighted = _rows + 2 * stride,
            columns = _work;
        for (nint i = 0; i < n; i++)
        {
            for (nint j = 0; j < n; j++)
            {
                columns[j * stride + i] = power[i * stride + j];
            }
        }

        double total = 0;
        for (; steps > 0; steps--)
        {
            for (nint j = 0; j < n; j += T.Count)
            {
                T moved = T.Load(_zero),
                    weight = moved;
                for (nint k = 0; k < n; k++)
                {
                    moved = moved.Add(state[k], T.Load(columns + k * stride + j));
                    weight = weight.Add(state[k], T.Load(sum + k * stride + j));
                }

                moved.Store(next + j);
                weight.Store(weighted + j);
            }

            for (nint i = 0; i < n; i++)
            {
                total += state[i] * weighted[i];
                state[i] = next[i];
            }
        }

        return total;
    }

    /// <summary>result = start + left · right, or start + left' · right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply(
        double* result,
        double* start,
        double* left,
        double* right,
        nint rows,
        nint inner,
        bool transposed = false
    )
    {
        if (typeof(T) == typeof(Lanes8) && _stride == 8 && inner == 8)
        {
            MultiplyEight(result, start, left, right, rows, down: transposed ? 1 : 8, across: transposed ? 8 : 1);
        }
        else
        {
            MultiplyTiles(result, start, left, right, rows, inner, transposed);
        }
    }

    /// <summary>
    /// Where a row is one vector, the whole right factor fits in registers and the inner loop disappears.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyEight(
        double* result,
        double* start,
        double* left,
        double* right,
        nint rows,
        nint down,
        nint across
    )
    {
        T r0 = T.Load(right),
            r1 = T.Load(right + 8),
            r2 = T.Load(right + 16),
            r3 = T.Load(right + 24);
        T r4 = T.Load(right + 32),
            r5 = T.Load(right + 40),
            r6 = T.Load(right + 48),
            r7 = T.Load(right + 56);
        for (nint i = 0; i < 8 * rows; i += 8, left += down)
        {
            T.Load(start + i)
                .Add(left[0], r0)
                .Add(left[across], r1)
                .Add(left[2 * across], r2)
                .Add(left[3 * across], r3)
                .Add(left[4 * across], r4)
                .Add(left[5 * across], r5)
                .Add(left[6 * across], r6)
                .Add(left[7 * across], r7)
                .Store(result + i);
        }
    }

    /// <summary>Four rows and one vector of columns at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyTiles(
        double* result,
        double* start,
        double* left,
        double* right,
        nint rows,
        nint inner,
        bool transposed
    )
    {
        nint stride = _stride,
            columns = _states;
        (nint down, nint across) = transposed ? (1, stride) : (stride, (nint)1);
        for (nint i = 0; i < rows; i += TileRows)
        {
            for (nint j = 0; j < columns; j += T.Count)
            {
                double* from = start + i * stride + j,
                    to = result + i * stride + j,
                    factor = left + i * down,
                    line = right + j;
                T s0 = T.Load(from),
                    s1 = T.Load(from + stride),
                    s2 = T.Load(from + 2 * stride),
                    s3 = T.Load(from + 3 * stride);
                for (nint k = inner; k > 0; k--, factor += across, line += stride)
                {
                    T row = T.Load(line);
                    s0 = s0.Add(factor[0], row);
                    s1 = s1.Add(factor[down], row);
                    s2 = s2.Add(factor[2 * down], row);
                    s3 = s3.Add(factor[3 * down], row);
                }

                s0.Store(to);
                s1.Store(to + stride);
                s2.Store(to + 2 * stride);
                s3.Store(to + 3 * stride);
            }
        }
    }
}
