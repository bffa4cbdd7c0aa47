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

internal readonly unsafe record struct Lanes2(Vector128<double> Value) : ILanes<Lanes2>
{
    public static int Count => 2;

    public static Lanes2 Load(double* source) => new(Vector128.Load(source));

    public void Store(double* destination) => Value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes2 Add(double scale, Lanes2 row) =>
        new(Vector128.MultiplyAddEstimate(Vector128.Create(scale), row.Value, Value));
}

internal readonly unsafe record struct Lanes4(Vector256<double> Value) : ILanes<Lanes4>
{
    public static int Count => 4;

    public static Lanes4 Load(double* source) => new(Vector256.Load(source));

    public void Store(double* destination) => Value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes4 Add(double scale, Lanes4 row) =>
        new(Vector256.MultiplyAddEstimate(Vector256.Create(scale), row.Value, Value));
}

internal readonly unsafe record struct Lanes8(Vector512<double> Value) : ILanes<Lanes8>
{
    public static int Count => 8;

    public static Lanes8 Load(double* source) => new(Vector512.Load(source));

    public void Store(double* destination) => Value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes8 Add(double scale, Lanes8 row) =>
        new(Vector512.MultiplyAddEstimate(Vector512.Create(scale), row.Value, Value));
}

/// <summary>
/// Two vectors side by side: twice the independent sums in flight, for rows wide enough to fill them.
/// </summary>
internal readonly unsafe record struct Twice<T>(T Left, T Right) : ILanes<Twice<T>>
    where T : struct, ILanes<T>
{
    public static int Count => 2 * T.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> Load(double* source) => new(T.Load(source), T.Load(source + T.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* destination)
    {
        Left.Store(destination);
        Right.Store(destination + T.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twice<T> Add(double scale, Twice<T> row) => new(Left.Add(scale, row.Left), Right.Add(scale, row.Right));
}
