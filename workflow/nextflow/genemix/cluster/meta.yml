name: genemix_cluster
description: Work out the design of an experiment, and cluster its genes by a model
keywords:
  - clustering
  - gene expression
  - rna-seq
  - time course
tools:
  - genemix:
      description: Model-based clustering of gene expression
input:
  - - meta:
        type: map
        description: Groovy map with the data set's id, such as [ id:'heat' ]
    - matrix:
        type: file
        description: Counts or other values, with a row for each gene
    - samples:
        type: file
        description: The sample sheet, or [] if there is none
output:
  result:
    - - meta:
          type: map
          description: Groovy map with the data set's id, such as [ id:'heat' ]
      - "${prefix}":
          type: directory
          description: The result, which other genemix commands and the workbench open
  report:
    - - meta:
          type: map
          description: Groovy map with the data set's id, such as [ id:'heat' ]
      - "${prefix}/report.html":
          type: file
          description: The report
  genes:
    - - meta:
          type: map
          description: Groovy map with the data set's id, such as [ id:'heat' ]
      - "${prefix}/tables/gene-list.tsv":
          type: file
          description: Each gene's cluster, probability, change and q
  json:
    - - meta:
          type: map
          description: Groovy map with the data set's id, such as [ id:'heat' ]
      - "${prefix}.json":
          type: file
          description: What was understood and found
  versions:
    - versions.yml:
        type: file
        description: The version of genemix
