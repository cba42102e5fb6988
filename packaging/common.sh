# What every package is made from.

. .ci/tools.sh
version=$(cargo pkgid -p bcdc | sed 's/.*[#@]//')
host=$(rustc --print host-tuple)
packages=$target_dir/packages
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$packages"
umask 022

# glibc's licence puts terms on whoever passes on a static binary, so a package links it in the
# usual way. The folder is apart, so that target/release keeps the commands that start sooner.
export BCDC_DYNAMIC=1
linux_dir=$target_dir/dynamic
linux=$linux_dir/release

build_linux() {
    cargo build --locked --release -p bcdc --target-dir "$linux_dir"
}

# put_manual FOLDER
put_manual() {
    mkdir -p "$1"
    cp -r README.md docs "$1"
    rm -r "$1/docs/man"
}

# put_licences FOLDER TARGET
put_licences() {
    cp LICENSE-MIT LICENSE-APACHE "$1"
    packaging/notices "$2" > "$1/THIRD-PARTY-NOTICES"
}
