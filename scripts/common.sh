# shellcheck shell=bash
# What the scripts share: the Debian packages, and the optimised build. Progress goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    g++ cmake ninja-build pkg-config ccache
    libfmt-dev nlohmann-json3-dev libcli11-dev zlib1g-dev libpng-dev libzip-dev libedit-dev
    libsdl2-dev libimgui-dev libstb-dev libgl-dev libgl1-mesa-dri fonts-dejavu-core
)
test_libraries=(libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev libz80ex-dev)
test_packages=(python3 git xvfb xauth xdotool zip cpmtools libdsk-utils dpkg-dev file neovim)

# Installs those of the packages that are missing. Without dpkg, CMake will say what it cannot find.
install_packages() {
    command -v dpkg-query >/dev/null || return 0
    local installed package missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing: ${missing[*]}" >&2
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq </dev/null >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

is_configured() {
    [ -f "$1/build.ninja" ] || [ -f "$1/Makefile" ]
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    local folder=$1 options=()
    shift
    export CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1
    if [ ! -f "$folder/CMakeCache.txt" ]; then
        if command -v ninja >/dev/null; then options+=(-G Ninja); fi
        if command -v ccache >/dev/null; then options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
    elif [ $# -eq 0 ] && is_configured "$folder"; then
        return 0
    fi
    cmake -S "$root" -B "$folder" --log-level=WARNING "${options[@]}" "$@" </dev/null >&2
}

# Turns a build's output into a line of progress every few seconds. A build with nothing to do gives none.
show_progress() {
    local line due=0 step='^\[ *([0-9]+/[0-9]+|[0-9]+%)\] (Building|Linking|Generating)'
    while IFS= read -r line; do
        if [[ $line =~ $step ]] && [ $SECONDS -ge $due ]; then
            echo "Building polybasic: ${BASH_REMATCH[1]}" >&2
            due=$((SECONDS + 5))
        fi
    done
}

# build FOLDER TARGET: on a terminal it shows all; elsewhere its progress, and the rest only if it fails.
build() {
    local command=(cmake --build "$1" --target "$2" --parallel "$(nproc)") log=$1/build.log
    if [ -t 2 ]; then
        "${command[@]}" </dev/null >&2
    elif ! (set -o pipefail && "${command[@]}" </dev/null 2>&1 | tee "$log" | show_progress); then
        cat "$log" >&2
        return 1
    fi
}

run_tests() {
    ctest --test-dir "$1" --parallel "$(nproc)" --output-on-failure --no-tests=error --timeout 600 "${@:2}"
}

# install_node_packages FOLDER: as its lock file has them. Node itself may have come from anywhere.
install_node_packages() {
    command -v npm >/dev/null || install_packages nodejs npm
    [ "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ] ||
        (cd "$1" && npm ci --no-audit --no-fund </dev/null >&2)
}

install_for_tests() {
    install_packages "${build_packages[@]}" "${test_libraries[@]}" "${test_packages[@]}"
    install_node_packages "$root/tests/editor" || echo "Without its npm packages, the debug adapter's test will skip" >&2
}
