# What the scripts that fetch runtimes share.

# Outside the clone, so that a fresh clone on the same machine fetches nothing again.
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/shelfwise-ci
mkdir -p "$CACHE"

fail() {
  echo "$*" >&2
  exit 1
}

# The argument names the download that could not be reached.
need_micromamba() {
  command -v micromamba >/dev/null ||
    fail "$1 cannot be reached, and the copy from conda-forge needs micromamba, which is not on PATH." \
      "Allow that download (behind a proxy, set HTTPS_PROXY), or install micromamba."
}
