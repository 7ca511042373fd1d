# make soak: the long seeded tests, against an install under target/. See docs/soak.md. Each part is a target too.

SEED ?= 1
SOAK_MATRICES ?= 1000000
SOAK_CALLS ?= 1000000
SOAK_VALGRIND_CALLS ?= 20000
# For interruptions and memory: how long a call may run, how often each operation is tried, and prefixes of their names.
SOAK_SECONDS ?= 0.2
SOAK_ROUNDS ?= 2
SOAK_ONLY ?=
SOAK_INPUTS ?= 500000
SOAK_SCRIPTS ?= 10000

SOAK := $(abspath $(TARGET))/soak
FUZZERS := $(basename $(notdir $(wildcard fuzz/fuzz_targets/*.rs)))
.PHONY: soak soak-boundary soak-calls soak-interruptions soak-memory soak-fuzz soak-languages test-soak test-languages
TEST_TARGETS += test-soak test-languages

soak: soak-boundary soak-calls soak-interruptions soak-memory soak-fuzz soak-languages

$(SOAK)/calls.h: include/lindec.h soak/generate.py scripts/interface.py
	@mkdir -p $(SOAK)
	@PYTHONPATH=scripts $(WITH_PYTHON) python3 -B soak/generate.py $< > $@

$(SOAK)/calls: $(SOAK)/calls.h
$(SOAK)/interruptions: SANITIZER = -fsanitize=leak
$(addprefix $(SOAK)/,boundary calls interruptions memory): $(SOAK)/%: soak/%.c $(wildcard soak/*.h) include/lindec.h | stage
	@mkdir -p $(SOAK)
	$(STAGED_CC) -O1 $(SANITIZER) -Ic-tests -Isoak -I$(SOAK) $< $(STAGED_LIBS) -o $@

soak-boundary: $(SOAK)/boundary
	$< $$(($(SEED) * $(SOAK_MATRICES))) $(SOAK_MATRICES)

soak-calls: $(SOAK)/calls
	$< $(SEED) $(SOAK_CALLS) 0.01
	$(VALGRIND) $< $(SEED) $(SOAK_VALGRIND_CALLS) 0.1

soak-interruptions soak-memory: soak-%: $(SOAK)/%
	@for name in $$(tr -d '\n' < include/lindec.h | grep -o 'status lindec_[a-z0-9_]*(const lindec_context' \
		| grep -o 'lindec_[a-z0-9_]*(' | tr -d '('); do \
		grep -q "$$name," soak/operations.h || { echo "soak/operations.h lacks $$name"; exit 1; }; done
	$< $(SEED) $(SOAK_SECONDS) $(SOAK_ROUNDS) $(SOAK_ONLY)

# What `cargo fuzz build --sanitizer none` does. Naming the host keeps the flags away from build scripts.
HOST = $(shell $(CARGO) -vV | sed -n 's/^host: //p')
COVERAGE := --cfg fuzzing -Cpasses=sancov-module $(addprefix -Cllvm-args=-sanitizer-coverage-,level=4 \
	inline-8bit-counters pc-table trace-compares)
SEEDS_file := tests/reading/files
SEEDS_problem := examples
SEEDS_verify := tests/certificates

.PHONY: fuzzers
fuzzers:
	cp Cargo.lock fuzz
	RUSTFLAGS="$(COVERAGE)" $(CARGO) build --release --manifest-path fuzz/Cargo.toml --target $(HOST) --target-dir $(SOAK)

soak-fuzz: $(FUZZERS:%=soak-fuzz-%)

# Each starts from the committed seeds, in an empty folder, where it leaves its log and the input of a failure.
soak-fuzz-%: fuzzers
	rm -rf $(SOAK)/fuzz-$* && mkdir -p $(SOAK)/fuzz-$*/corpus
	cd $(SOAK)/fuzz-$* && $(SOAK)/$(HOST)/release/$* -seed=$(SEED) -runs=$(SOAK_INPUTS) -max_len=4096 -timeout=10 \
		-verbosity=0 -print_final_stats=1 corpus $(abspath $(SEEDS_$*)) > log 2>&1 || { tail -n 60 log; exit 1; }
	@sed -n 's/^stat::number_of_executed_units: *\(.*\)/fuzz $*: \1 inputs/p' $(SOAK)/fuzz-$*/log

# Debian's NumPy is for Debian's Python, which need not be the first on the path.
NUMPY_PYTHON ?= $(if $(shell python3 -c 'import numpy' 2>/dev/null && echo yes),python3,/usr/bin/python3)
COMPARE = $(WITH_PYTHON) python3 -B soak/languages/compare.py "$(STAGE)/lib/$(LINK_NAME)"

test-languages: SOAK_SCRIPTS = 300
soak-languages test-languages: stage
	@$(COMPARE) c $(CC) $(SEED) $(SOAK_SCRIPTS)
	@$(WITH_HOST) NumPy '$(NUMPY_PYTHON) -c "import numpy"' 'apt_install python3-numpy' \
		$(COMPARE) py $(NUMPY_PYTHON) $(SEED) $(SOAK_SCRIPTS)
	@$(WITH_HOST) Octave 'command -v octave-cli' 'apt_install octave' $(COMPARE) m octave-cli $(SEED) $(SOAK_SCRIPTS)
	@$(WITH_JULIA) $(COMPARE) jl "$(JULIA)" $(SEED) $(SOAK_SCRIPTS)

# A few seconds of the parts that measure no time, so that they keep working.
test-soak: $(SOAK)/boundary $(SOAK)/calls
	$(SOAK)/boundary 0 1000
	$(SOAK)/calls 0 10000 0.01
