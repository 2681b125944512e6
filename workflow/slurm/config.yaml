# For Snakemake 7. Your partition and account go in SBATCH_PARTITION and SBATCH_ACCOUNT, or on the line below.
cluster: >-
  mkdir -p slurm-logs && sbatch --parsable --no-requeue --job-name=genemix-{rule} --cpus-per-task={threads} --mem={resources.mem_mb}
  --time={resources.minutes} --output=slurm-logs/%j.log
cluster-status: job-status
cluster-cancel: job-cancel
default-resources: [minutes=120]
jobs: 100
restart-times: 2
keep-going: true
rerun-incomplete: true
latency-wait: 60
max-status-checks-per-second: 1
