# Sourced by the builds of what is released.

CONDA_RUST_VERSION=1.94.0

# Makes cargo able to build for the target $1 in the folder $2, and sets `target_flags` to what it must
# be given. Where rustup has no such target, or with CONDA_RUST=1, that is conda-forge's Rust.
use_rust_target() {
  local target=$1 root=$2/conda/$1 library=rust-std-$1
  target_flags=(--target "$target")
  export CARGO_TARGET_DIR=$2
  if [[ -n ${CONDA_RUST:-} ]] ||
    ! { [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]] || rustup target add "$target"; }; then
    command -v micromamba >/dev/null || { echo "$target needs rustup's target, or micromamba" >&2 && exit 1; }
    # conda-forge has a library for Windows only with Microsoft's linker.
    if [[ $target == *-windows-gnu ]]; then
      library=rust-src target_flags+=(-Zbuild-std=std,panic_unwind)
      export RUSTC_BOOTSTRAP=1
    fi
    [[ -x $root/bin/cargo ]] ||
      micromamba create -qy -p "$root" --override-channels -c conda-forge {rust,"$library"}=$CONDA_RUST_VERSION
    export PATH=$root/bin:$PATH CARGO_TARGET_DIR=$2/conda
  fi
  hide_builders_paths
}

# Panic messages name source files. Of two prefixes that match, the later counts.
hide_builders_paths() {
  local repository registry mappings
  repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
  cargo fetch --quiet --locked --manifest-path "$repository/Cargo.toml"
  mappings=("$repository=ori-ts-fmt" "$repository/web/target/patched=crates" "$(rustc --print sysroot)=rust")
  for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do mappings+=("$registry=crates"); done
  local IFS=$'\x1f' flags=("${mappings[@]/#/--remap-path-prefix=}" ${rust_flags[@]+"${rust_flags[@]}"})
  export CARGO_ENCODED_RUSTFLAGS=${flags[*]}
}
