# Copy this file, and name your own data. Paths count from where you run Snakemake.
genemix: genemix    # the program, if it is not on the nodes' PATH
out: results        # each result is OUT/NAME/result
threads: 2          # for each job
memory_mb: 4000     # for each job; a retry gets twice as much, and the next three times

datasets:
  liver:
    model: lmm-mixture
    matrix: liver/expression.tsv
    samples: liver/samples.tsv
    options: --group group --clusters 2..40
    shards: 8
    resamples: 1000         # leave it out for no stability analysis
    stability_shards: 20
  liver-by-alp:
    model: clusreg
    matrix: liver/expression.tsv
    samples: liver/samples.tsv
    options: --trait ALP
    shards: 2
