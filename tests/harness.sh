# shellcheck shell=bash
# Shared by the tests of the built product: a scratch folder with the product unpacked in it, and a runner.
top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
products=$top/releng/org.genemix.product/target/products
work=$(mktemp -d)
started=()
trap 'kill "${started[@]}" 2>/dev/null; chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work" || exit 1

# Outside the checkout, with a space in its path, read-only, and called through a link.
cp -R "$("$top/releng/product-folder")" "a product"
chmod -R a-w "a product"
ln -s "$work/a product/genemix" genemix
ln -s "$top/examples/simulated" example
user_cache=${XDG_CACHE_HOME:-$HOME/.cache}
export XDG_CACHE_HOME=$work/cache GENEMIX_USER_DIR=$work/user
unset GENEMIX_JAVA_OPTS

# What a test returns when this machine lacks what it needs.
SKIPPED=77

# says STATUS PATTERN COMMAND...: the command ends so, prints that, and prints no stack trace.
says() {
  local expected=$1 pattern=$2 status=0
  shift 2
  "$@" >said 2>&1 || status=$?
  cat said
  [ $status -eq "$expected" ] && grep -q -E -- "$pattern" said && { [ "$expected" -eq 1 ] || ! grep -q '^[[:space:]]at ' said; }
}

# await COMMAND...: until it succeeds, for at most a minute.
await() {
  for _ in $(seq 600); do
    "$@" >/dev/null 2>&1 && return 0
    sleep 0.1
  done
  return 1
}

# needs PROGRAM PACKAGE: installs it where that is possible.
needs() {
  command -v "$1" >/dev/null && return 0
  # The scripts run side by side, and apt does not wait for another apt.
  [ "$(id -u)" -eq 0 ] && command -v apt-get >/dev/null && DEBIAN_FRONTEND=noninteractive flock "$top/tests" \
    sh -c "apt-get update -qq && apt-get install -y -qq --no-install-recommends $2" >/dev/null && return 0
  echo "It needs $1."
  return $SKIPPED
}

# Runs the calling script's functions named test_*, in their order. Each stops at its first command that fails.
run_tests() {
  local failed=0 test status began
  for test in $(sed -n 's/^\(test_[a-zA-Z0-9_]*\)() {$/\1/p' "$top/tests/$(basename "$0")"); do
    began=$SECONDS
    (
      set -eE
      trap 'echo "Line $LINENO failed: $BASH_COMMAND" >&2' ERR
      "$test"
    ) >log 2>&1
    status=$?
    case $status in
      0) echo "ok   ${test#test_} ($((SECONDS - began)) s)" ;;
      "$SKIPPED") echo "skip ${test#test_}: $(grep '^It needs' log)" ;;
      *) echo "FAIL ${test#test_}" && tail -n 30 log | sed 's/^/     /' && failed=1 ;;
    esac
  done
  exit $failed
}
