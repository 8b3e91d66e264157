#!/bin/sh
# Installs the header, the archive, the shared library and their files for pkg-config under
# $DESTDIR$PREFIX.
set -eu
case ${PREFIX:?} in
  /*) ;;
  *) PREFIX=$PWD/$PREFIX ;;
esac
target=${DESTDIR:-}$PREFIX
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# describe NAME FLAGS: writes the file from which pkg-config knows NAME.
describe() {
  cat >"$target/lib/pkgconfig/$1.pc" <<END
prefix=$(printf '%s\n' "$PREFIX" | sed 's/[ #\\]/\\&/g')

Name: $1
Description: C-semigroups and P-semigroups
Version: ${VERSION:?}
Cflags: -I\${prefix}/include
Libs: -L\${prefix}/lib $2
END
}

etc/link-c.sh "$scratch" "$PREFIX/lib"
mkdir -p "$target/include" "$target/lib/pkgconfig"
install -m 644 include/psgps.h "$target/include"
install -m 644 "$scratch/libpsgps.a" "$target/lib"
describe psgps "-lpsgps $(etc/native-libs.sh)"

# There is no libpsgps.so. With one, -lpsgps would choose it over the archive, and programs that
# stand on their own would need it at run time. So linkers find the shared library by another name.
shared=libpsgps.so.1 link=libpsgps-shared.so
[ -f "$scratch/$shared" ] || shared=libpsgps.1.dylib link=libpsgps-shared.dylib
install -m 755 "$scratch/$shared" "$target/lib"
ln -sf "$shared" "$target/lib/$link"
describe psgps-shared "-Wl,-rpath,\${prefix}/lib -lpsgps-shared"
echo "Installed psgps under $target"
