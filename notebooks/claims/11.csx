// What the text of 11-project.ipynb says. Its last code cell runs this.

Claim(initialError >= 1 && initialError <= 3, "the initial error is between 1 and 3");
Claim(searchErrors.Min() > 0.02, "no run of random search reaches the target");
Claim(exactErrors.Max() < 0.02, "with exact costs every run reaches it");
