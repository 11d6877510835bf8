# Sourced with $root set to the checkout. Makes Z3 available: Debian's packages are installed for root, and for
# anyone else unpacked into .z3, which git ignores. It never calls sudo.

has_z3_library() {
    PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null | grep -q 'libz3\.so'
}

unpack_z3() (
    mkdir -p "$root/.z3/lists/partial" && cd "$root/.z3" || exit 1
    # The system's package lists may be missing or old, and only root may refresh them. So keep our own.
    set -- -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD"
    apt-get download libz3-4 z3 || { apt-get "$@" update && apt-get "$@" download libz3-4 z3; } || exit 1
    for package in ./*.deb; do dpkg-deb --extract "$package" . || exit 1; done
    rm -rf ./*.deb ./*.bin lists
)

get_z3() {
    command -v apt-get >/dev/null || return 1
    echo "iflow: getting Z3 from Debian's packages, once." >&2
    if [ "$(id -u)" = 0 ]; then
        apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends libz3-4 z3
    else
        unpack_z3
    fi </dev/null >/dev/null 2>&1
}

use_unpacked_z3() {
    [ -x "$root/.z3/usr/bin/z3" ] || return 1
    PATH=$PATH:$root/.z3/usr/bin
    LD_LIBRARY_PATH=$(dirname -- "$(find "$root/.z3/usr/lib" -name 'libz3.so.4')")${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    export PATH LD_LIBRARY_PATH
}

# The library or the program will do, unless the argument is "program": the tests try both ways of reaching Z3.
provide_z3() {
    if command -v z3 >/dev/null || use_unpacked_z3; then return 0; fi
    if [ "${1:-}" != program ] && { [ -n "${IFLOW_Z3:-}" ] || has_z3_library; }; then return 0; fi
    get_z3 && { command -v z3 >/dev/null || use_unpacked_z3; }
}
