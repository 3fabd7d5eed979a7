# Sourced by the editors' tests, whose first argument is the command to put on the PATH.
set -euo pipefail
PATH=$(dirname "$(realpath "$1")"):$PATH
cd "$(dirname "${BASH_SOURCE[0]}")/.."
HOME=$(mktemp -d)
trap 'rm -rf "$HOME"' EXIT
unset "${!XDG_@}"
export LANG=C.UTF-8

# Prints the code block number $3, of those in the language $2, under the heading $1 of docs/editors.md.
documented() {
  awk -v heading="## $1" -v fence="\`\`\`$2" -v wanted="$3" '
    /^## / { under = $0 == heading }
    /^```/ { inside = under && $0 == fence && ++count == wanted; next }
    inside' docs/editors.md | sed "s|/path/to/ori-ts-fmt|$PWD|g"
}
