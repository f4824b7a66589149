# shellcheck shell=bash
# Builds a program that has its libraries inside, for linux-x64, linux-arm64 or win32-x64, as VS Code
# names them. A script that needs this sources it in place of setup.sh.
#
# The libraries come from the system's repositories, and are unpacked in build-PLATFORM/sysroot.
# Where those have no static library, as for cJSON and for Windows, the source package is compiled.

# shellcheck source=scripts/setup.sh
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

this_platform() {
    uname -sm | tr 'A-Z ' 'a-z-' | sed 's/x86_64/x64/; s/aarch64/arm64/'
}

# choose_platform PLATFORM: installs its compiler, and makes it the one that the rest builds for.
choose_platform() {
    platform=$1
    sysroot=$root/build-$platform/sysroot
    toolchain=()
    if ! command -v apt-get >/dev/null; then
        echo "The libraries for $platform are fetched with apt-get, which this system lacks" >&2
        exit 2
    fi
    need build-essential cmake pkg-config dpkg-dev
    case $platform in
    "$(this_platform)") return ;;
    linux-arm64) need gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user ;;
    win32-x64) need gcc-mingw-w64-x86-64-win32 ;;
    *)
        echo "This machine builds for $(this_platform), linux-arm64 and win32-x64, not for $1" >&2
        exit 2
        ;;
    esac
    toolchain=("-DCMAKE_TOOLCHAIN_FILE=$root/scripts/cmake/$platform.cmake")
}

# choose_shipped_platform [PLATFORM]: the same for a package, which is by default for this machine.
choose_shipped_platform() {
    if [[ ${1:-$(this_platform)} != linux-* ]]; then
        echo "Packages are made for linux-x64 and linux-arm64, not for ${1:-$(this_platform)}" >&2
        exit 2
    fi
    choose_platform "${1:-$(this_platform)}"
}

# platform_apt COMMAND...: runs apt-get or apt-cache on the platform's packages and on the source
# packages. Its lists are in the sysroot, so it changes nothing on the machine and needs no root.
platform_apt() {
    local architecture=${platform#*-}
    "$1" -o "Dir::Etc::SourceList=$sysroot/apt/sources.list" \
        -o "Dir::Etc::SourceParts=$sysroot/apt/sources.list.d" \
        -o "Dir::State::Lists=$sysroot/apt/lists" -o Dir::State::Status=/dev/null \
        -o "Dir::Cache=$sysroot/apt" -o Acquire::Languages=none \
        -o "APT::Architecture=${architecture/x64/amd64}" \
        -o "APT::Architectures=${architecture/x64/amd64}" "${@:2}"
}

# Fetches the lists of packages, once for each run, and enters an empty folder for downloads.
enter_downloads() {
    rm -rf "$sysroot/apt/downloads"
    mkdir -p "$sysroot/apt/downloads" "$sysroot/apt/lists/partial"
    cd "$sysroot/apt/downloads" || exit
    [ "${listed_platform-}" != "$platform" ] || return 0
    listed_platform=$platform
    cp --recursive --dereference /etc/apt/sources.list* "$sysroot/apt"
    find "$sysroot"/apt/sources.list* -type f \
        -exec sed -i '/^deb-src /d; s/^deb \(.*\)/&\ndeb-src \1/; s/^Types:.*/Types: deb deb-src/' {} +
    # One unreachable repository need not stop the packages of the others.
    platform_apt apt-get update >"$sysroot/apt/update.log" 2>&1 ||
        tail -n 5 "$sysroot/apt/update.log" >&2
}

# unpack_package NAME: unpacks a package in the sysroot, unless it is there.
unpack_package() {
    [ ! -e "$sysroot/$1.complete" ] || return 0
    echo "Unpacking $1 for $platform" >&2
    enter_downloads
    quietly platform_apt apt-get download "$1"
    dpkg-deb --extract ./*.deb "$sysroot"
    cd "$OLDPWD" || exit
    touch "$sysroot/$1.complete"
}

# Unpacks a source package in the current folder. A mirror may list a version whose files it lacks,
# so this takes the newest that it can get.
download_source() {
    local version
    for version in $(platform_apt apt-cache showsrc --only-source "$1" |
        sed -n 's/^Version: //p' | sort --reverse --unique --version-sort); do
        platform_apt apt-get source --only-source "$1=$version" >download.log 2>&1 && return
        echo "warning: the source of $1 $version cannot be fetched" >&2
    done
    [ ! -e download.log ] || cat download.log >&2
    echo "None of the system's repositories has the source of $1" >&2
    exit 2
}

# compile_package NAME [CMAKE OPTION...]: installs a static library in the sysroot, unless it is
# there, from the source package.
compile_package() {
    [ ! -e "$sysroot/$1.complete" ] || return 0
    echo "Compiling $1 for $platform" >&2
    enter_downloads
    download_source "$1"
    mv ./*/ source
    quietly cmake -S source -B build "${toolchain[@]}" "${@:2}" -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_C_FLAGS_RELEASE="-O2 -DNDEBUG" -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
        -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF \
        -DCMAKE_INSTALL_PREFIX="$sysroot/usr" -DCMAKE_INSTALL_LIBDIR=lib
    quietly cmake --build build --parallel "$(cores)" --target install
    install -D -m 644 source/debian/copyright "$sysroot/usr/share/doc/$1/copyright"
    cd "$OLDPWD" || exit
    touch "$sysroot/$1.complete"
}

# notice TITLE FILE
notice() {
    printf '\n\n======== %s ========\n\n' "$1"
    cat "$2"
}

# Prints the notices of all that is linked into a program for Linux, as their packages give them.
print_notices() {
    local c_library=libc6-dev
    [ "$platform" = "$(this_platform)" ] || c_library=libc6-dev-arm64-cross
    echo "This earley-ls has the libraries below linked in, as Debian's packages have them."
    echo "To link it with other versions of them, build it from its source."
    notice libuv "$sysroot/usr/share/doc/libuv1-dev/copyright"
    notice cJSON "$sysroot/usr/share/doc/cjson/copyright"
    notice PCRE2 "$sysroot/usr/share/doc/libpcre2-dev/copyright"
    notice "The GNU C Library" "/usr/share/doc/$c_library/copyright"
    notice "The licence of the GNU C Library" /usr/share/common-licenses/LGPL-2.1
}

# Fills the sysroot with the libraries that the program needs.
need_libraries() {
    compile_package cjson -DENABLE_CJSON_TEST=OFF -DENABLE_CUSTOM_COMPILER_FLAGS=OFF \
        -DCMAKE_C_FLAGS=-DCJSON_HIDE_SYMBOLS
    if [ "$platform" = win32-x64 ]; then
        compile_package libuv1
        compile_package pcre2 -DPCRE2_SUPPORT_JIT=ON -DPCRE2_BUILD_PCRE2GREP=OFF \
            -DPCRE2_BUILD_TESTS=OFF
    else
        unpack_package libuv1-dev
        unpack_package libpcre2-dev
        print_notices >"$sysroot/NOTICES.txt"
    fi
}

# build_for_platform FOLDER [CMAKE OPTION...]
build_for_platform() {
    need_libraries
    quietly cmake -S "$root" -B "$root/$1" "${toolchain[@]}" "-DEARLEY_SYSROOT=$sysroot" "${@:2}"
    echo "Building earley-ls in $1/" >&2
    quietly cmake --build "$root/$1" --parallel "$(cores)"
}
