# Sourced by the builds for other targets than the host.

# Makes cargo able to build for the target $1, and sets `target_flags` to what it must be given.
# Where rustup has no such target, or with DEBIAN_RUST=1, that is Debian's Rust with its sources,
# unpacked under $2, and $3 names the parts of the standard library to build.
use_rust_target() {
  local target=$1 root=$2/rust
  target_flags=(--target "$target")
  export CARGO_TARGET_DIR=$2
  if [[ -z ${DEBIAN_RUST:-} ]] &&
    { [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]] || rustup target add "$target"; }; then
    return
  fi
  if [[ ! -e $root/unpacked ]]; then
    mkdir -p "$root"
    (cd "$root" && apt-get download rustc-web cargo-web rust-web-src libstd-rust-web-dev \
      "$(apt-cache depends rustc-web libstd-rust-web-dev | grep -om1 'libstd-rust-web-[0-9][0-9.]*')" &&
      for package in *.deb; do dpkg -x "$package" .; done && rm ./*.deb && touch unpacked)
  fi
  export PATH=$root/usr/bin:$PATH RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=$2/debian
  LD_LIBRARY_PATH=$root/usr/lib:$(echo "$root"/usr/lib/*-linux-gnu) && export LD_LIBRARY_PATH
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=${WASM_LD:-wasm-ld-19}
  target_flags+=("-Zbuild-std=$3")
}
