#!/usr/bin/env bash
# Install the last commit outside the checkout, from a wheel and from a git URL, and run two studies with each.
# It downloads packages, so it is not among the quick tests.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

python3 -m venv "献血 env"
bin="$work/献血 env/bin"
"$bin/python" -m pip wheel --quiet --no-deps --wheel-dir wheels "git+file://$checkout"

for origin in wheels/*.whl "git+file://$checkout"; do
  "$bin/python" -m pip install --quiet "$origin"
  "$bin/bloodcast" init --example "日本 example"
  "$bin/bloodcast" run "日本 example"
  "$bin/bloodcast" run "日本 example" --report snakemake.html
  "$bin/python" -c '
from pathlib import Path
from bloodcast.register.simulated_study import write_study
write_study(Path("私の study"))'
  "$bin/bloodcast" check "私の study"
  "$bin/bloodcast" refresh "私の study"
  test -s "日本 example/results/report.html"
  test -s "私の study"/editions/0001_*/report.xlsx
  rm -r "日本 example" "私の study"
  "$bin/python" -m pip uninstall --quiet --yes bloodcast
done
echo "Both installations ran both studies."
