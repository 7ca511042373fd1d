# make            build the command and the libraries
# make install    install them and the bindings under PREFIX (and DESTDIR)
# make test       run every test, against an install under target/
# make soak       run the long seeded tests
# make dist       make an archive that installs without Rust
# make bench      time it beside LAPACK and FLINT
# make header     renew include/lindec.h from src/ffi
# make abi        add what is new in the C interface to packaging/abi.txt
# make lint       check formatting and run the linters

PREFIX ?= /usr/local
# `dev` is quicker to compile, and has assertions.
PROFILE ?= release
CARGO ?= cargo
RUFF ?= ruff
MYPY ?= mypy
OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml | head -n 1)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
TARGET := $(or $(CARGO_TARGET_DIR),target)
BUILT := $(TARGET)/$(PROFILE:dev=debug)
PACKED := $(BUILT)/packed
STAGE := $(abspath $(TARGET))/stage
DIST := lindec-$(VERSION)-$(shell uname -m)-$(shell uname -s | tr A-Z a-z)
SOURCES := Cargo.toml Cargo.lock build.rs cbindgen.toml $(shell find src)
SYSTEM_LIBS := -lpthread -ldl -lm
WARNINGS := -Wall -Wextra -pedantic -Werror

export SKIPS := $(abspath $(TARGET))/skipped
WITH_HOST := scripts/with-host

.DELETE_ON_ERROR:
.PHONY: all install install-core stage test test-rust test-c test-abi test-packaging dist header abi lint
.PHONY: bench bench-plants bench-qepcad bench-embedding
all:

# A binding's rules.mk adds its own targets to these two. An install target writes under "$(DESTDIR)$(PREFIX)", and
# what it writes finds lib/ by a relative path, since `dist` moves it. A test target depends on `stage`, a finished
# install at $(STAGE), and gets its host through $(WITH_HOST).
INSTALL_TARGETS := install-core
TEST_TARGETS := test-rust test-c test-abi test-packaging
include $(wildcard bindings/*/rules.mk) soak/rules.mk

# Cargo runs only when a source is newer, so that `sudo make install` after `make` does not need it.
$(PACKED)/lindec: $(SOURCES)
	$(CARGO) build --locked --profile $(PROFILE)
	mkdir -p $(PACKED)
	cp $(BUILT)/lindec $@

ifeq ($(shell uname -s),Darwin)
LINK_NAME := liblindec.dylib
SONAME := liblindec.$(MAJOR).dylib
SHARED := liblindec.$(VERSION).dylib
LOADED_AS := @rpath/$(SONAME)

$(PACKED)/liblindec.a: $(PACKED)/lindec
	cp $(BUILT)/liblindec.a $@

$(PACKED)/$(SHARED): $(PACKED)/lindec
	cp $(BUILT)/liblindec.dylib $@
	install_name_tool -id $(LOADED_AS) $@
else
LINK_NAME := liblindec.so
SONAME := liblindec.so.$(MAJOR)
SHARED := liblindec.so.$(VERSION)
LOADED_AS := $(SONAME)
FUNCTIONS = ${shell sed -n 's/^[a-z].*[ *]\(lindec_[a-z0-9_]*\)[(].*/\1/p' include/lindec.h}

# One object in which only the header's functions are global, so that it can be linked beside other Rust code.
$(PACKED)/lindec.o: $(PACKED)/lindec include/lindec.h
	@$(LD) -r --gc-sections --force-group-allocation $(FUNCTIONS:%=--require-defined=%) $(BUILT)/liblindec.a -o $@
	$(OBJCOPY) --wildcard --keep-global-symbol='lindec_*' --strip-debug -R .llvmbc -R .llvmcmd $@

$(PACKED)/liblindec.a: $(PACKED)/lindec.o
	$(AR) rcs $@ $<

# `nodelete` keeps the workers' code in place after dlclose.
$(PACKED)/$(SHARED): $(PACKED)/lindec.o
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME),--gc-sections,-z,nodelete,-z,defs,-z,relro $< $(SYSTEM_LIBS) -o $@
endif

all: $(PACKED)/lindec $(PACKED)/liblindec.a $(PACKED)/$(SHARED)

# Fills in a template from packaging/. Its argument is the prefix.
FILL = sed -e 's|@PREFIX@|$(1)|' -e 's|@VERSION@|$(VERSION)|' -e 's|@MAJOR@|$(MAJOR)|' -e 's|@SHARED@|$(SHARED)|' \
	-e 's|@LOADED_AS@|$(LOADED_AS)|' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|'

install: $(INSTALL_TARGETS)

install-core: ROOT = $(DESTDIR)$(PREFIX)
install-core: all
	mkdir -p $(foreach folder,bin include lib/pkgconfig lib/cmake/lindec share/doc/lindec,"$(ROOT)/$(folder)")
	install -m 755 $(PACKED)/lindec "$(ROOT)/bin"
	install -m 644 include/lindec.h "$(ROOT)/include"
	install -m 644 $(PACKED)/liblindec.a "$(ROOT)/lib"
	install -m 755 $(PACKED)/$(SHARED) "$(ROOT)/lib"
	ln -sf $(SHARED) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/$(LINK_NAME)"
	@$(call FILL,$(PREFIX)) packaging/lindec.pc.in > "$(ROOT)/lib/pkgconfig/lindec.pc"
	@$(FILL) packaging/lindecConfig.cmake.in > "$(ROOT)/lib/cmake/lindec/lindecConfig.cmake"
	@$(FILL) packaging/lindecConfigVersion.cmake.in > "$(ROOT)/lib/cmake/lindec/lindecConfigVersion.cmake"
	install -m 644 LICENSE "$(ROOT)/share/doc/lindec"

stage: all
	@rm -rf "$(STAGE)"
	@$(MAKE) -s install PREFIX="$(STAGE)" DESTDIR=

dist: all
	rm -rf $(TARGET)/dist/$(DIST)
	$(MAKE) -s install PREFIX="$(abspath $(TARGET))/dist/$(DIST)" DESTDIR=
	$(call FILL,$${pcfiledir}/../..) packaging/lindec.pc.in > $(TARGET)/dist/$(DIST)/lib/pkgconfig/lindec.pc
	cp packaging/dist.mk $(TARGET)/dist/$(DIST)/Makefile
	tar -czf $(TARGET)/dist/$(DIST).tar.gz -C $(TARGET)/dist $(DIST)
	@echo "made $(TARGET)/dist/$(DIST).tar.gz"

test:
	@rm -rf "$(SKIPS)"
	@$(MAKE) --no-print-directory $(TEST_TARGETS)
	@if [ -s "$(SKIPS)" ]; then echo "The tests that ran have passed."; cat "$(SKIPS)"; else echo "All tests passed."; fi

test-rust:
	$(CARGO) test --locked

STAGED_CC = $(CC) -std=c11 $(WARNINGS) -g -pthread -I"$(STAGE)/include"
STAGED_LIBS = -L"$(STAGE)/lib" -Wl,-rpath,"$(STAGE)/lib" -llindec -lm
# Workers live until the process ends, and their stacks count as possibly lost.
VALGRIND := valgrind -q --fair-sched=try --error-exitcode=1 --leak-check=full \
	--show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect

# `cargo test` runs the C tests as they are. Here they run against the install, under valgrind.
test-c: stage
	@$(WITH_HOST) valgrind 'command -v valgrind' 'apt_install valgrind' \
		$(MAKE) --no-print-directory $(patsubst c-tests/%.c,valgrind-%,$(wildcard c-tests/*.c))

valgrind-%:
	@mkdir -p $(TARGET)/c-tests
	@$(STAGED_CC) c-tests/$*.c $(STAGED_LIBS) -o $(TARGET)/c-tests/$*
	@echo "valgrind c-tests/$*.c"
	@$(VALGRIND) $(TARGET)/c-tests/$*

WITH_PYTHON = $(WITH_HOST) Python 'command -v python3' 'apt_install python3'

test-abi: all
	@$(WITH_PYTHON) packaging/test-abi $(PACKED)/$(SHARED)

# It only adds. To break a promise, delete its line by hand and raise the major version.
abi: all
	python3 -B scripts/interface.py record include/lindec.h $(PACKED)/$(SHARED) packaging/abi.txt

test-packaging: dist
	@$(WITH_HOST) 'CMake with Eigen' 'command -v cmake && command -v $(CXX) && pkg-config eigen3' \
		'apt_install cmake g++ pkg-config libeigen3-dev' packaging/test $(TARGET)/dist/$(DIST).tar.gz

# MODELS may name a folder of plants in MAT files.
$(TARGET)/peers/installed: benches/peers/requirements.txt
	[ -x $(TARGET)/peers/bin/python ] || python3 -m venv $(TARGET)/peers
	$(TARGET)/peers/bin/pip install --quiet -r $<
	touch $@

bench: stage $(TARGET)/peers/installed
	@$(WITH_HOST) 'GNU time' 'env time --version' 'apt_install time' $(TARGET)/peers/bin/python -B benches/peers/main.py \
		"$(STAGE)" $(TARGET)/scaling.svg $(if $(MODELS),--models "$(MODELS)")

bench-qepcad: stage
	@$(WITH_HOST) QEPCAD 'command -v qepcad' 'apt_install qepcad' benches/qepcad.py "$(STAGE)/bin/lindec"

bench-plants: $(PACKED)/lindec $(TARGET)/peers/installed
	@$(WITH_HOST) 'GNU time' 'env time --version' 'apt_install time' $(TARGET)/peers/bin/python benches/plants.py \
		$(PACKED)/lindec "$(or $(MODELS),$(error set MODELS to the folder of the SLICOT models))"

bench-embedding: stage
	$(STAGED_CC) -O2 benches/embedding.c $(STAGED_LIBS) -o $(TARGET)/embedding
	$(TARGET)/embedding

# The build script has written the header even if the crate does not compile.
header:
	cp "$$($(CARGO) check --lib --message-format=json-render-diagnostics \
		| sed -n '/"package_id":"path+/s/.*"out_dir":"\([^"]*\)".*/\1/p')/lindec.h" include/lindec.h

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	cp Cargo.lock fuzz
	$(CARGO) fmt --check --manifest-path fuzz/Cargo.toml
	$(CARGO) clippy --manifest-path fuzz/Cargo.toml --target-dir $(TARGET) -- -D warnings
	$(RUFF) check --no-cache --line-length 120 $$(git ls-files '*.py')
	$(RUFF) format --no-cache --line-length 120 --check $$(git ls-files '*.py')
	$(MYPY) --strict --cache-dir $(TARGET)/mypy $$(git ls-files '*.py' ':!tests')
	clang-format --dry-run -Werror $$(git ls-files '*.[ch]' '*.[ch]pp' ':!include' ':!tests/released')
	shellcheck $$(git grep -lE '^#!.*(/| )(ba)?sh$$' -- ':!*.md')
