#!/usr/bin/env bash
# Runs every linter on the files that git tracks, and fails if any does. It needs a finished build in build/.
set -uo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

scripts/install-packages.sh clang-format clang-tidy flake8 git mypy shellcheck || exit

failed=()
# check NAME COMMAND... runs COMMAND on the file names that it reads, and notes a failure.
check() {
  echo "== $1"
  xargs --null --no-run-if-empty "${@:2}" || failed+=("$1")
}
tracked() { git ls-files -z -- "$@"; }
# clang-tidy needs a file's compile command, which a source of a switched-off option lacks.
compiled() {
  tracked '*.cxx' | while IFS= read -r -d '' file; do
    if grep -qF "/$file\"" build/compile_commands.json; then printf '%s\0' "$file"; fi
  done
}

check clang-format clang-format --dry-run --Werror < <(tracked '*.h' '*.cxx')
check shellcheck shellcheck < <(tracked '*.sh' .ci/run)
check flake8 flake8 < <(tracked '*.py')
check mypy mypy < <(tracked '*.py' ':!Testing')
check clang-tidy --max-args=1 --max-procs="$(nproc)" clang-tidy --quiet -p build < <(compiled)

if ((${#failed[@]})); then
  echo "Failed: ${failed[*]}" >&2
  exit 1
fi
