"""What a Snakemake user expects of any workflow."""

import json
import os
import subprocess
import sys

from running import CHECKOUT, bloodcast, snakemake, table


def test_it_can_be_imported_as_a_module_with_other_names_and_settings(tiny):
    (tiny / "Snakefile").write_text(
        f'module blood:\n    snakefile: "{CHECKOUT}/Snakefile"\n    config: {{"ages": [30, 49]}}\n\n'
        "use rule * from blood as blood_*\n"
    )
    subprocess.run([sys.executable, "-m", "snakemake", "blood_rates", "-c1"], cwd=tiny, check=True, capture_output=True)
    assert table(tiny, "rates").age_from.min() == 30
    flagged = (tiny / "results/OUT_OF_DATE.txt").read_text()
    assert "supply.csv" in flagged and "rates.csv" not in flagged


def test_snakemakes_own_report_holds_the_results(tiny):
    bloodcast("run", tiny, "--report", "snakemake.html")
    assert "headline.csv" in (tiny / "snakemake.html").read_text("utf-8")


def test_with_conda_a_job_runs_in_the_rules_environment(tiny, tmp_path):
    """A stand-in for conda makes an environment whose Python leaves a mark."""
    base = tmp_path / "conda"
    info = {"conda_prefix": str(base), "platform": "linux-64", "conda_version": "25.1.0", "get": {}}
    scripts = {
        "python": f'#!/bin/sh\necho "$@" >> "{tmp_path}/used"\nexec "{sys.executable}" "$@"\n',
        "activate": 'export PATH="$1/bin:$PATH"\n',
        "conda": f"""#!/bin/sh
            case "$1" in
              --version) echo conda 25.1.0;;
              env) while [ "$1" != --prefix ]; do shift; done; mkdir -p "$2/bin"; cp "{base}/made/python" "$2/bin";;
              *) echo '{json.dumps(info)}';;
            esac""",
    }
    for name, text in scripts.items():
        path = base / ("made" if name == "python" else "bin") / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)

    environment = os.environ | {"PATH": f"{base}/bin:{os.environ['PATH']}"}
    snakemake(tiny, "ingest_units", "--force", "--sdm", "conda", env=environment)
    assert "scripts/ingest_units.py" in (tmp_path / "used").read_text()
    assert (tiny / ".snakemake/bloodcast-library/bloodcast/stages.py").is_file()
