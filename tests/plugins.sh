#!/usr/bin/env bash
# The life of a plugin in an unpacked product, against sites on loopback: new, build, publish, install, fit, update and
# remove, and each way in which those can fail. Run it after ./build verify.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/harness.sh"
mkdir classes user www
javac -d classes -proc:none -cp "$(printf '%s:' "a product"/plugins/org.{genemix.api,genemix.mixture,eclipse.osgi}_*.jar)" "$top"/tests/sites/org/lab/*/*.java 2>&1 || exit 1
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

test_a_new_project_builds_against_the_archive_alone() {
  ./genemix plugins new "my project" --id org.lab.decay
  [ "$(wc -l <"my project/src/org/lab/decay/DecayModel.java")" -le 50 ]
  says 2 'is not built' ./genemix plugins install --site "my project" org.lab.decay
  "my project/build" -B verify >built 2>&1 || { cat built && false; }
  grep -q 'decay passes the test kit' built
  grep -q 'Tests run: 2, Failures: 0, Errors: 0' built
  grep -q 'A model family' "a product/sdk/javadoc/org/genemix/api/ClusteringModel.html"
  jar tf "my project/sdk/genemix-sdk-sources.jar" | grep -q api/ClusteringModel.java
}

test_an_edit_is_tried_with_no_installing_and_a_library_is_bundled() {
  ./genemix plugins new trial --id org.lab.trial
  local source=trial/src/org/lab/trial/TrialModel.java
  sed -i 's/Math.log(2/org.apache.commons.math3.util.FastMath.log(2/' $source
  says 2 'does not compile' ./genemix --project trial fit trial "${fit[@]}" --out tried
  sed -i 's|<!-- Add your.*|<dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version></dependency>|' trial/pom.xml
  ./genemix --project trial fit trial "${fit[@]}" --no-report --out tried
  [ -z "$(state)" ]
  sed -i 's/cluster.average(MEAN, Cell::value)/cluster.average(MEAN, cell -> 1 - cell.get(MEAN) + cell.value())/' $source
  says 2 'fails the test kit' ./genemix plugins build trial
  [ ! -e trial/site ]
}

test_a_criterion_an_initializer_and_the_archives_example_pass_the_kit() {
  for kind in criterion initializer; do
    ./genemix plugins new $kind --id org.lab.own-$kind --kind $kind
    says 0 "own-$kind passes" ./genemix plugins build $kind
  done
  cp -R "a product/examples/tmix" shipped
  chmod -R u+w shipped
  says 0 'median-split passes' ./genemix plugins build shipped
  # For the check of installations that CI runs afterwards.
  rm -rf "$top/target/plugin-site"
  mkdir -p "$top/target"
  cp -R shipped/site/target/repository "$top/target/plugin-site"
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
  cp -Rp "my project" edited
  touch edited/pom.xml
  says 2 'changed since it was last built' ./genemix plugins publish edited --to www/lab
  ./genemix plugins build edited
  says 2 'decay 1.0.0 is published already.*pom.xml' ./genemix plugins publish edited --to www/lab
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

test_a_rollback_stays_until_it_is_lifted() {
  export GENEMIX_USER_DIR=$work/wary
  cp -R www/lab "lab share #1!"
  ./genemix plugins install --site "lab share #1!" --trust org.lab.decay
  ./genemix plugins install --site "lab share #1!" --trust org.lab.decay@1.0.0
  says 0 'pinned' ./genemix plugins update --trust
  says 0 'org.lab.decay +1.0.0' ./genemix plugins list
  ./genemix plugins unpin org.lab.decay
  says 0 'Updated org.lab.decay to 1.0.1' ./genemix plugins update --trust
}

test_an_administrator_installs_for_all_and_recalls() {
  export GENEMIX_USER_DIR=$work/administrator
  chmod u+w "a product"
  trap 'rm -rf "a product/lab"' EXIT
  (umask 077 && ./genemix plugins install --all-users --site "$url/lab" --trust org.lab.decay)
  GENEMIX_USER_DIR=$work/anyone says 0 decay ./genemix list
  (umask 077 && ./genemix plugins recall org.lab.decay@1.0.1)
  [ -z "$(find "a product/lab" ! -name lock \( ! -perm -o=r -o -type d ! -perm -o=x \))" ]
  # The user's own copy of that version is barred too.
  GENEMIX_USER_DIR=$work/wary says 2 'recalled' ./genemix fit decay "${fit[@]}" --out x
  says 0 'org.lab.decay.* 1.0.0' ./genemix plugins update --all-users --trust
  GENEMIX_USER_DIR=$work/wary ./genemix fit decay "${fit[@]}" --no-report --out recalled
  grep -q '"org.lab.decay": "1.0.0' recalled/result.json
}

# The site's address is this test's own server too, which only the proxy's password opens.
test_a_proxy_gets_its_password_and_nothing_else_does() {
  export GENEMIX_USER_DIR=$work/proxied no_proxy='' NO_PROXY=''
  http_proxy=$url says 2 'asks for a password' ./genemix plugins install --site "$url/elsewhere/lab" --trust org.lab.decay
  http_proxy=${url/:\/\//://joe:wrong-sesame@} says 2 'refused your' ./genemix plugins install --site "$url/elsewhere/lab" --trust org.lab.decay
  [ "$(grep -c sesame said)" -eq 0 ]
  http_proxy=${url/:\/\//://joe:open%40sesame@} says 0 'Installed' ./genemix plugins install --site "$url/elsewhere/lab" --trust org.lab.decay
  [ -z "$(grep -r -l sesame said proxied cache)" ]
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
  says 2 'SSL_CERT_FILE' ./genemix plugins install --site "https://127.0.0.1:$(cat secure)/lab" --trust org.lab.decay
  keytool -exportcert -rfc -keystore site.p12 -storepass secret -file site.pem
  export SSL_CERT_FILE=$work/site.pem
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
  GENEMIX_TIMEOUT=1 refused 'said nothing for 1 second' install --site "$url/stalling/Sound-1.1.0" --trust org.lab.Sound
  says 0 'Installed org.lab.Sound 1.1.0' ./genemix plugins install --site "$url/Sound-1.1.0" --trust org.lab.Sound
}

test_faulty_plugins_are_named_and_the_rest_works() {
  for class in Throws FailsToStart RepeatsId ReturnsNaN; do
    mock $class 1.0.0
    ./genemix plugins install --site "www/$class-1.0.0" --trust org.lab.$class
  done
  says 0 'org.lab.FailsToStart.*left out.*on purpose' ./genemix list
  grep -q 'org.lab.RepeatsId 1.0.0 was left out: it repeats the id of lmm-mixture' said
  says 1 'throws \(org.lab.Throws 1.0.0\) failed.*on purpose' ./genemix fit throws "${fit[@]}" --out x
  says 1 'returns-nan \(org.lab.ReturnsNaN 1.0.0\) failed' ./genemix fit returns-nan "${fit[@]}" --out x
  [ ! -e x ]
  ./genemix inspect example/expression.tsv
  ./genemix fit lmm-mixture "${fit[@]}" --no-report --out stock
  ./genemix fit decay "${fit[@]}" --no-report --out updated
}

test_whatever_plugins_do_cluster_gives_its_usual_answer() {
  export GENEMIX_USER_DIR=$work/unlucky
  local faulty=(RecipeThrows RecipeIsNull RecipeIsNonsense SumsTooMuch ErrsAtStart ActivatorThrows RecipeHangs HangsAtStart)
  for class in GradedGood "${faulty[@]}"; do
    mock "$class" 1.0.0
    ./genemix plugins install --site "www/$class-1.0.0" --trust "org.lab.$class"
  done
  local cluster=(cluster example/expression.tsv --samples example/samples.tsv --no-report)
  ./genemix --no-plugins "${cluster[@]}" --out usual 2>complaints
  [ ! -s complaints ]
  says 0 'sum to 2.8' ./genemix "${cluster[@]}" --out despite
  for class in "${faulty[@]}"; do grep -q "^Warning.*org.lab.$class 1.0.0" said; done
  cmp usual/assignments.tsv despite/assignments.tsv
  ./genemix plugins list 2>complaints
  [ ! -s complaints ]
  says 0 'Removed' ./genemix plugins remove org.lab.HangsAtStart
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
  says 0 'Updated org.genemix to 1.2.1' ./genemix plugins update --site "$url/newer" --trust org.genemix
  says 0 'genemix 1.2.1' ./genemix --version
  ./genemix fit lmm-mixture "${fit[@]}" --out newer
  cmp newer/assignments.tsv stock/assignments.tsv
  ./genemix plugins remove org.genemix
  says 0 'genemix 1.2.0' ./genemix --version
}

run_tests
