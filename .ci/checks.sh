# The checks of .ci/run, which sets $checkout and $scratch. Everything under $scratch lies outside the checkout.
packages="$scratch/packages"
programs="$scratch/programs"
explqr="$scratch/tool/explqr"
clone="$scratch/cours d'été"

system_packages_install() {
  local wanted=(bubblewrap chromium debootstrap fonts-dejavu-core fonts-liberation jupyter-nbconvert jupyter-notebook octave
    python3-numpy python3-pandas python3-psutil python3-scipy texlive-fonts-recommended texlive-latex-base texlive-latex-recommended
    texlive-pictures texlive-publishers unzip wine wine64 zip)
  if [ "$(dpkg-query -W -f '${Status}\n' "${wanted[@]}" 2>/dev/null | grep -c 'ok installed')" -ne ${#wanted[@]} ]; then
    apt-get -qq -o Acquire::Retries=3 update
    DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o Acquire::Retries=3 install --no-install-recommends "${wanted[@]}" >/dev/null
  fi
}

# Each runs inside its environment, through a script of its name that .ci/run has put on the PATH.
conda_forge_programs_install() {
  micromamba create --yes --quiet --prefix "$scratch/conda" --channel conda-forge quarto=1.9.38 actionlint
  mkdir "$programs"
  micromamba create --yes --quiet --prefix "$scratch/conda-jupyter" --channel conda-forge jupyter_client=8.10
  ln -s "$scratch/conda-jupyter/bin/python" "$programs/curve-python"
  for name in quarto actionlint; do
    printf '#!/bin/sh\nexec micromamba run --prefix "%s" %s "$@"\n' "$scratch/conda" "$name" >"$programs/$name"
    chmod +x "$programs/$name"
    "$name" --version
  done
}

workflows_pass_the_linter() {
  actionlint .github/workflows/*.yml
}

code_builds_with_no_analyser_warning() {
  dotnet build -c Release --no-incremental -p:RunAnalyzersDuringBuild=true
}

papers_library_builds_without_auto() {
  cd "$(mktemp -d -p "$scratch")"
  git -C "$checkout" archive HEAD README.md global.json Directory.Build.props Directory.Packages.props src/Directory.Build.props src/ExpLqr | tar x
  rm -r src/ExpLqr/Auto
  dotnet build src/ExpLqr
}

code_is_formatted() {
  .ci/format check
  dotnet format style --verify-no-changes --no-restore
}

browser_scripts_pass_the_type_check_and_the_linter() {
  cd src/ExpLqr.Notebooks
  npm ci --no-audit --no-fund
  npm run check
}

packages_hold_docs_readme_and_symbols() {
  dotnet pack -c Release --no-build -o "$packages"
  test "$(ls "$packages"/*.nupkg | wc -l)" -eq 3
  for pair in ExpLqr:ExpLqr.Core ExpLqr.Notebooks:ExpLqr.Notebooks ExpLqr.Cli:explqr; do
    unzip -Z1 "$packages/${pair%:*}".[0-9]*.nupkg README.md
    unzip -Z1 "$packages/${pair%:*}".[0-9]*.nupkg "*/${pair#*:}.xml"
    unzip -Z1 "$packages/${pair%:*}".[0-9]*.snupkg "*/${pair#*:}.pdb"
  done
}

packages_require_their_own_version() {
  local version
  version=$(dotnet msbuild src/ExpLqr -getProperty:Version)
  unzip -p "$packages/ExpLqr.Notebooks.$version.nupkg" '*.nuspec' | grep -F "<dependency id=\"ExpLqr\" version=\"[$version]\""
  unzip -Z1 "$packages/ExpLqr.Cli.$version.nupkg" '*/ExpLqr.Core.dll' '*/ExpLqr.Notebooks.dll'
}

installed_tool_runs_figures_solve_and_tune() {
  cd "$(mktemp -d -p "$scratch")"
  dotnet tool install ExpLqr.Cli --source "$packages" --tool-path "$(dirname "$explqr")"
  "$explqr" figures --out figures
  test -s figures/index.html
  ls figures/*.csv figures/*.pdf figures/*.tex
  "$explqr" solve --method exp-lqr --json | tee solved.json
  python3 -c 'import json; assert json.load(open("solved.json"))["relativeCostError"] < 1e-2'
  python3 "$checkout/.ci/tune.py" "$explqr"
}

installed_tool_hands_out_and_marks_a_course() {
  cd "$(mktemp -d -p "$scratch")"
  "$explqr" init course --student
  test -f course/.devcontainer/Dockerfile
  test -f course/.vscode/settings.json
  python3 "$checkout/.ci/learners.py" hand-in idle handed-in
  python3 "$checkout/.ci/learners.py" hand-in keen handed-in
  "$explqr" notebooks handed-in --out marked
  python3 "$checkout/.ci/learners.py" check marked/marks.csv
  cd course
  "$explqr" notebooks 00
}

readme_snippet_runs_on_the_package() {
  cd "$(mktemp -d -p "$scratch")"
  dotnet new console --name Snippet --output . --no-restore
  awk '/^```csharp/ { inside = 1; next } inside && /^```/ { exit } inside' "$checkout/README.md" >Program.cs
  echo "<configuration><packageSources><add key=\"built\" value=\"$packages\" /></packageSources></configuration>" >nuget.config

  # With a cache of its own, an earlier build of the same version cannot stand in for this one.
  export NUGET_PACKAGES="$scratch/cache"
  dotnet add package ExpLqr --version "$(dotnet msbuild "$checkout/src/ExpLqr" -getProperty:Version)"
  dotnet run | tee printed.txt
  test -s printed.txt
}

class_copy_works_under_wine() {
  outcome_of windows
}

term_can_be_taught_in_the_dev_container() {
  outcome_of container
}

course_and_library_hold_on_other_processors() {
  outcome_of processors
}

# One notebook is enough, since the tests run them all.
fresh_clone_runs_a_notebook() {
  git clone --quiet "file://$checkout" "$clone"
  cd "$clone"
  local command="dotnet run --project src/ExpLqr.Cli -c Release -- notebooks"
  grep -qF -- "$command" README.md
  $command 00
  ls out/notebooks/00-*.ipynb
}

# The one run of the test suite, with the slow tests and so the site. The variables only ask for a report to count.
fresh_clone_passes_its_tests() {
  cd "$clone"
  export VSTestLogger=trx VSTestResultsDirectory="$scratch/results"
  grep -qF '`dotnet test`' README.md
  dotnet test
  ls "$scratch"/results/*.trx
  git status --short | diff /dev/null -
}
