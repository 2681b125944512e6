#!/usr/bin/env bash
# Builds the archive for Windows with its own Java, and tests it under Wine. It is no part of ./test, since it needs Wine,
# micromamba and a JDK for Windows. It leaves a picture of the window in target/windows.png.
"$(dirname "$0")/../genemix" --version || exit 1
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"
needs wine 'wine wine64' && needs import imagemagick && needs xdotool xdotool || exit 1
[ -n "${DISPLAY:-}" ] || { echo "Run it with a display: releng/with-display tests/windows.sh" && exit 1; }
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
# Java 21 crashes in Wine 8.
jdk=$user_cache/genemix/windows-jdk
[ -d "$jdk" ] || XDG_CACHE_HOME=$user_cache micromamba create --yes --quiet --platform win-64 --channel conda-forge --prefix "$jdk" openjdk=17.0.9 || exit 1
wine wineboot --init >/dev/null 2>&1
# SWT needs Windows 10, and Wine 8 plays Windows 7.
wine winecfg -v win10 >/dev/null 2>&1
cp -R example/ data
./genemix cluster data/expression.tsv --samples data/samples.tsv --out linux >/dev/null
./genemix plugins new project --id org.lab.decay >/dev/null
unset XDG_CACHE_HOME GENEMIX_USER_DIR JAVA_HOME
genemix=(wine "Program Files/genemix/genemix.exe")

test_the_archive_is_built() {
  "$top/releng/bundle-java" "$jdk/Library/lib/jvm"
  mkdir "Program Files"
  (cd "Program Files" && jar xf "$products/genemix-with-java-windows-x86_64.zip")
}

test_it_clusters_as_linux_does() {
  says 0 '--out "my result"' "${genemix[@]}" cluster 'data\expression.tsv' --samples 'data\samples.tsv' --out "my result"
  cmp linux/assignments.tsv "my result/assignments.tsv"
  [ -s "my result/report.html" ]
}

test_the_script_finds_its_launcher() {
  says 0 '^genemix [0-9]' wine cmd /c 'Program Files\genemix\app\genemix.cmd' --version
}

test_it_builds_and_installs_a_plugin() {
  says 0 'decay passes' "${genemix[@]}" plugins build project
  says 0 'Installed org.lab.decay' "${genemix[@]}" plugins install --site project --trust org.lab.decay
  "${genemix[@]}" fit decay 'data\expression.tsv' --clusters 3 --no-report --out decayed
}

test_it_opens_a_result_in_the_window() {
  wine "Program Files/genemix/genemix-workbench.exe" "my result" &
  await xdotool search --name 'my result'
  sleep 15
  import -window root "$top/target/windows.png"
}

test_wine_ends() {
  wineserver -k || wineserver -w
}

run_tests
