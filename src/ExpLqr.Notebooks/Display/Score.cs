namespace ExpLqr.Notebooks;

/// <summary>A cell of a comparison: a result, which is bold if it is the best, and its spread beneath it.</summary>
internal sealed record Score(string Result, string Spread, bool IsBest)
{
    public override string ToString() => Sentences.Join(IsBest ? $"*{Result}*" : Result, Spread);
}
