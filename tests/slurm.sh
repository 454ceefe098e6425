#!/usr/bin/env bash
# Prove profiles/slurm on a real one-node Slurm on loopback: its tables must equal a local run's.
# Run as root on a disposable Debian machine, in the project's environment:
#   apt-get install slurm-wlm munge && pip install ".[slurm]" && tests/slurm.sh
# The daemons, their key and their state all live in a temporary folder, and end with this script.
set -euo pipefail

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
trap 'kill "${daemons[@]}" 2>/dev/null; wait; rm -rf "$work"' EXIT

mkdir "$work/state" "$work/spool"
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<EOF
ClusterName=bloodcast
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
MinJobAge=3600
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=4 RealMemory=8000
PartitionName=main Nodes=node Default=YES State=UP
EOF

# The executor drops SLURM_ variables inside a job, and a client without its config would look for one in the DNS.
mkdir "$work/bin"
for client in srun sbatch squeue scancel scontrol sinfo sacct sacctmgr; do
  printf '#!/bin/sh\nSLURM_CONF=%s exec %s "$@"\n' "$SLURM_CONF" "$(command -v $client)" >"$work/bin/$client"
done
chmod +x "$work"/bin/*
PATH=$work/bin:$PATH

start() {
  "$@" >"$work/$1.log" 2>&1 &
  daemons+=($!)
}
mungekey --create --keyfile "$work/munge.key"
start munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
  --pid-file "$work/munged.pid" --seed-file "$work/munged.seed"
sleep 1
start slurmctld -D
start slurmd -D -N node
for _ in $(seq 30); do
  [ "$(sinfo -h -o %t 2>/dev/null)" = idle ] && break
  sleep 1
done
[ "$(sinfo -h -o %t)" = idle ] || { tail -n 20 "$work"/*.log; exit 1; }

for study in local cluster; do
  python -c '
import pathlib, sys
from bloodcast.register.simulate import Simulation
from bloodcast.register.simulated_study import write_study
write_study(pathlib.Path(sys.argv[1]), Simulation(first_year=2016))' "$work/$study"
done
python -m bloodcast run "$work/local"
# This Slurm keeps no accounts, so the state of jobs comes from squeue.
python -m bloodcast run "$work/cluster" --profile slurm --slurm-status-command squeue --slurm-no-account \
  --slurm-init-seconds-before-status-checks 5 ||
  { tail -n 25 "$work"/slurm*.log "$work"/cluster/.snakemake/slurm_logs/rule_provenance/*.log; exit 1; }

diff -r "$work/local/results/tables" "$work/cluster/results/tables"
completed=$(squeue -h -t COMPLETED | wc -l)
[ "$completed" -gt 0 ]
echo "$(sinfo --version) ran $completed jobs; all $(find "$work/cluster/results/tables" -name '*.csv' | wc -l) tables equal the local run's."
