#!/usr/bin/env bash
# Renders every kind of picture with the real programs.
set -euo pipefail
checkout=$PWD
cd "$1"
"$checkout/scripts/psgps-gap" -q -A -r --quitonbreak \
  "$checkout/examples/paper.g" "$checkout/tst/pictures.g" </dev/null
for file in *.svg; do
  xmllint --noout "$file"
  rsvg-convert --zoom 1.5 "$file" --output "$file.png"
done
for file in *.dot; do
  [[ -z $(dot -Tpng -O "$file" 2>&1) ]]
done
for file in paper.tex awkward.tex; do
  pdflatex -interaction=batchmode -halt-on-error "$file" >/dev/null 2>&1
done
pictures=(./*.png)
((${#pictures[@]} == 14))
cmp path.svg "$checkout/doc/path.svg"
