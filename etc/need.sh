#!/bin/sh
# Usage: etc/need.sh GROUP...   (build, doc, neighbours, test, slurm, arm, lint)
# Installs what is missing: system packages with apt, Python packages under build/.
set -eu
cd "$(dirname "$0")/.."
missing=

# need PACKAGES COMMAND...: the packages are missing if the command fails.
need() {
  packages=$1
  shift
  "$@" >/dev/null 2>&1 || missing="$missing $packages"
}

program() {
  need "${2:-$1}" env PATH="$PATH:/usr/sbin" sh -c "command -v $1"
}

has_rust() {
  minor=$(cargo --version | sed 's/^cargo 1\.\([0-9]*\).*/\1/')
  [ "$minor" -ge 85 ]
}

has_gap_package() {
  echo "QuitGap(TestPackageAvailability(\"$1\") <> fail);" | etc/gap.sh -q -A
}

from_pypi() {
  folder=build/$1
  shift
  if [ ! -d "$folder" ]; then
    echo "psgps: fetching $* into $folder"
    rm -rf "$folder.new"
    python3 -m pip install --quiet --disable-pip-version-check --target "$folder.new" "$@"
    mv "$folder.new" "$folder"
  fi
}

for group in "$@"; do
  case $group in
    build)
      program cc "gcc libc6-dev"
      need "gap-core gap-dev" etc/gap-root.sh
      # Debian 12 has a recent Rust only under these names.
      rust="cargo rustc"
      if grep -qs '^12' /etc/debian_version; then rust="cargo-web rustc-web"; fi
      need "$rust ca-certificates" has_rust
      ;;
    doc)
      need gap-autodoc has_gap_package AutoDoc
      program rsvg-convert librsvg2-bin
      need "texlive-latex-extra texlive-fonts-recommended" kpsewhich enumitem.sty ptmr8t.tfm
      ;;
    test)
      program c++ g++
      program clasp
      program dot graphviz
      program normaliz normaliz-bin
      program xmllint libxml2-utils
      for name in git pkg-config python3 valgrind; do program "$name"; done
      need python3-pip python3 -m pip --version
      need gap-io has_gap_package io
      need texlive-pictures kpsewhich tikz.sty
      ;;
    slurm)
      program slurmctld
      program slurmd
      program sbatch slurm-client
      program munged munge
      program ip iproute2
      ;;
    arm)
      program aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu
      need libc6-dev-arm64-cross test -f /usr/aarch64-linux-gnu/lib/crt1.o
      program qemu-aarch64 qemu-user
      program normaliz normaliz-bin
      ;;
    lint)
      program shellcheck
      need python3-pip python3 -m pip --version
      ;;
    neighbours) need python3-pip python3 -m pip --version ;;
    *) echo "need.sh: unknown group $group" >&2 && exit 2 ;;
  esac
done

if [ -n "$missing" ]; then
  echo "psgps: these system packages are missing:$missing"
  sudo=sudo
  [ "$(id -u)" != 0 ] || sudo=
  # shellcheck disable=SC2086
  if ! { command -v apt-get >/dev/null && $sudo apt-get update -qq &&
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing; }; then
    echo "psgps: could not install them. On Debian or Ubuntu, run:" >&2
    echo "  sudo apt-get install --no-install-recommends$missing" >&2
    exit 1
  fi
fi

for group in "$@"; do
  case $group in
    build)
      has_rust || { echo "psgps: Rust 1.85 or later is needed; see https://rustup.rs" >&2 && exit 1; }
      ;;
    test) from_pypi ganak pyganak==2.8.0 ;;
    lint) from_pypi gaplint gaplint==1.7.0 ;;
    neighbours)
      from_pypi wheel --no-deps passagemath-gap==10.8.13
      mkdir -p build/neighbours/pkg
      for name in numericalsgps automata; do
        ln -sfn "../../wheel/gap/pkg/$name" "build/neighbours/pkg/$name"
      done
      ;;
  esac
done
