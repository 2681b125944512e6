#!/usr/bin/env bash
# The Snakemake workflow that ships in the product, with shards that are killed on the way. Run it after a build.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"
export GENEMIX_JAVA_OPTS=-XX:TieredStopAtLevel=1
options='--group group --structure E0-M1,E2-M1 --clusters 2..4'

cat >config.yaml <<END
genemix: $work/unlucky
threads: 1
memory_mb: 600
datasets:
  stable: {model: lmm-mixture, matrix: example/expression.tsv, samples: example/samples.tsv, options: '$options', shards: 2, resamples: 6}
  ranked: {model: gamma-ranking, matrix: counts/expression.tsv, samples: counts/samples.tsv, options: --group group, shards: 1}
END

# Logs each call. While the file doom exists, it takes that away and kills a second shard after a second.
cat >unlucky <<'END'
#!/usr/bin/env bash
echo "$*" >>calls
if [[ $* == *"--shard 2/2"* ]] && rm doom 2>/dev/null; then
  timeout -s KILL 1 ./genemix "$@"
  exit 137
fi
exec ./genemix "$@"
END
chmod +x unlucky
run=(snakemake --snakefile "a product/workflow/Snakefile" --configfile config.yaml --cores 1)

test_a_run_that_lost_a_shard_resumes_and_retries() {
  needs snakemake snakemake
  ./genemix simulate gamma-ranking --genes 300 --out counts
  touch doom
  says 1 'Error in rule search_shard' "${run[@]}" --keep-going
  [ -f results/ranked/result/result.json ]
  [ ! -e results/stable/result ]
  "${run[@]}" results/stable/shards/search
  [ "$(grep -c 'fit lmm-mixture.*--shard 1/2' calls)" -eq 1 ]
  touch doom
  says 0 'Trying to restart job' "${run[@]}" --restart-times 1
}

test_the_workflow_gives_what_one_machine_gives() {
  needs snakemake snakemake
  # shellcheck disable=SC2086
  ./genemix fit lmm-mixture example/expression.tsv --samples example/samples.tsv $options --out alone
  ./genemix stability alone --resamples 6
  cmp alone/assignments.tsv results/stable/result/assignments.tsv
  cmp alone/candidates.tsv results/stable/result/candidates.tsv
  diff -r alone/tables results/stable/result/tables
}

test_counts_go_to_clusters_gene_sets_and_a_paper() {
  needs snakemake snakemake
  ./genemix simulate shape --genes 500 --out "heat shock"
  ./genemix simulate shape --genes 500 --seed 2 --out cold
  awk -F '\t' 'NR > 1 && $2 == 1 { members = members "\t" $1 } END { print "planted\tthe first shape" members }' "heat shock/genes.tsv" >sets.gmt
  cat >many.yaml <<END
genemix: $work/genemix
out: many
threads: 1
datasets:
  heat: {matrix: heat shock/expression.tsv, samples: heat shock/samples.tsv, gene_sets: sets.gmt}
  cold: {matrix: cold/expression.tsv, samples: cold/samples.tsv, options: --no-report, export: --format svg}
  both: {combine: [heat, cold]}
END
  "${run[@]:0:3}" --configfile many.yaml --cores 1
  grep -q '"model": "shape"' many/heat/cluster.json
  awk -F '\t' 'NR == 2 { exit !($5 < 1e-10) }' many/heat/result/tables/enrichment.tsv
  [ -s many/heat/paper/supplement.xlsx ]
  [ -s many/cold/paper/profiles.svg ]
  [ -s many/both/result/tables/data-sets.tsv ]
  [ -s many/both/paper/figure.pdf ]
}

# Nextflow itself is not to be had, so this fills in the module's script as it would, and runs that.
test_the_command_of_the_nextflow_module() {
  # shellcheck disable=SC2016
  sed -n '/^    script:/,/^    stub:/p' "a product/workflow/nextflow/genemix/cluster/main.nf" | sed -n '/"""/,/"""/ { /"""/d; s/^    //p; }' |
    sed 's|${matrix}|example/expression.tsv|; s|${sheet}|--samples example/samples.tsv|; s|${args}||; s|${heap}|-Xmx600m|
      s|${task.cpus}|1|; s|${task.process}|GENEMIX_CLUSTER|; s|${prefix}|flow|g; s|\\\(.\)|\1|g' >module.sh
  PATH=$work:$PATH bash -eu module.sh
  [ -s flow/report.html ]
  [ -s flow/tables/gene-list.tsv ]
  grep -q '"folder": "flow"' flow.json
  grep -q -E '^    genemix: [0-9]+\.[0-9]+' versions.yml
}

test_the_profile_reads_slurms_states() {
  mkdir mock
  # shellcheck disable=SC2016
  printf '#!/bin/sh\necho "$*" >>asked; echo "$QUEUE"; echo "$QUEUE_ERROR" >&2; [ -z "$QUEUE_ERROR" ] || [ -n "$QUEUE" ]\n' >mock/squeue
  # shellcheck disable=SC2016
  printf '#!/bin/sh\necho "$*" >>asked; echo "$ACCOUNT"; echo "$ACCOUNT_ERROR" >&2; [ -z "$ACCOUNT_ERROR" ]\n' >mock/sacct
  chmod +x mock/*
  state() { env "${@:2}" PATH="$work/mock:$PATH" "a product/workflow/slurm/job-status" '7;east' 2>complaints | grep -x "$1"; }
  state running QUEUE=$'CLUSTER: east\nPENDING'
  state success QUEUE=COMPLETED QUEUE_ERROR='squeue: warning'
  state failed QUEUE=PREEMPTED
  state running QUEUE_ERROR='Unable to contact slurm controller'
  grep -q 'Unable to contact' complaints
  state failed QUEUE_ERROR='Invalid job id specified' ACCOUNT='CANCELLED by 0'
  state success QUEUE='CLUSTER: east' ACCOUNT=COMPLETED
  state running ACCOUNT_ERROR='Problem talking to the database'
  state failed ACCOUNT_ERROR='Slurm accounting storage is disabled'
  [ "$(grep -c -v -- '--jobs 7 .*--clusters east' asked)" -eq 0 ]
  says 1 'no squeue' env PATH=/nowhere "a product/workflow/slurm/job-status" 7
}

test_the_profile_submits_and_follows_jobs() {
  needs snakemake snakemake
  mkdir slurm
  # shellcheck disable=SC2016
  printf '#!/bin/bash\necho "$*" >>submitted; bash "${@: -1}" >/dev/null 2>&1; echo "7;east"\n' >slurm/sbatch
  printf '#!/bin/sh\necho COMPLETED\n' >slurm/squeue
  chmod +x slurm/*
  cp -R "a product/workflow/slurm" profile
  PATH=$work/slurm:$PATH snakemake queued/ranked/shards/search-1-of-1 "${run[@]:1:4}" --profile profile --config out=queued
  grep -q -- '--no-requeue .*--mem=600 --time=120' submitted
}

# shown LANGUAGE: that block of the manual.
shown() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/ { /^\`/!p; }" "$top/docs/pipelines.md"; }

test_the_manuals_way_from_r_and_back() {
  Rscript -e 'find.package("DESeq2")' >/dev/null 2>&1 || { echo "It needs R with DESeq2." && return $SKIPPED; }
  for make in 'SummarizedExperiment(list(counts = counts), colData = sheet)' 'DESeqDataSetFromMatrix(counts, sheet, ~ group)'; do
    (cd "$(mktemp -d r.XXXX)" && PATH=$work:$PATH Rscript -e "suppressMessages(library(DESeq2))" -e "from <- function(name) read.delim(file.path('$top/examples/counts', name), row.names = 1)" \
      -e "counts <- as.matrix(from('expression.tsv')); sheet <- from('samples.tsv'); se <- $make" -e "$(shown r)" \
      -e "stopifnot(mean(rowData(se)\$cluster[from('genes.tsv')\$class == '1'] == '1') > 0.95)")
  done
}

test_the_manuals_way_from_python_and_back() {
  /usr/bin/python3 -c 'import anndata' 2>/dev/null || { echo "It needs AnnData." && return $SKIPPED; }
  cd "$(mktemp -d python.XXXX)"
  PATH=$work:$PATH /usr/bin/python3 -c "import anndata, pandas
read = lambda name: pandas.read_csv('$top/examples/counts/' + name, sep='\t', index_col=0)
adata = anndata.AnnData(read('expression.tsv').T.astype('float32'), obs=read('samples.tsv'))
$(shown python)
assert (adata.var['cluster'][read('genes.tsv')['class'] == '1'] == '1').mean() > 0.95"
}

run_tests
