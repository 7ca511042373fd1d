# The package for MATLAB and Octave, for the top Makefile.
INSTALL_TARGETS += install-matlab
TEST_TARGETS += test-matlab
.PHONY: install-matlab test-matlab run-matlab-tests

# The hosts to compile the MEX file for. An empty value leaves one out.
OCTAVE ?= $(if $(shell command -v mkoctfile),$(shell command -v octave-cli))
MATLAB ?= $(shell command -v matlab)
RUN_OCTAVE = "$(OCTAVE)" --norc --no-history --quiet

MEX_BUILT := $(PACKED)/mex
MEX_SOURCES := $(wildcard bindings/matlab/src/*) bindings/matlab/+lindec/build.m include/lindec.h $(PACKED)/liblindec.a
MEX_HOSTS := $(if $(OCTAVE),$(MEX_BUILT)/octave) $(if $(MATLAB),$(MEX_BUILT)/matlab)
BUILD_MEX = addpath('bindings/matlab'); \
	lindec.build('include', 'include', 'library', '$(PACKED)/liblindec.a', 'output', '$(MEX_BUILT)')

all: $(MEX_HOSTS)

$(MEX_BUILT)/octave: $(MEX_SOURCES)
	@mkdir -p $(MEX_BUILT)
	$(RUN_OCTAVE) --eval "$(BUILD_MEX)"
	@touch $@

# MATLAB may have no licence for whoever runs make, and the rest should be installed all the same.
$(MEX_BUILT)/matlab: $(MEX_SOURCES)
	@mkdir -p $(MEX_BUILT)
	@rm -f $(MEX_BUILT)/gateway.mex?*
	"$(MATLAB)" -batch "$(BUILD_MEX)" || echo "MATLAB made no MEX file; after installing, run lindec.build in it" >&2
	@touch $@

# With the sources, so that lindec.build can serve a host that this machine lacks.
install-matlab: PACKAGE = $(DESTDIR)$(PREFIX)/share/lindec/matlab
install-matlab: $(MEX_HOSTS)
	mkdir -p "$(PACKAGE)/+lindec/+internal" "$(PACKAGE)/src"
	install -m 644 bindings/matlab/+lindec/*.m "$(PACKAGE)/+lindec"
	install -m 644 bindings/matlab/+lindec/+internal/*.m "$(PACKAGE)/+lindec/+internal"
	install -m 644 bindings/matlab/src/* "$(PACKAGE)/src"
	$(if $(strip $(MEX_HOSTS)),find $(MEX_BUILT) -name 'gateway.mex*' \
		-exec install -m 755 {} "$(PACKAGE)/+lindec/+internal" ';')

test-matlab: stage
	@$(WITH_HOST) 'Octave with mkoctfile and the control package' \
		'command -v mkoctfile && octave-cli --norc --no-history --eval "pkg load control"' \
		'apt_install octave octave-dev octave-control' $(MAKE) --no-print-directory run-matlab-tests

# Installed again, since Octave may have arrived only now. Other tests may be using the rest of the stage.
run-matlab-tests:
	@$(MAKE) -s install-matlab PREFIX="$(STAGE)" DESTDIR=
	bindings/matlab/tests/run "$(STAGE)" $(RUN_OCTAVE)
