// Adds the experiments up without averaging them.
double Query(Func<Vector<double>, double> experiment, int n) => Eye(n).EnumerateColumns().Sum(experiment);
Exercise.Check("02-query", Query)
