# Each job goes to Slurm with the threads and memory that its rule declares.
# Needs the package snakemake-executor-plugin-slurm, and the study and the environment on a file system that all nodes share.
executor: slurm
jobs: 50
latency-wait: 60
default-resources:
  runtime: 60  # minutes
  # slurm_account: my_account
  # slurm_partition: my_partition
