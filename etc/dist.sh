#!/bin/sh
# Packs the sources, the crates that they need and the built manual as build/psgps-$VERSION.tar.gz.
set -eu
name=psgps-${VERSION:?}
tree=build/$name
rm -rf "$tree"
mkdir -p "$tree/.cargo"
tar cf - --exclude=__pycache__ --exclude='doc/_*' --exclude='doc/psgps.*' --exclude=doc/title.xml \
  CHANGES.md Cargo.lock Cargo.toml LICENSE Makefile README.md build.rs configure rustfmt.toml ./*.g \
  benches doc etc examples gap include scripts src tst | tar xf - -C "$tree"

"${CARGO:-cargo}" vendor --quiet --locked --versioned-dirs --respect-source-config "$tree/vendor" >/dev/null
cat >"$tree/.cargo/config.toml" <<'END'
# The crates come with the archive, so that it builds without a network.
[source.crates-io]
replace-with = "vendor"

[source.vendor]
directory = "vendor"
END
{
  echo "The crates here are as published. Each has the text of its licence in its own folder."
  for crate in "$tree"/vendor/*/; do
    echo "$(basename "$crate"): $(sed -n 's/^license = "\(.*\)"/\1/p' "$crate/Cargo.toml")"
  done
} >"$tree/vendor/LICENSES.txt"

tar czf "$tree.tar.gz" -C build "$name"
rm -rf "$tree"
echo "Wrote $tree.tar.gz"
