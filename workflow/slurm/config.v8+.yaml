# For Snakemake 8 and later, with snakemake-executor-plugin-cluster-generic.
# Your partition and account go in SBATCH_PARTITION and SBATCH_ACCOUNT, or on the sbatch line.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  mkdir -p slurm-logs && sbatch --parsable --no-requeue --job-name=genemix-{rule} --cpus-per-task={threads} --mem={resources.mem_mb}
  --time={resources.minutes} --output=slurm-logs/%j.log
cluster-generic-status-cmd: job-status
cluster-generic-cancel-cmd: job-cancel
default-resources: [minutes=120]
jobs: 100
retries: 2
keep-going: true
rerun-incomplete: true
latency-wait: 60
max-status-checks-per-second: 1
