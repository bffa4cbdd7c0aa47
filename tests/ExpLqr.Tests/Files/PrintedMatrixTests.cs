namespace ExpLqr.Tests;

public sealed class PrintedMatrixTests : IDisposable
{
    private const string SixEntries = "-0.80193143 -1.324359   -0.24836162  0.42044524  1.13604653  0.1097064";

    private readonly TempFolder _folder = new();
    private readonly List<string> _notes = [];

    [Theory]
    [InlineData("K = [1 -2 3; 0 5 -6];")]
    [InlineData("% tuned by hand\nK = 0.5 * [2 0; -4 10; 6 -12]';")]
    [InlineData("[abs(-1) -2 3; 0 5 -6] % by hand\n")]
    [InlineData("K = 1 -2 3\n0 5 -6\n")]
    [InlineData("K: 1, -2, 3\n0, 5, -6\n")]
    [InlineData("K =\n[1 -2 3\n0 5 -6]")]
    [InlineData(">> K\n\nK =\n\n   1.0e+03 *\n\n    0.0010   -0.0020    0.0030\n         0    0.0050   -0.0060\n\n>> ")]
    [InlineData("K =\n\n  Columns 1 through 2\n\n  1  -2\n  0   5\n\n  Column 3\n\n   3\n  -6\n")]
    [InlineData("ans =\n Columns 1 and 2:\n  1  -2\n  0   5\n Column 3:\n   3\n  -6\n")]
    [InlineData("K = 2×3\n  1  -2   3\n  0   5  -6\n")]
    [InlineData("K = 2×3\n103 ×\n  0.001  -0.002   0.003\n  0   0.005  -0.006\n")]
    [InlineData("K = 2×3\n10^-1 ×\n  10  -20   30\n  0   50  -60\n")]
    [InlineData("dt = 0.1\nK =\n  1  -2   3\n  0   5  -6\n")]
    [InlineData("[[ 1. -2.\n   3.]\n [ 0.  5.\n  -6.]]")]
    [InlineData("[[1 -2 3\n0 5 -6]]")]
    [InlineData("LQR gain:\n[[ 1 -2  3]\n [ 0  5 -6]]")]
    [InlineData("Out[3]:\narray([[ 1., -2.,\n  3.],\n  [ 0.,  5., -6.]], dtype=float32)")]
    [InlineData("import numpy as np\nK = np.array([[1, 0], # x\n [-2, 5], [3, -6]]).T\n")]
    [InlineData("[[np.float64(1.0), -2, 3], [0, 5, -6]]")]
    [InlineData(
        "julia> K\n2×3 SparseMatrixCSC{Float32, Int64} with 5 stored entries:\n 1.0f0  -2.0   3.0\n  ⋅   5.0  -6.0\n"
    )]
    [InlineData("Float32[1.0 -2.0 3.0; 0.0 5.0 -6.0]")]
    [InlineData("# name: K\n# type: int32 matrix\n# ndims: 2\n 2 3\n 1\n 0\n -2\n 5\n 3\n -6\n")]
    public void Each_way_to_type_or_print_a_matrix_reads_the_same(string text) =>
        AssertClose(Rows([1, -2, 3], [0, 5, -6]), Load(text), 1e-15);

    [Fact]
    public void Octave_s_saved_diagonal_is_a_square() =>
        Assert.Equal(Rows([2, 0], [0, 3]), Load("# name: K\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n2\n3\n"));

    [Fact]
    public void A_wrapped_flat_array_is_one_row_unless_its_lines_could_be_rows()
    {
        Assert.Equal((1, 8), Size(Load($"[{SixEntries}\n  0.5         1.5       ]")));
        AssertRefused(() => Load($"[{SixEntries}\n {SixEntries} ]"), "2x6 matrix", "flat array of 12");
        Assert.Equal((2, 6), Size(Load($"[{SixEntries};\n {SixEntries} ]")));

        static (int, int) Size(Matrix<double> matrix) => (matrix.RowCount, matrix.ColumnCount);
    }

    [Theory]
    [InlineData("[[1 2 ... 5 6]\n [1 2 ... 5 6]]", "abridged")]
    [InlineData("[[1 2]\n ...\n [5 6]]", "abridged")]
    [InlineData("array([1., 2., ..., 5., 6.])", "abridged")]
    [InlineData("2×30 Matrix{Float64}:\n 1.0  …  2.0\n 1.0     2.0\n", "abridged")]
    [InlineData("3×2 Matrix{Float64}:\n 1.0  2.0\n 1.0  2.0\n", "headed 3x2")]
    [InlineData("K =\n Columns 3 through 4\n 1 2\n", "columns 3 to 4")]
    [InlineData("K =\n Columns 1 through 3\n 1 2\n", "columns 1 to 3")]
    [InlineData("K =\n 1.0e+03 *\n 1.0 + 2.0i\n", "line 3")]
    [InlineData("K = [1, 2,\n 3, 4]", "two readings")]
    [InlineData("Gain 1 2 3\n4 5 6", "may be a title, or the first row")]
    [InlineData("A = np.array([[1]])\nB = np.array([[1]])", "np.savez")]
    [InlineData("# name: K\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n", "cut short")]
    public void What_is_cut_or_has_two_readings_is_refused(string text, string words) =>
        AssertRefused(() => Load(text), words);

    [Theory]
    [InlineData("0,1,2\n0.5,1.5,2.5\n", "line 1 (\"0 1 2\") is dropped")]
    [InlineData("Ts = 0.01\n0.5 1.5 2.5\n", "line 1 (\"Ts = 0.01\") is dropped")]
    [InlineData("Gain\n,x,y,z\nforce,0.5,1.5,2.5\n", "lines 1 to 2 are dropped")]
    [InlineData("force,0.5,1.5,2.5\n", "column 1 (\"force\") is dropped")]
    public void Whatever_is_dropped_is_noted(string text, string words)
    {
        Assert.Equal(Rows([0.5, 1.5, 2.5]), Load(text));
        Assert.Contains(words, Assert.Single(_notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-inf 2 Inf")]
    [InlineData("[-np.inf, 2, Infinity]")]
    public void A_limit_may_be_infinite_in_text_and_in_a_file(string text)
    {
        Assert.All([text, _folder.Write("lower.txt", text)], value =>
        {
            Assert.Equal(
                [double.NegativeInfinity, 2, double.PositiveInfinity],
                Option(value, infinite: true).ToRowMajorArray()
            );
            AssertRefused(() => Option(value, infinite: false), "number");
        });
    }

    [Fact]
    public void An_option_that_looks_like_a_file_is_not_read_as_text()
    {
        AssertRefused(() => Option("gains/K0.csv", infinite: false), "no such file");
        Assert.Equal(Rows([1e-3]), Option("1.e-3", infinite: false));
    }

    public void Dispose() => _folder.Dispose();

    private Matrix<double> Option(string value, bool infinite) =>
        MatrixFile.FileOrText("--gain", value, MatrixFile.GainNames, new(_notes.Add), infinite);

    private Matrix<double> Load(string text) => Option(_folder.Write("K.txt", text), infinite: false);
}
