# Sourced by the other scripts, from the project's root. Each function installs only what is missing.

BUILD_PACKAGES=(build-essential libocct-data-exchange-dev)
# Loaded at run time, so no linker knows of them.
WINDOW_PACKAGES=(libvulkan1 mesa-vulkan-drivers libxkbcommon-x11-0 libxcursor1 libxi6 libx11-xcb1)
PRODUCT_PACKAGES=("${BUILD_PACKAGES[@]}" "${WINDOW_PACKAGES[@]}")
# The real programs that the tests and benchmarks drive.
TEST_PACKAGES=(python3 python3-venv libgl1 xvfb xdotool procps time freecad-python3 wine wine64 chromium
    xserver-xorg-core xserver-xorg-video-dummy imagemagick zbar-tools)
# Tools that Debian lacks are large, so every checkout shares them.
TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/inkform
NEW_FREECAD=$TOOLS/freecad-1.1
# conda-forge has no WebAssembly library for Rust 1.95.
CONDA_RUST=1.96.0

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

need_new_freecad() {
    [ -e "$NEW_FREECAD/installed" ] && return
    rm -rf "$NEW_FREECAD"
    from_conda_forge "$NEW_FREECAD" freecad=1.1
    touch "$NEW_FREECAD/installed"
}

# Puts a Rust that can compile for this target first on PATH: the usual one if rustup can add it, or else conda-forge's.
need_rust_for() {
    [ -d "$(rustc --print target-libdir --target "$1")" ] && return
    local rust=$TOOLS/rust-$CONDA_RUST
    if [ ! -d "$rust/lib/rustlib/$1" ]; then
        rustup target add "$1" >/dev/null 2>&1 && return
        from_conda_forge "$rust" "rust=$CONDA_RUST" "rust-std-$1=$CONDA_RUST"
    fi
    PATH=$rust/bin:$PATH
}

# Sets WASM_BINDGEN. Its version must be that of the crate in Cargo.lock.
need_wasm_bindgen() {
    local version work
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    WASM_BINDGEN=$TOOLS/wasm-bindgen-$version/bin/bindgen
    [ -x "$WASM_BINDGEN" ] && return
    echo "Building wasm-bindgen $version into $TOOLS" >&2
    work=$(mktemp -d)
    mkdir "$work/src"
    cp scripts/bindgen.rs "$work/src/main.rs"
    printf '%s\n' 'package = { name = "bindgen", version = "0.0.0", edition = "2024" }' \
        "dependencies.wasm-bindgen-cli-support = \"=$version\"" 'profile.release.opt-level = 1' > "$work/Cargo.toml"
    cargo install --quiet --path "$work" --target-dir "$work/target" --root "${WASM_BINDGEN%/bin/*}"
    rm -rf "$work"
}

# from_conda_forge FOLDER PACKAGE...
from_conda_forge() {
    local folder=$1 verb=create micromamba
    shift
    if ! micromamba=$(command -v micromamba); then
        micromamba=$TOOLS/micromamba/bin/micromamba
        [ -x "$micromamba" ] || fetch_micromamba "${micromamba%/bin/*}"
    fi
    echo "Installing $* from conda-forge into $folder" >&2
    [ -d "$folder/conda-meta" ] && verb=install
    "$micromamba" "$verb" --yes --quiet --prefix "$folder" --override-channels --channel conda-forge "$@" >&2
}

# Debian 12 has no micromamba, but the conda project's Python library can take it from conda-forge.
fetch_micromamba() {
    echo "Installing micromamba from conda-forge into $1" >&2
    need_packages python3 python3-venv >&2
    local python=$TOOLS/rattler
    python3 -m venv "$python" && "$python/bin/pip" install --quiet py-rattler==0.28.0 &&
        "$python/bin/python" scripts/fetch_micromamba.py "$1" && return
    echo "micromamba could not be installed. Install it as its manual says, put it on PATH, and run this again." >&2
    exit 1
}
