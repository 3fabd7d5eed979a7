# The grammar as a C library. Cargo builds everything else.

PREFIX ?= /usr/local
CFLAGS ?= -O2
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SHARED := $(if $(filter Darwin,$(shell uname)),dylib,so)
LIBRARIES := libtree-sitter-ori.a libtree-sitter-ori.$(SHARED)
OBJECTS := src/parser.o src/scanner.o

override CFLAGS += -Isrc -std=c11 -fPIC

.PHONY: all install clean

all: $(LIBRARIES)

libtree-sitter-ori.a: $(OBJECTS)
	$(AR) rcs $@ $^

libtree-sitter-ori.$(SHARED): $(OBJECTS)
	$(CC) $(LDFLAGS) -shared -o $@ $^

install: all
	install -d '$(DESTDIR)$(PREFIX)'/lib/pkgconfig '$(DESTDIR)$(PREFIX)'/include/tree_sitter
	install -m 644 $(LIBRARIES) '$(DESTDIR)$(PREFIX)'/lib
	install -m 644 bindings/c/tree_sitter/tree-sitter-ori.h '$(DESTDIR)$(PREFIX)'/include/tree_sitter
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' bindings/c/tree-sitter-ori.pc.in \
		> '$(DESTDIR)$(PREFIX)'/lib/pkgconfig/tree-sitter-ori.pc

clean:
	$(RM) $(OBJECTS) $(LIBRARIES)
