#!/bin/sh
# Links the GAP kernel module from the Rust archive, unless it is up to date.
set -eu
cd "$(dirname "$0")/.."
root=$(etc/gap-root.sh)
# shellcheck source=/dev/null
. "$root/sysinfo.gap"
module=bin/${GAParch:?}/psgps.so
archive=target/release/libpsgps.a
# Two GAPs may share an architecture's name, so another one is a reason to link again.
set -- src/gap_module include "$archive" "$root/sysinfo.gap"
[ ! -f config.gaproot ] || set -- "$@" config.gaproot
if [ -f "$module" ] && [ -z "$(find "$@" -newer "$module")" ]; then
  exit
fi
# GAP needs one name of the module. These flags hide those of the archive and drop what is unused,
# and the module works without them too.
trim=
if ${GAP_CC:?} -Wl,--version 2>/dev/null | grep -q GNU; then
  trim=-Wl,--exclude-libs,ALL,--gc-sections,--strip-debug
elif [ "$(uname)" = Darwin ]; then
  trim=-Wl,-exported_symbol,_Init__Dynamic,-dead_strip
fi
mkdir -p "bin/$GAParch"
# The flags are lists of words. A running GAP keeps its old module, since this one is moved in.
# shellcheck disable=SC2046,SC2086
$GAP_CC ${GAP_CFLAGS:-} ${GAC_CFLAGS:-} ${GAP_CPPFLAGS:-} -Wall -Wextra ${PSGPS_CFLAGS:-} \
  -fvisibility=hidden -Iinclude \
  $(printf '%s\n' "${GAP_CPPFLAGS:-}" | tr ' ' '\n' | sed -n 's/^-I/-isystem /p') \
  src/gap_module/*.c "$archive" -o "$module.new" \
  ${GAP_LDFLAGS:-} ${GAC_LDFLAGS:-} $trim $(etc/native-libs.sh)
mv "$module.new" "$module"
echo "Built $module"
