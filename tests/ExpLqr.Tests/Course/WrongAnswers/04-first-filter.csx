double firstFilter = 2;
Exercise.Check("04-first-filter", firstFilter)
