#!/bin/sh
# Packs the sources and the built manual as build/psgps-$VERSION.tar.gz.
set -eu
name=psgps-${VERSION:?}
rm -rf "build/$name"
mkdir -p "build/$name/doc"
tar cf - Cargo.lock Cargo.toml LICENSE Makefile README.md build.rs configure rustfmt.toml ./*.g \
  benches etc examples gap include scripts src tst | tar xf - -C "build/$name"
cp doc/*.autodoc doc/*.md doc/*.svg doc/*.html doc/*.css doc/*.js doc/*.txt \
  doc/manual.six doc/manual.pdf "build/$name/doc"
tar czf "build/$name.tar.gz" -C build "$name"
rm -rf "build/$name"
echo "Wrote build/$name.tar.gz"
