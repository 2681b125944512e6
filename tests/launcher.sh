#!/usr/bin/env bash
# Tests what only a whole process shows: the archives, exit codes, signals, memory, locales and running at once.
# Run it after ./build verify.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"
fit=(./genemix fit lmm-mixture example/expression.tsv --samples example/samples.tsv --group group)

test_several_start_at_once_and_leave_the_installation_alone() {
  local pids=()
  for run in 1 2 3; do
    "${fit[@]}" --clusters 3 --no-report --out "at-once-$run" &
    pids+=($!)
  done
  for pid in "${pids[@]}"; do wait "$pid"; done
  cmp at-once-1/assignments.tsv at-once-3/assignments.tsv
  [ -z "$(find "a product" -newer genemix)" ]
}

test_any_locale_gives_the_same_result() {
  LC_ALL=C GENEMIX_JAVA_OPTS='-Duser.language=tr -Duser.country=TR' "${fit[@]}" --clusters 3 --quiet --out résultat 2>errors
  cmp résultat/assignments.tsv at-once-1/assignments.tsv
  [ -s résultat/report.html ]
  [ ! -s errors ]
}

test_the_vector_kernels_are_on_and_every_kind_gives_the_same_clusters() {
  GENEMIX_JAVA_OPTS=-Dgenemix.kernels=scalar "${fit[@]}" --clusters 3 --no-report --out scalar
  says 0 '^ARI 1.0000' ./genemix compare scalar at-once-1
  grep -q -w avx2 /proc/cpuinfo || return 0
  GENEMIX_JAVA_OPTS='-XX:UseAVX=2 -Xlog:class+load:loaded' "${fit[@]}" --clusters 3 --no-report --out narrow
  grep -q jdk.incubator.vector.Long256Vector loaded
  cmp narrow/candidates.tsv at-once-1/candidates.tsv
}

test_any_name_of_a_folder_works() {
  local odd='a:b #1 50%25 wow! DOM\joe é'
  cp -R "a product" "product $odd"
  mkdir "home $odd"
  HOME="$work/home $odd" TMPDIR=$work env -u XDG_CACHE_HOME -u GENEMIX_USER_DIR "product $odd/genemix" "${fit[@]:1}" --clusters 3 --out "result $odd"
  cmp "result $odd/assignments.tsv" at-once-1/assignments.tsv
  [ "$(find . -maxdepth 1 \( -name 'product*' -o -name 'home*' \) | wc -l)" -eq 2 ]
}

test_a_cache_is_only_a_cache() {
  find cache -type f -size +1k -exec sh -c 'head -c 700 /dev/urandom >"$1"' - {} \;
  says 0 lmm-mixture ./genemix list
  find cache -type f -delete
  says 0 lmm-mixture ./genemix list
  touch no-folder
  XDG_CACHE_HOME=$work/no-folder TMPDIR=$work/no-folder says 0 lmm-mixture ./genemix list
}

test_the_users_java_options_win() {
  JAVA_TOOL_OPTIONS='-XX:+UseG1GC -XX:MaxRAMPercentage=5' GENEMIX_JAVA_OPTS=-XX:+PrintCommandLineFlags says 0 'MaxRAMPercentage=5\..*UseG1GC' ./genemix list
}

test_bad_input_exits_with_2_and_one_line() {
  says 2 '^Error' ./genemix fit lmm-mixture -data --out x
  [ "$(wc -l <said)" -eq 1 ]
}

test_too_much_for_the_heap_is_refused() {
  awk 'BEGIN { printf "gene"; for (s = 0; s < 500; s++) { printf "\ts%d", s; row = row "\t1" } print ""; for (g = 0; g < 30000; g++) print "g" g row }' | gzip -1 >large.gz
  GENEMIX_JAVA_OPTS=-Xmx96m says 2 GENEMIX_JAVA_OPTS ./genemix inspect large.gz
  [ "$(grep -c OutOfMemory said)" -eq 0 ]
}

test_ctrl_c_exits_with_130_and_keeps_the_earlier_result() {
  ./genemix simulate lmm-mixture --genes 50000 --out big
  # Job control, or the shell would start the job with SIGINT ignored.
  set -m
  ./genemix fit lmm-mixture big/expression.tsv --clusters 2..200 --force --out at-once-1 2>progress &
  local pid=$! signal=INT expected=130 status=0
  set +m
  await grep -q fitting progress || { kill $pid && false; }
  sleep 1
  # Where the whole test run was started with SIGINT ignored, only SIGTERM can arrive; it is handled alike.
  [ -z "$(trap -p INT)" ] || signal=TERM expected=143
  kill -s $signal $pid
  wait $pid || status=$?
  [ $status -eq $expected ]
  cmp at-once-1/assignments.tsv at-once-2/assignments.tsv
  [ -z "$(compgen -G '.genemix-*')" ]
}

test_the_examples_are_what_their_labels_say() {
  ./genemix simulate lmm-mixture --preset A --genes 600 --seed 1 --out again
  diff -r again example/
  ./genemix simulate shape --genes 1500 --out counts
  diff -r counts "$top/examples/counts"
}

test_the_readme_runs_as_it_is_written() {
  mkdir readme
  cd readme
  ln -s "$work/genemix" "$top/examples" .
  sed -n 's|^    \(\./genemix \)|\1|p' "$top/README.md" | bash -e
  [ -s result/report.html ]
  [ -s paper/figure.pdf ]
}

test_the_tutorial_runs_as_it_is_written() {
  mkdir tutorial
  cd tutorial
  sed -n 's/^    //p' "$top/docs/tutorial.md" | PATH=$work:$PATH bash -e >printed
  # What the page shows as output is what is printed.
  sed -n '/^## 2/,$p' "$top/docs/tutorial.md" | sed -n '/^```$/,/^```$/ { /^```/!p; }' >shown
  [ -s shown ]
  while read -r line; do tr '\n' ' ' <printed | grep -q -F "$line"; done <shown
  [ -s checks/pca.png ]
  awk -F '\t' 'NR == 2 { exit !($5 < 1e-20) }' result/tables/enrichment.tsv
  cmp result/assignments.tsv again/assignments.tsv
  [ -s paper/supplement.xlsx ]
  [ -s paper/figure.pdf ]
  [ -s enrichment.png ]
}

test_a_missing_or_old_java_gets_a_plain_message() {
  JAVA_HOME=$work/nowhere says 2 'needs Java 17 or newer, and found no' ./genemix list
  mkdir -p old/bin
  printf '#!/bin/sh\necho '\''openjdk version "1.8.0_392"'\'' >&2\n' >old/bin/java
  chmod +x old/bin/java
  JAVA_HOME=$work/old says 2 'needs Java 17 or newer, .* is version 1.8.0_392' ./genemix list
}

test_no_display_points_to_the_command_line() {
  [ "$(uname -s)" = Linux ] || return $SKIPPED
  says 2 'needs a display.*genemix --help' env -u DISPLAY -u WAYLAND_DISPLAY ./genemix
  DISPLAY=unusable says 2 'genemix --help' env -u WAYLAND_DISPLAY ./genemix
}

test_each_archive_has_its_launcher_and_its_own_swt() {
  for system in linux.gtk.x86_64 linux.gtk.aarch64 macosx.cocoa.x86_64 macosx.cocoa.aarch64; do
    tar -tvzf "$products/genemix-$system.tar.gz" >contents 2>/dev/null
    grep -q -E '^-rwxr-xr-x .*[ /]genemix$' contents
    [ "$(grep -o 'org\.eclipse\.swt\.[a-z0-9.]*\(x86_64\|aarch64\)' contents)" = "$(echo "$system" | awk -F. '{ print "org.eclipse.swt." $2 "." $1 "." $3 }')" ]
  done
  grep -q -E '^-rwxr-xr-x .* genemix.app/Contents/MacOS/genemix$' contents
  tar -xzOf "$products/genemix-macosx.cocoa.aarch64.tar.gz" genemix.app/Contents/Info.plist | grep -q 'LSArchitecturePriority.*arm64'
  jar tf "$products/genemix-win32.win32.x86_64.zip" >contents
  grep -q 'genemix.cmd$' contents
  grep -q org.eclipse.swt.win32.win32.x86_64 contents
}

test_the_archive_with_java_needs_no_other() {
  [ "$(uname -s)" = Linux ] || return $SKIPPED
  mkdir "own java"
  tar -xzf "$products"/genemix-with-java-*.tar.gz -C "own java"
  JAVA_HOME=$work/nowhere "own java/genemix/genemix" "${fit[@]:1}" --clusters 3 --out with-java
  cmp with-java/assignments.tsv at-once-1/assignments.tsv
  [ -s with-java/report.html ]
  JAVA_HOME=$work/nowhere says 0 '^genemix [0-9]' "own java/genemix/bin/genemix" --version
}

test_completion_knows_commands_models_and_options() {
  # shellcheck source=/dev/null
  . <(./genemix completion)
  offers() {
    COMP_WORDS=(genemix "$@") COMP_CWORD=$#
    _genemix
    echo "${COMPREPLY[*]}"
  }
  [ "$(offers enr)" = enrich ]
  [ "$(offers fit gam)" = gamma-ranking ]
  [ "$(offers fit clusreg matrix.tsv --trai)" = --trait ]
  [ "$(offers plugins install --tr)" = --trust ]
}

test_every_library_is_listed_with_its_licence() {
  find "a product/plugins" -mindepth 1 -maxdepth 1 ! -name 'org.genemix.*' | sed 's|.*/||; s|_[0-9]*\.[0-9].*||' >libraries
  [ "$(wc -l <libraries)" -gt 50 ]
  awk -F '\t' 'NR == FNR { if ($2 != "") for (n = split($3, names, " "); n > 0; n--) listed[names[n]]; next }
    { for (name in listed) if (index($0, name) == 1) next; print "not listed: " $0; lacking = 1 } END { exit lacking }' "a product/THIRD-PARTY.tsv" libraries
  awk -F '\t' 'NR > 1 && $1 !~ /^OpenJDK/ { print $4 == "" ? "none" : $4 }' "a product/THIRD-PARTY.tsv" | tr ' ' '\n' >texts
  while read -r text; do [ -s "a product/licenses/$text" ]; done <texts
}

run_tests
