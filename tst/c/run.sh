#!/usr/bin/env bash
# Installs the library, and builds C and C++ programs outside the checkout with pkg-config alone.
set -euo pipefail
scratch=$1
make --silent install-c PREFIX="$scratch/prefix" >/dev/null
cp -r examples/count.c tst/c/{interface.c,neighbour.c,neighbour.rs,refused.c,release-1} "$scratch"
checkout=$PWD
unset LD_LIBRARY_PATH
cd "$scratch"
cp count.c count.cpp
read -ra flags < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs psgps)
strict=(-Wall -Wextra -Werror -pedantic)
cc -std=c99 "${strict[@]}" count.c "${flags[@]}" -o count
c++ "${strict[@]}" count.cpp "${flags[@]}" -o count++
cc -std=c99 "${strict[@]}" interface.c "${flags[@]}" -o interface

memcheck=(valgrind --quiet --leak-check=full --fair-sched=yes --error-exitcode=1)
"${memcheck[@]}" ./count >output
grep -qx '176722 members of genus 12' output
grep -qx 'without (4,1): a P-semigroup' output
[[ $(grep -c '^gaps:' output) == 2 ]]
./count++ | cmp - output
"${memcheck[@]}" ./interface shards

# The programs of release 1.0.0, compiled with its header, link with this library.
read -ra libraries < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --libs psgps)
for name in count interface; do
  cc -std=c99 "${strict[@]}" -Irelease-1 "release-1/$name.c" "${libraries[@]}" -o "old-$name"
  cc -std=c99 "${strict[@]}" "release-1/$name.c" "${flags[@]}" -o "recompiled-$name"
done
./old-count | cmp - output
./recompiled-count | cmp - output
./old-interface old-shards
./recompiled-interface recompiled-shards

# exports NM-ARGUMENT...: the global names that a library defines.
exports() { nm --extern-only --defined-only "$@" 2>/dev/null | awk 'NF == 3 { print $3 }' | sort; }
exports "$checkout/target/release/libpsgps.a" | grep '^psgps_' >names
exports prefix/lib/libpsgps.a | diff names -
exports --dynamic prefix/lib/libpsgps.so.1 | diff names -
for module in "$checkout"/bin/*/psgps.so; do
  [[ $(exports --dynamic "$module") == Init__Dynamic ]]
done

# A second Rust library may stand on either side of ours.
"${RUSTC:-rustc}" --edition 2021 --crate-type staticlib neighbour.rs
cc -std=c99 "${strict[@]}" neighbour.c libneighbour.a "${flags[@]}" -o neighbour-first
cc -std=c99 "${strict[@]}" neighbour.c prefix/lib/libpsgps.a libneighbour.a "${flags[@]}" -o neighbour-last
for program in neighbour-first neighbour-last; do
  "./$program" >said
  grep -qx '5646773 members, 0 blocks of the neighbour' said
done

cc -std=c99 "${strict[@]}" refused.c "${flags[@]}" -o refused \
  -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign
./refused

# Only a program that asks for the shared library needs it.
read -ra shared < <(PKG_CONFIG_PATH=prefix/lib/pkgconfig pkg-config --cflags --libs psgps-shared)
cc -std=c99 "${strict[@]}" count.c "${shared[@]}" -o count-shared
./count-shared | cmp - output
rm -r prefix
./count | cmp - output
if ./count-shared 2>/dev/null; then exit 1; fi
