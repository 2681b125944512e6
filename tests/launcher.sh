#!/usr/bin/env bash
# Tests what only a whole process shows: the archive, exit codes, signals, memory, locales and running at once.
# Prints "ok" or "FAIL" for each test. Run it after a build.
cd "$(dirname "$0")/.." || exit 1
top=$PWD
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
mkdir "$work/a product"
tar -xzf releng/org.genemix.product/target/products/genemix-linux.gtk.x86_64.tar.gz -C "$work/a product" 2>/dev/null
chmod -R a-w "$work/a product"
ln -s "$work/a product/genemix" "$work/genemix"
export XDG_CACHE_HOME=$work/cache
unset DISPLAY GENEMIX_JAVA_OPTS
cd "$work" || exit 1
fit=(./genemix fit lmm-mixture "$top/examples/simulated/expression.tsv" --samples "$top/examples/simulated/samples.tsv" --group group)

several_start_at_once_and_leave_the_installation_alone() {
  local pids=()
  for run in 1 2 3; do
    "${fit[@]}" --clusters 3 --no-report --out "at-once-$run" &
    pids+=($!)
  done
  for pid in "${pids[@]}"; do wait "$pid" || return 1; done
  cmp at-once-1/assignments.tsv at-once-3/assignments.tsv && [ -z "$(find "a product" -newer genemix)" ]
}

any_locale_gives_the_same_result() {
  LC_ALL=C GENEMIX_JAVA_OPTS='-Duser.language=tr -Duser.country=TR' "${fit[@]}" --clusters 3 --quiet --out résultat 2>errors &&
    cmp résultat/assignments.tsv at-once-1/assignments.tsv && [ -s résultat/report.html ] && [ ! -s errors ]
}

bad_input_exits_with_2_and_one_line() {
  ./genemix fit lmm-mixture -data --out x >out 2>errors
  [ $? -eq 2 ] && [ ! -s out ] && [ "$(wc -l <errors)" -eq 1 ]
}

too_much_for_the_heap_is_refused() {
  awk 'BEGIN { printf "gene"; for (s = 0; s < 500; s++) { printf "\ts%d", s; row = row "\t1" } print ""; for (g = 0; g < 30000; g++) print "g" g row }' | gzip -1 >large.gz
  GENEMIX_JAVA_OPTS=-Xmx96m ./genemix inspect large.gz 2>errors
  [ $? -eq 2 ] && grep -q GENEMIX_JAVA_OPTS errors && ! grep -q OutOfMemory errors
}

ctrl_c_exits_with_130_and_keeps_the_earlier_result() {
  ./genemix simulate lmm-mixture --genes 50000 --out big || return 1
  # Job control, or the shell would start the job with SIGINT ignored.
  set -m
  ./genemix fit lmm-mixture big/expression.tsv --clusters 2..200 --force --out at-once-1 &
  local pid=$!
  set +m
  for _ in $(seq 300); do
    compgen -G '.genemix-*' >/dev/null && break
    sleep 0.1
  done
  sleep 1
  # Where the whole test run was started with SIGINT ignored, only SIGTERM can arrive; it is handled alike.
  local signal=INT expected=130
  [ -z "$(trap -p INT)" ] || signal=TERM expected=143
  kill -s $signal $pid
  wait $pid
  [ $? -eq $expected ] && cmp at-once-1/assignments.tsv at-once-2/assignments.tsv && ! compgen -G '.genemix-*'
}

the_example_is_what_its_label_says() {
  ./genemix simulate lmm-mixture --preset A --genes 600 --seed 1 --out again && diff -r again "$top/examples/simulated"
}

status=0
for test in several_start_at_once_and_leave_the_installation_alone any_locale_gives_the_same_result bad_input_exits_with_2_and_one_line \
  too_much_for_the_heap_is_refused ctrl_c_exits_with_130_and_keeps_the_earlier_result the_example_is_what_its_label_says; do
  if $test >log 2>&1; then
    echo "ok   $test"
  else
    echo "FAIL $test"
    sed 's/^/     /' log errors
    status=1
  fi
done
exit $status
