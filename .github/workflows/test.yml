name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      # No test skips here, so each program that one needs is installed. Chrome comes with the runner.
      - run: python -m pip install numpy scipy pandas psutil nbconvert "notebook<7" "setuptools<81"
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends octave
      - if: runner.os == 'macOS'
        run: brew install octave
      - if: runner.os == 'Windows'
        run: choco install octave.portable --no-progress
      - uses: zauguin/install-texlive@v4
        with:
          packages: scheme-basic courier ieeetran pgfplots times xcolor
      - uses: quarto-dev/quarto-actions/setup@v2
      # With CI=true the tests marked Speed=Slow run too, and none may skip. Those marked Machine=Debian are left to .ci/run.
      - run: dotnet test --filter Machine!=Debian
        env:
          CI: "true"
