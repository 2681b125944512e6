# Copy this file, and name your own data. Paths count from where you run Snakemake.
genemix: genemix    # the program, if it is not on the nodes' PATH
out: results        # each data set gets OUT/NAME/result, and OUT/NAME/paper
threads: 2          # for each job
memory_mb: 4000     # for each job; a retry gets twice as much, and the next three times

datasets:
  heat:
    matrix: heat/counts.tsv
    samples: heat/samples.tsv
    gene_sets: go.gmt               # leave it out for no enrichment
  cold:
    matrix: cold/counts.tsv
    samples: cold/samples.tsv
    options: --reference day0       # for cluster
    enrich: --yes                   # for enrich; this downloads the Gene Ontology
    export: --paper --width 85mm    # for export
  stress:
    combine: [heat, cold]
  liver:                            # with a model, fit runs, in shards; it is exported only if you give 'export'
    model: lmm-mixture
    matrix: liver/expression.tsv
    samples: liver/samples.tsv
    options: --group group --clusters 2..40
    shards: 8
    resamples: 1000                 # leave it out for no stability analysis
    stability_shards: 20
