# The grammar as a C library. Cargo builds everything else.

PREFIX ?= /usr/local
CFLAGS ?= -O2
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# The soname counts tree-sitter's ABI, as other grammars' do.
ABI := $(shell sed -n 's/^.define LANGUAGE_VERSION //p' src/parser.c)
ifeq ($(shell uname),Darwin)
SHARED := libtree-sitter-ori.dylib
SONAME := libtree-sitter-ori.$(ABI).dylib
NAMING := -Wl,-install_name,$(PREFIX)/lib/$(SONAME)
else
SHARED := libtree-sitter-ori.so
SONAME := $(SHARED).$(ABI)
NAMING := -Wl,-soname,$(SONAME)
endif
LIBRARIES := libtree-sitter-ori.a $(SHARED)
QUERIES := $(DESTDIR)$(PREFIX)/share/tree-sitter/queries/ori
OBJECTS := src/parser.o src/scanner.o

override CFLAGS += -Isrc -std=c11 -fPIC

.PHONY: all install clean

all: $(LIBRARIES)

libtree-sitter-ori.a: $(OBJECTS)
	$(AR) rcs $@ $^

$(SHARED): $(OBJECTS)
	$(CC) $(LDFLAGS) -shared $(NAMING) -o $@ $^
	ln -sf $@ $(SONAME)

install: all
	install -d '$(DESTDIR)$(PREFIX)'/lib/pkgconfig '$(DESTDIR)$(PREFIX)'/include/tree_sitter '$(QUERIES)'
	install -m 644 libtree-sitter-ori.a '$(DESTDIR)$(PREFIX)'/lib
	install -m 755 $(SHARED) '$(DESTDIR)$(PREFIX)'/lib/$(SONAME)
	ln -sf $(SONAME) '$(DESTDIR)$(PREFIX)'/lib/$(SHARED)
	install -m 644 queries/*.scm '$(QUERIES)'
	install -m 644 bindings/c/tree_sitter/tree-sitter-ori.h '$(DESTDIR)$(PREFIX)'/include/tree_sitter
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' bindings/c/tree-sitter-ori.pc.in \
		> '$(DESTDIR)$(PREFIX)'/lib/pkgconfig/tree-sitter-ori.pc

clean:
	$(RM) $(OBJECTS) $(LIBRARIES) $(SONAME)
