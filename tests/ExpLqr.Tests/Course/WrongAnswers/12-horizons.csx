Matrix<double> FromZero(Func<int, ICostOracle> oracleAt, Matrix<double> K, int longest)
{
    for (int T = 3; T < longest; T *= 2)
        K = new AutoIterator(K).Run(oracleAt(T)).Gain;
    return new AutoIterator(K).Run(oracleAt(longest)).Gain;
}
Exercise.Check("12-horizons", FromZero)
