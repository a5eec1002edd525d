# Sourced by the other scripts, from the project's root. Each function installs only what is missing.

BUILD_PACKAGES=(build-essential libocct-data-exchange-dev)
# Loaded at run time, so no linker knows of them.
WINDOW_PACKAGES=(libvulkan1 mesa-vulkan-drivers libxkbcommon-x11-0 libxcursor1 libxi6 libx11-xcb1)
PRODUCT_PACKAGES=("${BUILD_PACKAGES[@]}" "${WINDOW_PACKAGES[@]}")
# The real programs that the tests and benchmarks drive.
TEST_PACKAGES=(python3 python3-venv libgl1 xvfb xdotool procps time freecad-python3 wine wine64)
# Debian 12 has FreeCAD 0.20. The newer one takes 4 GB, so every checkout shares it.
NEW_FREECAD=${XDG_CACHE_HOME:-$HOME/.cache}/inkform/freecad-1.1

need_rust() {
    [ -d "$HOME/.cargo/bin" ] && PATH="$PATH:$HOME/.cargo/bin"
    command -v cargo >/dev/null && return
    echo "Inkform needs Rust 1.95 or later. Install it from https://rustup.rs and run this again." >&2
    exit 1
}

need_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian or Ubuntu, so nothing was installed. Have your system's equivalents of: $*" >&2
        return
    fi
    local missing=() sudo=()
    for package in "$@"; do
        [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    echo "Installing ${missing[*]}" >&2
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

need_python() {
    cmp -s requirements-test.txt .venv/requirements-test.txt && return
    [ -x .venv/bin/pip ] || python3 -m venv "$(mkdir -p .venv && cd -P .venv && pwd)"
    .venv/bin/pip install --quiet -r requirements-test.txt
    cp requirements-test.txt .venv/
}

# Needs need_python first.
need_new_freecad() {
    [ -e "$NEW_FREECAD/installed" ] && return
    local micromamba
    if ! micromamba=$(command -v micromamba); then
        micromamba=${NEW_FREECAD%/*}/micromamba/bin/micromamba
        [ -x "$micromamba" ] || fetch_micromamba "${micromamba%/bin/*}"
    fi
    echo "Installing FreeCAD 1.1 from conda-forge into $NEW_FREECAD" >&2
    rm -rf "$NEW_FREECAD"
    "$micromamba" create --yes --quiet --prefix "$NEW_FREECAD" --override-channels --channel conda-forge freecad=1.1
    touch "$NEW_FREECAD/installed"
}

# Debian 12 has no micromamba, but the conda project's Python library can take it from conda-forge.
fetch_micromamba() {
    echo "Installing micromamba from conda-forge into $1" >&2
    .venv/bin/pip install --quiet py-rattler==0.28.0 && .venv/bin/python scripts/fetch_micromamba.py "$1" && return
    echo "micromamba could not be installed. Install it as its manual says, put it on PATH, and run this again." >&2
    exit 1
}
