#!/bin/sh
# Installs the archive, the header and psgps.pc under $DESTDIR$PREFIX.
set -eu
case ${PREFIX:?} in
  /*) ;;
  *) PREFIX=$PWD/$PREFIX ;;
esac
target=${DESTDIR:-}$PREFIX
mkdir -p "$target/include" "$target/lib/pkgconfig"
install -m 644 include/psgps.h "$target/include"
install -m 644 target/release/libpsgps.a "$target/lib"
cat >"$target/lib/pkgconfig/psgps.pc" <<END
prefix=$(printf '%s\n' "$PREFIX" | sed 's/[ #\\]/\\&/g')

Name: psgps
Description: C-semigroups and P-semigroups
Version: ${VERSION:?}
Cflags: -I\${prefix}/include
Libs: -L\${prefix}/lib -lpsgps $(etc/native-libs.sh)
END
echo "Installed psgps under $target"
