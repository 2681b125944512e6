#!/usr/bin/env bash
# The life of a plugin in an unpacked product, against sites on loopback: new, build, publish, install, fit, update and
# remove, and each way in which those can fail. Run it after ./build verify.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"
mkdir classes user www
javac -d classes -proc:none -cp "$(printf '%s:' "a product"/plugins/org.genemix.{api,mixture}_*.jar)" "$top"/tests/sites/org/lab/*/*.java 2>&1 || exit 1
cp -R "$top/releng/org.genemix.site/target/repository" www/genemix
java -cp classes org.lab.sites.Server www >port &
started+=($!)
await test -s port || exit 1
url=http://127.0.0.1:$(cat port)
fit=(example/expression.tsv --clusters 3 --force --quiet)
export GENEMIX_JAVA_OPTS=-XX:TieredStopAtLevel=1 MAVEN_OPTS=-XX:TieredStopAtLevel=1

# mock CLASS VERSION [API-RANGE]: a site www/CLASS-VERSION with one bundle, org.lab.CLASS, whose model is that class.
mock() { java -cp classes org.lab.sites.MockSite classes "www/$1-$2" "$1" "$2" "${3:-[1.0,2)}"; }

# What is installed, and every byte of it.
state() { find user -type f ! -name lock -exec cksum {} + | sort; }

# refused PATTERN WORDS...: the change is refused for that reason, and leaves all as it was.
refused() {
  local before pattern=$1
  before=$(state)
  shift
  says 2 "$pattern" ./genemix plugins "$@" && [ "$before" = "$(state)" ]
}

test_a_new_project_builds_against_the_site_alone() {
  ./genemix plugins new "my project" --id org.lab.decay
  says 2 'is not built' ./genemix plugins install --site "my project" org.lab.decay
  (cd "my project" && XDG_CACHE_HOME=$user_cache ./build -B verify "-Dgenemix.site=$url/genemix") >built 2>&1 || { cat built && false; }
  grep -q 'Tests run: 2, Failures: 0, Errors: 0' built
}

test_the_site_has_the_sources_and_javadoc_of_the_api() {
  jar tf www/genemix/plugins/org.genemix.api.source_*.jar | grep -q api/ClusteringModel.java
  grep -q 'A model family' www/genemix/javadoc/org/genemix/api/ClusteringModel.html
}

test_the_manuals_examples_compile() {
  local source=$top/examples/api/org/example/api/Examples.java
  javac -d manual -proc:none -cp "$(echo "a product"/plugins/org.genemix.api_*.jar)" "$source"
  sed -n '/^## Recipes/,/^## Testing/p' "$top/docs/extending.md" | sed -n '/^```java/,/^```$/ { /^```/d; /./s/^/    /p; }' >shown
  [ "$(wc -l <shown)" -gt 20 ]
  [ "$(grep -c -v -x -F -f "$source" shown)" -eq 0 ]
}

test_unsigned_code_is_installed_only_with_consent() {
  ./genemix plugins publish "my project" --to www/lab
  refused 'is unsigned.*--trust' install --site "$url/lab" org.lab.decay
  says 0 'Installed org.lab.decay 1.0.0' ./genemix plugins install --site "$url/lab" --trust org.lab.decay
  says 0 "org.lab.decay +1.0.0.*$url/lab" ./genemix plugins list
}

test_the_new_model_fits_for_its_user_alone() {
  ./genemix fit decay "${fit[@]}" --out decayed
  # The same model, written apart.
  ./genemix fit lmm-mixture "${fit[@]}" --structure E0-M3 --no-report --out spherical
  says 0 'ARI 1.0000' ./genemix compare decayed spherical
  GENEMIX_USER_DIR=$work/colleague says 2 "no model 'decay'" ./genemix fit decay "${fit[@]}" --out x
}

test_an_update_comes_from_where_the_plugin_did() {
  says 0 'up to date' ./genemix plugins update
  java -cp classes org.lab.sites.NextVersion "my project/site/target/repository" next
  ./genemix plugins publish next --to www/lab
  says 2 'published already' ./genemix plugins publish next --to www/lab
  says 0 'Updated org.lab.decay to 1.0.1' ./genemix plugins update --trust
  ./genemix fit decay "${fit[@]}" --no-report --out updated
  grep -q '"org.lab.decay": "1.0.1' updated/result.json
}

test_the_example_needs_no_interface_code() {
  cp -R "$top/examples/tmix" tmix
  (cd tmix && XDG_CACHE_HOME=$user_cache "$top/build" -B clean verify "-Dgenemix.site=$url/genemix") >built 2>&1 || { cat built && false; }
  ./genemix plugins install --site tmix/site/target/*.zip --trust org.example.tmix
  says 0 tmix ./genemix list
  grep -q aic3 said
  grep -q median-split said
  says 0 '--degrees' ./genemix fit tmix --help
  ./genemix fit tmix "${fit[@]}" --degrees 5 --criterion aic3 --init median-split --out robust
  grep -q 'Robust mixture modelling' robust/report.html
  head -n 1 robust/candidates.tsv | grep -q aic3
}

test_a_result_outlives_its_plugin() {
  says 0 'Removed org.example.tmix' ./genemix plugins remove org.example.tmix
  ./genemix export robust --format pdf --out figures
  compgen -G 'figures/*.pdf'
  says 0 '^ARI' ./genemix compare robust decayed
  says 2 'tmix' ./genemix rerun robust --out x
  refused "No plugin 'org.example.tmix'" remove org.example.tmix
}

test_a_tampered_artifact_is_refused() {
  mock Sound 1.0.0
  printf x >>www/Sound-1.0.0/plugins/org.lab.Sound_1.0.0.jar
  refused 'tampered' install --site "$url/Sound-1.0.0" --trust org.lab.Sound
}

test_an_unreachable_site_is_named() {
  refused "$url/nothing.* cannot be read" install --site "$url/nothing" --trust org.lab.Sound
  java -cp classes org.lab.sites.Server www >closed &
  await test -s closed
  kill $!
  wait $! || true
  refused 'cannot be read' install --site "http://127.0.0.1:$(cat closed)/lab" --trust org.lab.Sound
}

test_a_site_may_move_to_https_and_never_back() {
  export GENEMIX_USER_DIR=$work/mover
  keytool -genkeypair -keystore site.p12 -storepass secret -keyalg EC -dname CN=test -ext san=ip:127.0.0.1
  java -Djavax.net.ssl.keyStore=site.p12 -Djavax.net.ssl.keyStorePassword=secret -cp classes org.lab.sites.Server www >secure &
  # shellcheck disable=SC2064
  trap "kill $!" EXIT
  await test -s secure
  GENEMIX_JAVA_OPTS+=" -Djavax.net.ssl.trustStore=site.p12 -Djavax.net.ssl.trustStorePassword=secret"
  echo "$url" >www/moved
  says 2 'less safe' ./genemix plugins install --site "https://127.0.0.1:$(cat secure)/moved/lab" --trust org.lab.decay
  echo "https://127.0.0.1:$(cat secure)" >www/moved
  says 0 'Installed org.lab.decay' ./genemix plugins install --site "$url/moved/lab" --trust org.lab.decay
}

# The fixture is examples/tmix as the first release built it, and that release found this likelihood. Never rebuild it.
test_a_plugin_of_the_first_release_gives_what_it_gave() {
  export GENEMIX_USER_DIR=$work/veteran
  ./genemix plugins install --site "$top/tests/fixtures/tmix-built-against-first-release.zip" --trust org.example.tmix
  ./genemix fit tmix "${fit[@]}" --degrees 5 --criterion aic3 --init median-split --out veteran-result
  grep -q -F '"logLikelihood": -14040.538' veteran-result/result.json
}

# The same for a plugin that the second release scaffolded and built.
test_a_plugin_of_the_second_release_gives_what_it_gave() {
  export GENEMIX_USER_DIR=$work/second
  ./genemix plugins install --site "$top/tests/fixtures/scaffold-built-against-second-release.zip" --trust org.lab.decay
  ./genemix fit decay "$top/tests/fixtures/second-release/lmm-mixture/data/expression.tsv" --clusters 3 --out second-result
  grep -q -F '"logLikelihood": -906.2915000' second-result/result.json
}

test_an_incompatible_api_is_refused() {
  mock Sound 2.0.0 '[2.0,3)'
  refused 'incompatible with this genemix, whose API has the version 1\.' install --site www/Sound-2.0.0 --trust org.lab.Sound
}

test_a_killed_installation_changes_nothing() {
  mock Sound 1.1.0
  ./genemix plugins install --site "$url/stalling/Sound-1.1.0" --trust org.lab.Sound &
  await test -f www/stalled
  kill -9 $!
  wait $! || true
  says 0 decay ./genemix list
  [ "$(grep -c -i sound said)" -eq 0 ]
  says 0 'Installed org.lab.Sound 1.1.0' ./genemix plugins install --site "$url/Sound-1.1.0" --trust org.lab.Sound
}

test_faulty_plugins_are_named_and_the_rest_works() {
  for class in Throws FailsToStart RepeatsId ReturnsNaN; do
    mock $class 1.0.0
    ./genemix plugins install --site "www/$class-1.0.0" --trust org.lab.$class
  done
  says 0 'org.lab.FailsToStart.*left out.*on purpose' ./genemix list
  grep -q 'org.lab.RepeatsId was left out: it repeats the id of lmm-mixture' said
  says 1 'throws \(org.lab.Throws 1.0.0\) failed.*on purpose' ./genemix fit throws "${fit[@]}" --out x
  says 1 'returns-nan \(org.lab.ReturnsNaN 1.0.0\) failed' ./genemix fit returns-nan "${fit[@]}" --out x
  [ ! -e x ]
  ./genemix inspect example/expression.tsv
  ./genemix fit lmm-mixture "${fit[@]}" --no-report --out stock
  ./genemix fit decay "${fit[@]}" --no-report --out updated
}

test_a_lab_signs_its_site_and_presets_it() {
  needs gpg gnupg
  export GNUPGHOME=$work/keys GENEMIX_USER_DIR=$work/colleague
  mkdir -m 700 keys
  trap 'gpgconf --kill gpg-agent' EXIT
  gpg --batch --quiet --passphrase '' --quick-generate-key 'Test lab' default sign
  ./genemix plugins publish "my project" www/Sound-1.1.0 --to www/signed --sign 'Test lab'
  says 2 'signed by a key that you do not trust: Test lab' ./genemix plugins install --site "$url/signed" org.lab.decay
  ./genemix plugins trust www/signed/key.asc
  ./genemix plugins install --site "$url/signed" org.lab.decay
  says 2 'is unsigned' ./genemix plugins update --site "$url/lab"
  says 2 'is signed.*--sign' ./genemix plugins publish next --to www/signed
  gpg --batch --quiet --passphrase '' --quick-generate-key 'Next key' default sign
  says 0 'trust the key Test lab' ./genemix plugins publish www/Throws-1.0.0 --to www/signed --sign 'Next key'
  grep -q 'trust the key Next key' said

  export GENEMIX_USER_DIR=$work/newcomer
  chmod u+w "a product"
  says 2 'cannot be read' ./genemix plugins preset --site "$url/mistyped"
  ./genemix plugins preset --site "$url/signed" --key www/signed/key.asc
  echo "$url/gone" >>"a product/lab/sites.txt"
  # Other bytes and no checksum, so that only the signature can tell.
  java -cp classes org.lab.sites.Forger www/signed/releases/org.lab.Sound_1.1.0
  says 2 'tampered' ./genemix plugins install --trust org.lab.Sound
  says 0 'Installed org.lab.decay' ./genemix plugins install org.lab.decay
  grep -q 'gone cannot be read, and was skipped' said
  rm -r "a product/lab"
}

test_the_product_updates_itself_and_can_go_back() {
  export GENEMIX_USER_DIR=$work/colleague
  java -cp classes org.lab.sites.NextVersion www/genemix www/newer
  says 0 'Updated org.genemix to 1.0.1' ./genemix plugins update --site "$url/newer" --trust org.genemix
  says 0 'genemix 1.0.1' ./genemix --version
  ./genemix fit lmm-mixture "${fit[@]}" --out newer
  cmp newer/assignments.tsv stock/assignments.tsv
  ./genemix plugins remove org.genemix
  says 0 'genemix 1.0.0' ./genemix --version
}

run_tests
