# What the scripts of .ci/ and packaging/ share. They are run from the root of the checkout.

target_dir=$(realpath -m "${CARGO_TARGET_DIR:-target}")
WINDOWS=x86_64-pc-windows-gnu

# install_debian PACKAGE...: those that are missing.
install_debian() {
    local package missing=() as_root=()
    for package; do
        dpkg-query -W -f '${Status}' "$package" 2> /dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" > /dev/null
}

# cargo_for 'TARGET...' COMMAND [OPTION...]
# Unless rustup has installed every target, their standard libraries are built from source.
cargo_for() {
    local target targets=() is_installed=true command=$2 source
    for target in $1; do
        targets+=(--target "$target")
        [[ -d $(rustc --print target-libdir --target "$target") ]] || is_installed=false
    done
    shift 2
    if $is_installed; then
        cargo "$command" "${targets[@]}" "$@"
        return
    fi
    source=$(standard_source) || return
    # The second variable is cargo's only way to take that source from outside the toolchain.
    RUSTC_BOOTSTRAP=1 __CARGO_TESTS_ONLY_SRC_ROOT=$source \
        cargo "$command" "${targets[@]}" -Zbuild-std=std,panic_abort "$@"
}

# Prints the folder of the standard library's source: rustup's, or else conda-forge's.
standard_source() {
    local version prefix library=lib/rustlib/src/rust/library
    version=$(rustc --version | cut -d' ' -f2)
    for prefix in "$(rustc --print sysroot)" "$target_dir/rust-src-$version"; do
        [[ -d $prefix/$library ]] && break
    done
    if [[ ! -d $prefix/$library ]]; then
        if ! command -v micromamba > /dev/null; then
            echo "add the target or the component rust-src with rustup, or install micromamba" >&2
            return 1
        fi
        micromamba create -q -y -p "$prefix" -c conda-forge --no-deps "rust-src=$version" >&2 || return
    fi
    echo "$prefix/$library"
}

# under_wine FROM TO: puts scripts `bc` and `dc` in TO that run the Windows commands in FROM.
# They hold all that Wine needs, since the cases run in an empty environment.
under_wine() {
    local command loader=/usr/lib/wine/wine64
    install_debian wine wine64 gcc-mingw-w64-x86-64-win32
    export WINEPREFIX=$target_dir/wine WINEDEBUG=-all
    mkdir -p "$WINEPREFIX" "$2"
    # A server that stays, with its services started, makes each run many times quicker.
    wineserver --persistent=60 < /dev/null &> /dev/null || true
    wineboot < /dev/null &> /dev/null
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ -f $library ]] || x86_64-w64-mingw32-gcc -shared -o "$library" .ci/wine/random.c -ladvapi32
    for command in bc dc; do
        # Wine hides HOME, and gives WINEHOME that name.
        cat > "$2/$command" << END
#!/bin/sh
[ -z "\$HOME" ] || export WINEHOME="Z:\$HOME"
WINEPREFIX="$WINEPREFIX" WINEDEBUG=-all LC_ALL=C.UTF-8 exec $loader "$1/$command.exe" "\$@"
END
        chmod +x "$2/$command"
    done
}
