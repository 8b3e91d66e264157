#!/usr/bin/env bash
# Installs from the archive and from git, under a path with spaces, and runs the main job.
set -Eeuo pipefail
trap 'echo "install.sh: line $LINENO failed" >&2' ERR
scratch=$1 checkout=$PWD
gap_root=$(etc/gap-root.sh)

run_gap() {
  (cd / && "$checkout/etc/gap.sh" -q -A -r --quitonbreak -l "$root;" <<<"$1")
}

# build_and_run FOLDER MAKE-ARGUMENT...
build_and_run() {
  [[ $(run_gap 'LoadPackage("psgps");' | tr -d "\n\\\\") == *"not compiled"*make* ]]
  (cd "$1" && ./configure --with-gaproot "$gap_root" && make "${@:2}") >"$scratch/log" 2>&1 || { cat "$scratch/log" && false; }
  [[ $(run_gap 'LoadPackage("psgps", false);; C := IntegerCone([[5, 1], [3, 1]]);;
    Size(PSemigroups(C, [[1, 4], [3, 1]], rec(genus := 12)));') == 176722 ]]
}

root="$scratch/from the archive"
mkdir -p "$root/pkg"
tar xzf build/psgps-*.tar.gz -C "$root/pkg"
unpacked=$(echo "$root"/pkg/psgps-*)
# Cargo would keep in its home whatever it fetched. Optimizing would only make this test slow.
CARGO_HOME=$scratch/cargo CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off \
  build_and_run "$unpacked"
[[ ! -e $scratch/cargo/registry && ! -e $scratch/cargo/git ]]
for crate in "$unpacked"/vendor/*/; do
  grep -q "^$(basename "$crate"): ." "$unpacked/vendor/LICENSES.txt"
  # One crate has its licences in the list of its authors.
  [[ $(find "$crate" -maxdepth 1 -iname 'licen*') ]] || grep -q 'Permission is hereby granted' "$crate/AUTHORS"
done

# The manual needs no network and no file that the archive lacks, shows no raw TeX, and can be made again.
[[ -z $(grep -lE 'src="[a-z]+:|class="(Simple)?Math">[^<]*\\[a-z]' "$unpacked"/doc/*.html || true) ]]
grep -q '<img src="figures/' "$unpacked"/doc/chap*.html
while read -r name; do
  [[ -f $unpacked/doc/$name ]]
done < <(grep -ohE '(src|href)="[^":#]+["#]' "$unpacked"/doc/*.html | cut -d '"' -f 2 | tr -d '#' | sort -u)
(cd "$unpacked" && xargs ls <doc/contents >/dev/null)
help=$(run_gap $'LoadPackage("psgps", false);;\n?PSemigroupsWithGenus' 2>&1)
[[ $help == *"The P-semigroups of genus"* ]]

# An unpacked archive has nothing to clone.
[[ -e .git ]] || exit 0
root="$scratch/from git"
git clone --quiet "file://$checkout" "$root/pkg/psgps"
# The Rust library was just compiled from the same sources, so cargo is left out.
mv "$unpacked/target" "$root/pkg/psgps"
build_and_run "$root/pkg/psgps" CARGO=true
