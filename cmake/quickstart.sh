#!/usr/bin/env bash
# From a fresh Debian or Ubuntu machine to a running program, or to passing tests.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

build_packages=(g++ make cmake libicu-dev libboost-program-options-dev libfmt-dev
                libspdlog-dev nlohmann-json3-dev libedit-dev)
if [[ $(uname -m) == x86_64 ]]; then build_packages+=(libasmjit-dev); fi
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev python3 tmux neovim)
ci_packages=(clang libclang-rt-14-dev clang-format clang-tidy ninja-build dpkg-dev file git
             liblua5.4-dev)
web_packages=(make cmake emscripten libfast-float-dev libfmt-dev libicu-dev nlohmann-json3-dev)
web_test_packages=(chromium)

usage() {
  cat <<USAGE
Usage: $0 run FILE [ARGS]   build build/bin/polyrun, and run it on FILE
       $0 test              build everything, and run the tests
       $0 web               build the npm package and the other web parts in build/web
       $0 test web          build those, and run their tests
       $0 deps [ci]         only install the packages; with ci, also those that CI needs
Each installs the Debian packages it lacks.
USAGE
}

say() { echo "quickstart: $*" >&2; }

has() { command -v "$1" >/dev/null; }

missing_of() {
  local package
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
      echo "$package"
  done
}

install_packages() {
  if ! has apt-get || ! has dpkg-query; then
    say "this system has no apt; going on as if it had the equivalents of: $*"
    return
  fi
  local missing as_root=()
  mapfile -t missing < <(missing_of "$@")
  if ((${#missing[@]} == 0)); then return; fi

  if ((EUID != 0)); then
    if ! has sudo; then
      say "sudo is missing; as root, run: apt-get install ${missing[*]}"
      exit 1
    fi
    as_root=(sudo)
  fi
  say "installing${as_root:+ with sudo}: ${missing[*]}"
  # One unreachable third-party source fails the update, though these packages may not need it.
  "${as_root[@]}" apt-get update -q || say "some package lists are out of date; trying anyway"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qy --no-install-recommends "${missing[@]}"
}

build_target() {
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "$1"
}

build_program() {
  install_packages "${build_packages[@]}"
  if [[ ! -f $build/Makefile && ! -f $build/build.ninja ]]; then
    local with_tests=ON
    if [[ -n $(missing_of "${test_packages[@]}") ]]; then with_tests=OFF; fi
    cmake -S "$root" -B "$build" -DPOLYRUN_BUILD_TESTS=$with_tests
  fi
  if [[ ! -x $build/bin/polyrun ]]; then
    say "building polyrun, which takes a few minutes the first time"
    build_target polyrun_cli
    return
  fi
  local log
  if ! log=$(build_target polyrun_cli 2>&1); then
    echo "$log"
    exit 1
  fi
}

# npm ci starts from nothing, so it runs only when the lock file is newer than what it installed.
install_node_modules() {
  cd "$root/apps/web"
  if [[ package-lock.json -nt node_modules/.package-lock.json ]]; then npm ci; fi
}

build_web() {
  # Node from elsewhere brings its own npm, which Debian's would conflict with.
  has npm || web_packages+=(npm)
  install_packages "${web_packages[@]}"
  (install_node_modules)

  local module=$build/web/module
  # Debian's Emscripten keeps its JavaScript libraries where only Debian's Node looks.
  export NODE_PATH=/usr/share/nodejs
  if [[ ! -f $module/Makefile && ! -f $module/build.ninja ]]; then
    emcmake cmake -S "$root" -B "$module"
  fi
  cmake --build "$module" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
  unset NODE_PATH
  cp "$module/bin/polyrun.wasm" "$build/web"
  npm --prefix "$root/apps/web" run build
}

case "${1-} $#" in
  "run 1") usage >&2; exit 2 ;;
  "run "*)
    # Standard input and output belong to the program.
    build_program </dev/null >&2
    exec "$build/bin/polyrun" "${@:2}"
    ;;
  "test 1")
    install_packages "${build_packages[@]}" "${test_packages[@]}"
    cmake -S "$root" -B "$build" -DPOLYRUN_BUILD_TESTS=ON
    build_target all
    exec ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error
    ;;
  "web 1") build_web ;;
  "test 2")
    if [[ $2 != web ]]; then usage >&2; exit 2; fi
    # The tests compare the package with the native program, and use its test runner.
    build_program
    install_packages "${web_test_packages[@]}"
    build_web
    exec npm --prefix "$root/apps/web" test
    ;;
  "deps 1") install_packages "${build_packages[@]}" "${test_packages[@]}" ;;
  "deps 2")
    if [[ $2 != ci ]]; then usage >&2; exit 2; fi
    install_packages "${build_packages[@]}" "${test_packages[@]}" "${ci_packages[@]}"
    ;;
  "--help 1" | "-h 1") usage ;;
  *) usage >&2; exit 2 ;;
esac
