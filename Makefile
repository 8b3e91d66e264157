# `make` builds the package and installs nothing. The targets that call etc/need.sh may use apt.

CARGO ?= cargo
PREFIX ?= /usr/local
# The Debian whose GAP `make test-newer-gap` tries.
DEBIAN ?= trixie
VERSION := $(shell sed -n 's/^ *Version := "\(.*\)",/\1/p' PackageInfo.g)
GAP_BATCH := scripts/psgps-gap -q -A -r --quitonbreak
export CARGO PREFIX DESTDIR VERSION

.PHONY: all archive demo test test-slurm test-newer-gap test-arm check-apple test-gc lint bench doc \
  dist header install-c clean distclean
.NOTPARALLEL:

all:
	@etc/gap-root.sh >/dev/null
	@$(MAKE) --no-print-directory archive
	@etc/build-module.sh

archive:
	@command -v $(CARGO) >/dev/null || { echo "psgps: Rust 1.85 or later is needed; see https://rustup.rs"; exit 1; }
	$(CARGO) rustc --locked --release --lib --crate-type staticlib --target-dir target

demo:
	@etc/need.sh build
	@$(MAKE) --no-print-directory all
	$(GAP_BATCH) examples/demo.g </dev/null

test:
	@etc/need.sh build doc neighbours test
	@$(MAKE) --no-print-directory all dist
	$(CARGO) test --locked --lib
	tst/run.sh

test-slurm:
	@etc/need.sh build slurm
	@$(MAKE) --no-print-directory all
	tst/slurm/run.sh

test-newer-gap:
	@etc/need.sh build doc neighbours test
	@$(MAKE) --no-print-directory doc
	tst/platforms/newer-gap.sh $(DEBIAN) gap package neighbours sessions startup

test-arm:
	@etc/need.sh arm
	tst/platforms/arm.sh linux

check-apple:
	tst/platforms/arm.sh apple

test-gc: archive
	rm -rf bin
	PSGPS_CFLAGS="tst/c/collect.c -Wl,--wrap=NewBag" etc/build-module.sh
	tst/run.sh gap; status=$$?; rm -rf bin; etc/build-module.sh; exit $$status

lint:
	@etc/need.sh build lint
	etc/lint.sh

bench:
	@etc/need.sh build neighbours
	@$(MAKE) --no-print-directory all
	benches/run.sh

doc:
	@etc/need.sh build doc
	@$(MAKE) --no-print-directory all
	etc/gap.sh -q -A -r --quitonbreak makedoc.g </dev/null

dist: doc
	@etc/dist.sh

header:
	@mkdir -p build
	$(CARGO) run --locked --quiet --package psgps-header >build/psgps.h
	mv build/psgps.h include/psgps.h

install-c: archive
	@etc/install-c.sh

clean:
	rm -rf bin build target

distclean: clean
	rm -f config.gaproot
