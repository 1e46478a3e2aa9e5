# Installs those of the named Debian packages that are missing.
need_packages() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update -qq &&
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# The reason why the Windows stack cannot be tried on this machine, or nothing.
why_no_wine() {
  if [ "$(uname -m)" != x86_64 ]; then
    echo "Windows Python needs an x86-64 processor, and this one is $(uname -m)"
  elif ! command -v micromamba >/dev/null; then
    echo "micromamba is missing, which fetches Windows Python from conda-forge"
  fi
}

wine_packages=(wine wine64 binutils-mingw-w64-x86-64)
