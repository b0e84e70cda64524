# make elmer-plugin: writes $(TARGET)/plugins/DownwindElmer.so, for the Elmer of ELMERF90.

ELMERF90 ?= elmerf90
ELMER_BUILD := $(abspath $(TARGET))/plugins/elmer
ELMER_PLUGIN := $(abspath $(TARGET))/plugins/DownwindElmer.so
.PHONY: elmer-plugin

elmer-plugin: all $(ELMER_PLUGIN)

# The compiler writes its .mod files where it runs.
$(ELMER_PLUGIN): fortran/downwind.f90 plugins/elmer/downwind_elmer.f90
	@command -v $(ELMERF90) > /dev/null || { echo "No Elmer found: put elmerf90 on the path, or set ELMERF90."; exit 1; }
	mkdir -p $(ELMER_BUILD)
	cd $(ELMER_BUILD) && $(ELMERF90) $(abspath $^) -L$(LIB) -Wl,-rpath,$(LIB) -ldownwind -o $@
