namespace ExpLqr.Tests;

/// <summary>Problems whose gain has two entries.</summary>
internal static class PlaygroundProblems
{
    public static ContinuousPlant Mass { get; } = new(Rows([0, 1], [0, 0]), Rows([0], [1]));

    public static LqrProblem Cart { get; } =
        new(Mass.ZeroOrderHold(0.5), new(Identity(2), Identity(1)), Rows([-0.3, -2.5]), horizon: 60);

    /// <summary>
    /// Both shapes of gain, a fast sample rate, entries of unlike scale, and a mode that no gain moves.
    /// </summary>
    public static LqrProblem[] Varied { get; } =
    [
        Cart,
        RandomProblem(states: 2, inputs: 1, seed: 1),
        RandomProblem(states: 1, inputs: 2, seed: 2),
        new(Mass.ZeroOrderHold(0.02), Cart.Weights, Cart.InitialGain, horizon: 1000),
        new(
            new ContinuousPlant(Rows([0, 1], [100, 0]), Rows([0], [-5])).ZeroOrderHold(0.01),
            Cart.Weights,
            Rows([40, 4]),
            horizon: 200
        ),
        new(new(Rows([1.1, 0.3], [0, 0.5]), Rows([1], [0])), Cart.Weights, Rows([-0.4, 0]), horizon: 60),
    ];
}
