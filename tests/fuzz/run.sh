#!/usr/bin/env bash
# Builds the fuzz targets with Clang in build/fuzz, and runs each for a time.
#
#   tests/fuzz/run.sh SECONDS [LANGUAGE...]      all five languages if none is named
#
# The corpus starts from the conformance programs and is kept between runs. An input that breaks
# something is saved in build/fuzz/findings/LANGUAGE; once the fault is fixed, move the input to
# tests/fuzz/regressions/LANGUAGE, where every test run replays it.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(dirname "$(dirname "$here")")
build=$root/build/fuzz

usage() {
  echo "usage: $0 SECONDS [LANGUAGE...]" >&2
  echo "languages: $(basename -s .dict "$here"/dictionaries/*.dict | xargs)" >&2
  exit 2
}

[[ ${1:-} =~ ^[1-9][0-9]*$ ]] || usage
seconds=$1
shift
languages=("$@")
((${#languages[@]})) || mapfile -t languages < <(basename -s .dict "$here"/dictionaries/*.dict)
for language in "${languages[@]}"; do
  [[ -f $here/dictionaries/$language.dict ]] || usage
done

cmake -S "$root" -B "$build" -DPOLYRUN_FUZZ=ON -DCMAKE_CXX_COMPILER=clang++ \
  -DPOLYRUN_SANITIZE=address,undefined,fuzzer-no-link \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only" >/dev/null
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
  --target "${languages[@]/#/fuzz-}"

seed() {
  local corpus=$1 file
  shift
  find "$@" -type f ! -name '*.out' ! -name '*.err' ! -name '*.in' ! -name '*.exit' \
    ! -name '*.args' -size -9k -print0 |
    while IFS= read -r -d '' file; do
      cp "$file" "$corpus/$(sha1sum <"$file" | cut -c1-40)"
    done
}

# A run makes many short-lived contexts, and ASan's default quarantine would fault in fresh pages for
# each of them.
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=16:allocator_release_to_os_interval_ms=-1}

status=0
for language in "${languages[@]}"; do
  corpus=$build/corpus/$language
  findings=$build/findings/$language
  mkdir -p "$corpus" "$findings"
  for folder in "$root"/{tests/conformance,tests/fuzz/regressions,samples}/"$language"; do
    [[ ! -d $folder ]] || seed "$corpus" "$folder"
  done
  echo "== $language"
  "$build/bin/fuzz-$language" "$corpus" -dict="$here/dictionaries/$language.dict" \
    -max_total_time="$seconds" -max_len=4096 -timeout=25 -artifact_prefix="$findings/" \
    -entropic=0 -verbosity=0 -print_funcs=0 -print_final_stats=1 || status=1
done
exit $status
