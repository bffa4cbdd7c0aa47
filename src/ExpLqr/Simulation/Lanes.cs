namespace ExpLqr;

/// <summary>A few doubles that one instruction works on. The cost kernel is written once against this.</summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Load(double* source);

    void Store(double* destination);

    /// <summary>this + scale · row.</summary>
    TSelf Add(double scale, TSelf row);
}

internal readonly unsafe struct Lanes2(Vector128<double> value) : ILanes<Lanes2>
{
    private readonly Vector128<double> _value = value;

    public static int Count => 2;

    public static Lanes2 Load(double* source) => new(Vector128.Load(source));

    public void Store(double* destination) => _value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes2 Add(double scale, Lanes2 row) =>
        new(Vector128.MultiplyAddEstimate(Vector128.Create(scale), row._value, _value));
}

internal readonly unsafe struct Lanes4(Vector256<double> value) : ILanes<Lanes4>
{
    private readonly Vector256<double> _value = value;

    public static int Count => 4;

    public static Lanes4 Load(double* source) => new(Vector256.Load(source));

    public void Store(double* destination) => _value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes4 Add(double scale, Lanes4 row) =>
        new(Vector256.MultiplyAddEstimate(Vector256.Create(scale), row._value, _value));
}

internal readonly unsafe struct Lanes8(Vector512<double> value) : ILanes<Lanes8>
{
    private readonly Vector512<double> _value = value;

    public static int Count => 8;

    public static Lanes8 Load(double* source) => new(Vector512.Load(source));

    public void Store(double* destination) => _value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes8 Add(double scale, Lanes8 row) =>
        new(Vector512.MultiplyAddEstimate(Vector512.Create(scale), row._value, _value));
}

/// <summary>
/// Two vectors side by side: twice the independent sums in flight, for rows wide enough to fill them.
/// </summary>
internal readonly unsafe struct Twice<T>(T left, T right) : ILanes<Twice<T>>
    where T : struct, ILanes<T>
{
    private readonly T _left = left;
    private readonly T _right = right;

    public static int Count => 2 * T.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> Load(double* source) => new(T.Load(source), T.Load(source + T.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* destination)
    {
        _left.Store(destination);
        _right.Store(destination + T.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twice<T> Add(double scale, Twice<T> row) => new(_left.Add(scale, row._left), _right.Add(scale, row._right));
}
