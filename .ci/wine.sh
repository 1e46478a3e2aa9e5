# Windows Python under Wine, in the folder $wine_home. Sourced by .ci/windows and by the benchmark.
export WINEPREFIX=$wine_home/prefix WINEDEBUG=-all LANG=C.UTF-8 LC_ALL=C.UTF-8 OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
# NumPy needs the C library that lies beside conda's python.exe: Wine 8's lacks complex numbers.
export WINEDLLOVERRIDES='ucrtbase=n,b;mscoree=;mshtml=;winemenubuilder.exe=;winedbg.exe='
unset DISPLAY WAYLAND_DISPLAY PYTHONDONTWRITEBYTECODE VIRTUAL_ENV

wine_program=$(PATH=/usr/lib/wine:$PATH; command -v wine64 || command -v wine || true)
wine_server=$(PATH=/usr/lib/wine:$PATH; command -v wineserver64 || command -v wineserver || true)

# Windows Python needs a pipe for its output, and cannot use a file that Linux has opened.
wine() { timeout --foreground 1200 "$wine_program" "$@" </dev/null 2>&1 | cat; }

# Ends the processes of this prefix, and no others.
stop_wine() {
  if [ -d "$WINEPREFIX" ]; then "$wine_server" -k || true; "$wine_server" -w || true; fi
}

# Fails if Wine cannot run here, with its own words in $wine_home/wine.log.
start_wine() {
  mkdir -p "$WINEPREFIX"
  {
    "$wine_server" -p && timeout 300 "$wine_program" winecfg -v win10 && timeout 60 "$wine_program" cmd /c exit 0
  } </dev/null >"$wine_home/wine.log" 2>&1
}

install_python() {
  micromamba create -qy --no-rc -r "$wine_home/mamba" -p "$wine_home/python" --platform win-64 \
    --override-channels -c conda-forge "python=$windows_python" >"$wine_home/micromamba.log" 2>&1 ||
    { cat "$wine_home/micromamba.log"; return 1; }
  # Wheels written in Rust import ProcessPrng, which Wine 8 lacks. This DLL forwards it to the older name.
  local dll=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  if [ ! -e "$dll" ]; then
    printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$wine_home/random.def"
    x86_64-w64-mingw32-as -o "$wine_home/empty.o" /dev/null
    x86_64-w64-mingw32-ld -shared -e 0 -o "$dll" "$wine_home/empty.o" "$wine_home/random.def"
  fi
}

# Makes the environment C:\$1 and installs the other arguments there, at the versions of the lock file in $checkout.
make_environment() {
  local folder=$WINEPREFIX/drive_c/$1
  wine "$wine_home/python/python.exe" -m venv --without-pip "C:\\$1"
  uv export -q --project "$checkout" --frozen --no-emit-project --no-hashes >"$wine_home/locked.txt"
  uv pip install -q --no-config --python-platform windows --python-version "$windows_python" \
    -c "$wine_home/locked.txt" --target "$folder/Lib/site-packages" "${@:2}"
  # A real installation puts xlwings' DLLs at the top of the environment.
  mv "$folder"/Lib/site-packages/xlwings??-*.dll "$folder"
  # Bytecode is the same on every system, and is made several times as fast outside Wine.
  local native
  if native=$(uv python find --no-project "$windows_python" 2>/dev/null); then
    "$native" -W ignore -m compileall -qq -x '/(tests?|testing|ezdxf/addons|fontTools|pygments/lexers)/' \
      "$folder/Lib/site-packages" || true
  fi
}

# The version that the README installs. Later ones call CopyFile2, which Wine 8 lacks.
windows_python=3.11
