long Arrival(DataFrame rows, double level) =>
    (long)rows.Filter(rows["relativeCostError"].ElementwiseLessThan(level))["queries"].Min();
Exercise.Check("06-arrival", Arrival)
