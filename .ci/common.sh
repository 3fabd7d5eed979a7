# Sourced by every job: a scratch folder, and the ways to get what it needs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
tools=${XDG_CACHE_HOME:-$HOME/.cache}/ori-ts-fmt-ci
[[ ! -d ../shared/corpus ]] || export ORI_CORPUS=$PWD/../shared/corpus

# Each argument is a Debian package, or `program:package` where any such program will do.
need() {
  local wanted missing=()
  for wanted; do
    if [[ $wanted == *:* ]]; then
      command -v "${wanted%:*}" >/dev/null || missing+=("${wanted#*:}")
    elif [[ $(dpkg-query -Wf '${Status}' "$wanted" 2>/dev/null) != *'ok installed' ]]; then
      missing+=("$wanted")
    fi
  done
  if ((${#missing[@]})); then
    apt-get update -q
    DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"
  fi
}

need_node() { need node:nodejs npm:npm; }

need_python() {
  need python3:python3
  python3 -c 'import ensurepip' 2>/dev/null || need python3-venv
}

# Installs the PyPI package $1, of version $2, in the virtual environment $tools/$1-$2.
need_from_pypi() {
  local environment=$tools/$1-$2
  [[ ! -e $environment/installed ]] || return 0
  need_python
  python3 -m venv "$environment"
  "$environment/bin/pip" install --quiet --disable-pip-version-check "$1==$2"
  touch "$environment/installed"
}

# Installs conda-forge's package $1, of version $2, and puts its programs first on the PATH.
need_from_conda() {
  local environment=$tools/$1-$2
  if [[ ! -e $environment/installed ]]; then
    command -v micromamba >/dev/null || { echo "this job needs micromamba, to install $1" >&2 && exit 1; }
    micromamba create -qy -p "$environment" --override-channels -c conda-forge "$1=$2"
    touch "$environment/installed"
  fi
  PATH=$environment/bin:$PATH
}

# Builds these parts of release/dist, unless .ci/run has. The Linux command is then $program.
need_release() {
  if [[ -z ${RELEASE_IS_BUILT:-} ]]; then
    need_python
    need unzip:unzip
    [[ $* != *windows* ]] || need gcc-mingw-w64-x86-64 zip:zip
    [[ $* != *npm* ]] || { need_node && need clang-19 lld-19 llvm-19 wasi-libc; }
    release/build "$@"
  fi
  tar -xzf release/dist/*-x86_64-unknown-linux-gnu.tar.gz -C "$scratch"
  program=$(echo "$scratch"/*-linux-gnu/ori-ts-fmt)
  export XDG_CACHE_HOME=$scratch/cache
}
