# shellcheck shell=bash
# What the other scripts share: installing what is missing, and building. They source it.
# Everything here writes to standard error, so that a command's own output stays clean.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Tells whether the Debian package of this name, or its like on another system, is usable.
has_package() {
    case $1 in
    build-essential) command -v cc && command -v make ;;
    libuv1-dev) pkg-config --exists libuv ;;
    libcjson-dev) pkg-config --exists libcjson ;;
    libpcre2-dev) pkg-config --exists libpcre2-8 ;;
    libcmocka-dev) pkg-config --exists cmocka ;;
    libmarpa-r2-perl) perl -MMarpa::R2 -e 1 ;;
    python3-lark) /usr/bin/python3 -c 'import lark' ;;
    time) test -x /usr/bin/time ;;
    dpkg-dev) command -v dpkg-shlibdeps ;;
    man-db) command -v mandb ;;
    default-jdk-headless) command -v javac ;;
    neovim) command -v nvim ;;
    nodejs) command -v node ;;
    lua-check) command -v luacheck ;;
    gcc-aarch64-linux-gnu) command -v aarch64-linux-gnu-gcc ;;
    gcc-mingw-w64-x86-64-win32) command -v x86_64-w64-mingw32-gcc-win32 ;;
    qemu-user) command -v qemu-aarch64 ;;
    lib* | wine64 | fonts-*) dpkg-query --show --showformat '${Status}' "$1" | grep 'ok installed' ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# need PACKAGE...: installs those that are missing or, where it cannot, names them and exits.
need() {
    local missing=() package
    for package; do
        has_package "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    if ! command -v apt-get >/dev/null; then
        echo "Please install these, under your system's names for them: ${missing[*]}" >&2
        exit 2
    fi
    if [ "$(id -u)" != 0 ] && ! command -v sudo >/dev/null; then
        echo "Please run this as root: apt-get install ${missing[*]}" >&2
        exit 2
    fi
    echo "Installing ${missing[*]}" >&2
    {
        # One unreachable source need not stop the packages of the others.
        as_root apt-get update -qq || true
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}"
    } >&2 </dev/null
}

cores() {
    getconf _NPROCESSORS_ONLN
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        exit 2
    }
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    need build-essential cmake pkg-config libuv1-dev libcjson-dev libpcre2-dev
    quietly cmake -S "$root" -B "$root/$1" "${@:2}"
}

# build FOLDER [CMAKE OPTION...]
build() {
    configure "$@"
    [ -e "$root/$1/earley-ls" ] || echo "Building earley-ls in $1/" >&2
    quietly cmake --build "$root/$1" --parallel "$(cores)"
}

# Installs the packages that build and lint the VS Code extension, unless they are up to date.
need_node_modules() {
    local folder=$root/editors/vscode
    need nodejs npm
    if [ "$(node --print 'parseInt(process.versions.node)')" -lt 20 ]; then
        echo "The VS Code extension needs Node.js 20 or later, and this is $(node --version)" >&2
        exit 2
    fi
    if [ ! "$folder/node_modules/.package-lock.json" -nt "$folder/package-lock.json" ]; then
        echo "Installing the packages of editors/vscode" >&2
        (cd "$folder" && quietly npm ci)
    fi
}

# Installs the npm packages that earley-ls is compared with, and names their folder in EARLEY_PEERS.
need_peers() {
    local packages=(antlr4ng-cli@2.0.0 nearley@2.20.1 moo@0.5.2 @mlc-ai/web-xgrammar@0.1.27)
    export EARLEY_PEERS=$root/build-peers
    need nodejs npm
    if [ "$(cat "$EARLEY_PEERS/installed" 2>/dev/null)" != "${packages[*]}" ]; then
        quietly npm install --prefix "$EARLEY_PEERS" --ignore-scripts --save-exact "${packages[@]}"
        echo "${packages[*]}" >"$EARLEY_PEERS/installed"
    fi
}
