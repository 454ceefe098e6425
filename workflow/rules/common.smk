# What all stages share: the checked config, the names of files, and the command that runs a script.

import os
import sys
import time
from fnmatch import fnmatch
from functools import cache, reduce
from pathlib import Path

from bloodcast.config.load import load_study, sources
from bloodcast.runner.editions.shelf import to_compare_with
from bloodcast.base.errors import InputError
from bloodcast.inputs.paths import source_files
from bloodcast.runner.fingerprint import code_stamp, digest, file_stamp
from bloodcast.runner.handover import STAMPS, STOPPED, STUDY_VARIABLE, failures
from bloodcast.runner.housekeeping import flag_out_of_date, remove_orphans
from bloodcast.runner.locks import announce_running
from bloodcast.runner.plan import TARGETS, Plan

STARTED = time.time()
HOME = Path(workflow.basedir)
ENVIRONMENT = str(HOME / "environment.yml")

# Not params, since another spelling of either path would then rebuild everything.
os.environ.update(BLOODCAST_PYTHON=sys.executable, BLOODCAST_HOME=str(HOME))

# One BLAS thread is faster on these small fits, and gives the same digits on any number of cores.
RUN = (
    "OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1 VECLIB_MAXIMUM_THREADS=1"
    ' "$BLOODCAST_PYTHON" -P "$BLOODCAST_HOME"/scripts/{params.job[name]}.py'
    " --threads {threads} --log {log:q}"
    " --stamp {params.job[stamp]}"
    " --keys {params.job[settings]:q} --argument={params.job[argument]:q} --input {input:q} --output {output:q}"
)

# Snakemake notices a changed setting only while it has its own records. This file is lost with them.
RECORDS_KEPT = Path(".snakemake/bloodcast")
OWN_STAMP = {}
RUNNING = announce_running()


def tell_failure(message):
    print(f"{STOPPED}{message}\n", file=sys.stderr)


def stop(message):
    tell_failure(message)
    sys.exit(1)


def checked_study():
    if [path for path in workflow.overwrite_configfiles if Path(path).resolve() != Path("config.yaml").resolve()]:
        stop("--configfile would mix two studies. Give each its own folder with a config.yaml, and run with -d STUDY.")
    try:
        study = load_study(overrides=workflow.config_settings.config)
        for key, source in sources(study):
            source_files(source, key)
    except InputError as error:
        stop(error)
    os.environ[STUDY_VARIABLE] = study.model_dump_json(by_alias=True, exclude_unset=True)
    if not RECORDS_KEPT.exists():
        RECORDS_KEPT.touch()
    return study


def explain_failure():
    messages = failures(Path("logs"), STARTED)
    if messages:
        tell_failure("\n".join(messages))


def last_edition():
    try:
        return to_compare_with({name: full_stamp(name) for name in single_jobs()})
    except InputError as error:
        stop(error)


def single_jobs():
    return [defined.name for defined in workflow.rules if defined.name in OWN_STAMP and not defined.has_wildcards()]


def refusal(target):
    return lambda wildcards: stop(f"This study has no target {target}: it needs {TARGETS[target]} in config.yaml.")


def planned():
    """All that a whole run makes. The outputs of the jobs for each file are known as other jobs' inputs."""
    inputs = [str(path) for defined in workflow.rules for path in defined.input if isinstance(path, str)]
    return produced("*") + [path for path in inputs if path.startswith("data/interim/")]


def stale_results():
    """After a failed or killed run, or one that made only some targets, the other results may no longer hold."""
    built = {path.name: path.read_text() for path in STAMPS.glob("*")}
    behind = [name for name in single_jobs() if built.get(name) != full_stamp(name)]
    return [str(path) for name in behind for path in workflow.get_rule(name).output]


def warn_of_stale_results():
    if message := flag_out_of_date(stale_results()):
        print(f"\n{message}", file=sys.stderr)


def interim(folder, *names):
    return [f"data/interim/{folder}/{name}.parquet" for name in names]


def tables(*names):
    return [f"results/tables/{name}.csv" for name in names]


def only_if(condition, files):
    return files if condition else []


def produced(pattern):
    """The outputs of the rules defined so far that match a glob."""
    outputs = [str(path) for defined in workflow.rules if not defined.has_wildcards() for path in defined.output]
    return [path for path in outputs if fnmatch(path, pattern)]


def setting(key):
    return reduce(lambda section, name: getattr(section, name, None), key.split("."), STUDY)


def raw_files(*keys):
    """The files of every source under these config keys."""
    return [path for key in keys for name, source in sources(setting(key), key) for path in source_files(source, name)]


def raw(*keys):
    """Input for a rule that starts from the config or from raw files."""
    # Snakemake would take a brace for a wildcard. The stamp covers such a file all the same.
    return lambda wildcards: [str(RECORDS_KEPT), *(str(path) for path in raw_files(*keys) if "{" not in str(path))]


def job(name, *keys, files=None, also=None):
    """Params for the rule and script called `name`, which may read the config under `keys` and nothing else.

    Their stamp covers the code, those settings, the raw files named under them, and the stamps of all rules upstream.
    So a result is rebuilt after any change that reaches it, even where a job in between failed on an earlier run.
    For a rule with one job per file, `files` maps the value of its wildcard `file` to that file.
    `also` is anything else that the result depends on.
    """
    script = HOME / "scripts" / f"{name}.py"
    keys = [*keys, "simulated", "suppress_below"]
    # Every job may read the last two keys, but only to write CSV, which the jobs for each file do not.
    tracked = keys[:-2] if files else keys
    stamp = [code_stamp(script), also, [repr(setting(key)) for key in tracked]]
    paths = list(files.values()) if files else raw_files(*keys)
    OWN_STAMP[name] = digest([stamp, [(path, file_stamp(path)) for path in paths if path.exists()]])

    def params(wildcards):
        path = files[wildcards.file] if files else ""
        own = digest([stamp, file_stamp(path)]) if path and path.exists() else OWN_STAMP[name]
        return {
            "name": name,
            "settings": keys,
            "argument": str(path),
            "stamp": full_stamp(name, own),
        }

    return params


def full_stamp(name, own=None):
    return digest([own or OWN_STAMP.get(name), upstream_stamp(name)])


@cache
def upstream_stamp(name):
    inputs = [path for path in workflow.get_rule(name).input if isinstance(path, str) and not path.is_callable()]
    makers = sorted({other.name for other in workflow.rules for path in inputs if other.is_producer(path)})
    return digest([full_stamp(maker) for maker in makers])
