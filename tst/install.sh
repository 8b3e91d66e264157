#!/usr/bin/env bash
# Installs from the archive and from git, under a path with spaces, and runs the main job.
set -Eeuo pipefail
trap 'echo "install.sh: line $LINENO failed" >&2' ERR
scratch=$1 checkout=$PWD
gap_root=$(etc/gap-root.sh)

run_gap() {
  (cd / && "$checkout/etc/gap.sh" -q -A -r --quitonbreak -l "$root;" <<<"$1")
}

build_and_run() {
  [[ $(run_gap 'LoadPackage("psgps");' | tr -d "\n\\\\") == *"not compiled"*make* ]]
  (cd "$1" && ./configure "$gap_root" && make) >"$scratch/log" 2>&1 || { cat "$scratch/log" && false; }
  [[ $(run_gap 'LoadPackage("psgps", false);; C := IntegerCone([[5, 1], [3, 1]]);;
    Size(PSemigroups(C, [[1, 4], [3, 1]], rec(genus := 20)));') == 304132434 ]]
}

root="$scratch/from the archive"
mkdir -p "$root/pkg"
tar xzf build/psgps-*.tar.gz -C "$root/pkg"
unpacked=$(echo "$root"/pkg/psgps-*)
build_and_run "$unpacked"
help=$(run_gap $'LoadPackage("psgps", false);;\n?PSemigroupsWithGenus' 2>&1)
[[ $help == *"The P-semigroups of genus"* ]]

# An unpacked archive has nothing to clone.
[[ -e .git ]] || exit 0
root="$scratch/from git"
git clone --quiet "file://$checkout" "$root/pkg/psgps"
# The libraries that were just compiled are the same, so only psgps is built again.
mv "$unpacked/target" "$root/pkg/psgps"
build_and_run "$root/pkg/psgps"
