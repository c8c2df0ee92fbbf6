#!/usr/bin/env bash
# Proves, outside the checkout, each way of getting polyrun: the Debian package, find_package and
# FetchContent. Usage: tests/install/routes.sh BUILD_FOLDER [ROUTE]...
# A route is deb, find_package, fetch_content or lintian.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd "${1:?name a folder in which polyrun has been built}" && pwd)
routes=("${@:2}")
if ((${#routes[@]} == 0)); then routes=(deb find_package fetch_content); fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$root/samples" "$root/tests/install/client" "$scratch"
cd "$scratch"

fail() { echo "FAILED: $*" >&2; exit 1; }

quietly() { "$@" >log 2>&1 || { cat log >&2; fail "$*"; }; }

expect() { [[ $2 == "$3" ]] || fail "$1 gave '$2' instead of '$3'"; }

# build_project SOURCE FOLDER [CMAKE OPTION]...
build_project() {
  quietly cmake -S "$1" -B "$2" "${@:3}"
  quietly cmake --build "$2" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}

expect_client_works() { expect "the client" "$("$1/client")" ÇAĞÇAĞ; }

route_deb() {
  quietly cpack --config "$build/CPackConfig.cmake" -B packages
  dpkg-deb --extract packages/polyrun_*.deb unpacked
  local program=$scratch/unpacked/usr/bin/polyrun file library package depends
  (cd samples/polyglot && "$program" invoice.trl <invoice.in | diff - invoice.out) ||
    fail "the packaged program ran the sample wrongly"

  for file in man/man1/polyrun.1.gz bash-completion/completions/polyrun zsh/vendor-completions/_polyrun \
    {vim/vimfiles,nvim/site}/{ftdetect/polyrun,syntax/tr-lang,ftplugin/tr-lang}.vim \
    doc/polyrun/{copyright,changelog.gz,notices/Boost.gz}; do
    [[ -s unpacked/usr/share/$file ]] || fail "the package lacks $file"
  done
  depends=$(dpkg-deb --field packages/polyrun_*.deb Depends)
  for library in $(readelf --dynamic "$program" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
    package=$(dpkg --search "*/$(gcc -print-multiarch)/$library" | sed -n '1s/:.*//p')
    [[ $depends == *"$package"* ]] || fail "the package needs $package, but depends on: $depends"
  done
  [[ $(dpkg-deb --field packages/polyrun_*.deb Maintainer) == *" <"*@*">" ]] ||
    fail "the package's maintainer has no address"
}

# Only on request, since it is slow. Static linking explains the one error that it passes over.
route_lintian() {
  quietly cpack --config "$build/CPackConfig.cmake" -B packages
  quietly lintian --allow-root --suppress-tags embedded-library packages/polyrun_*.deb
}

route_find_package() {
  # An installation must work wherever it is moved to.
  quietly cmake --install "$build" --prefix staged
  mv staged prefix
  if grep -rlF -e "$root" -e "$build" prefix --include '*.cmake'; then
    fail "the CMake package refers to the checkout"
  fi
  (cd prefix/include && find . -name '*.hpp' -printf '#include <%P>\n') >headers.cpp
  if grep -E '/(vm|jit|tooling)/' headers.cpp; then fail "private headers were installed"; fi
  quietly "${CXX:-c++}" -std=c++20 -fsyntax-only -I prefix/include headers.cpp

  build_project client found -DCMAKE_PREFIX_PATH="$scratch/prefix"
  expect_client_works found
  build_project samples/sixth-language tally -DCMAKE_PREFIX_PATH="$scratch/prefix" \
    -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON
  expect "the sixth language" "$(tally/tally samples/sixth-language/eggs.tally | xargs)" "6 12 18"
  build_project "$root/tests/released" released -DCMAKE_PREFIX_PATH="$scratch/prefix"
  quietly ctest --test-dir released --output-on-failure --no-tests=error
  mkdir -p other-icu/unicode
  echo '#define U_ICU_VERSION "1.0"' | tee other-icu/unicode/{utypes,uvernum}.h >/dev/null
  if cmake -S client -B mismatched -DCMAKE_PREFIX_PATH="$scratch/prefix" \
    -DICU_INCLUDE_DIR="$scratch/other-icu" >log 2>&1; then
    fail "the CMake package took another ICU than it was built with"
  fi
  if grep -q asmjit:: -r prefix --include polyrun-targets.cmake; then
    grep -q asmjit tally/tally || fail "a client's executable was linked without the JIT"
  fi
}

route_fetch_content() {
  # A repository of the files as they are now, committed or not.
  mkdir origin
  tar -C "$root" --exclude node_modules -c CMakeLists.txt cmake libs apps tests | tar -C origin -x
  git -C origin init --quiet --initial-branch main
  git -C origin add --all
  git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
    commit --quiet --message snapshot

  build_project client fetched -DPOLYRUN_URL="file://$scratch/origin" \
    -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
  expect_client_works fetched
  expect "ctest" "$(ctest --test-dir fetched --show-only | tail -n 1)" "Total Tests: 0"
}

for route in "${routes[@]}"; do
  [[ $(type -t "route_$route") == function ]] || fail "there is no route '$route'"
  "route_$route"
  echo "ok: $route"
done
