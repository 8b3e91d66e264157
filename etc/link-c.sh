#!/bin/sh
# Usage: etc/link-c.sh FOLDER LIBDIR
# Makes in FOLDER an archive and a shared library that export only the functions of psgps.h, to be
# installed in LIBDIR. Cargo's own archive also exports Rust's runtime and our allocator, which
# clash with those of any other Rust library in a program.
set -eu
folder=$1
archive=target/release/libpsgps.a
cc=${CC:-cc}
sed -n '/^ *\/\//d; s/.*\(psgps_[a-z0-9_]*\)(.*/\1/p' include/psgps.h >"$folder/names"

# The linker's options are lists of words, and so is $cc.
# shellcheck disable=SC2046,SC2086
if [ "$(uname)" = Darwin ]; then
  sed 's/^/_/' "$folder/names" >"$folder/exports"
  $cc -r -nostdlib $(sed 's/^/-Wl,-u,/' "$folder/exports") -Xlinker -exported_symbols_list \
    -Xlinker "$folder/exports" "$archive" -o "$folder/psgps.o"
  $cc -dynamiclib -install_name "$2/libpsgps.1.dylib" -Wl,-dead_strip "$folder/psgps.o" \
    $(etc/native-libs.sh) -o "$folder/libpsgps.1.dylib"
else
  # Once the objects are one, their references to each other need no global names. This must
  # not drop unused sections: GNU ld then makes the weak names of optional system calls strong.
  "${LD:-ld}" -r $(sed 's/^/-u /' "$folder/names") "$archive" -o "$folder/psgps.o"
  # A program keeps only one section group of a name, and could drop ours for another library's.
  # The bitcode would offer the hidden names again to a linker that optimizes.
  "${OBJCOPY:-objcopy}" --keep-global-symbols="$folder/names" --remove-section=.group \
    --remove-section=.llvmbc --remove-section=.llvmcmd --strip-debug "$folder/psgps.o"
  # The library must stay loaded, since a thread that ends runs its code to free what it kept.
  $cc -shared -Wl,-soname,libpsgps.so.1,--gc-sections,-z,nodelete "$folder/psgps.o" \
    $(etc/native-libs.sh) -o "$folder/libpsgps.so.1"
fi
"${AR:-ar}" rcs "$folder/libpsgps.a" "$folder/psgps.o"
