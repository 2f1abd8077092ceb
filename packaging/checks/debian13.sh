# The README's two commands, in a fresh root of Debian 13.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

in_clone() {
    online --chdir /srv/headgate --as-pid2 --bind "$display_socket" --setenv DISPLAY="$display" \
        --setenv LC_ALL=C.UTF-8 --setenv HEADGATE_WERROR=ON "$@" </dev/null
}

demo_opens() {
    # The first time, it installs and builds for longer than a window is waited for.
    in_clone packaging/develop demo --version
    shows_its_window debian13 in_clone timeout 150 packaging/develop demo
}

check_debian13() {
    new_root debian13 trixie
    git clone --quiet "file://$PWD" "$root/srv/headgate"
    # npm has to trust whatever this machine trusts.
    cp -r /usr/local/share/ca-certificates "$root/usr/local/share/" 2>/dev/null || true
    check "on Debian 13, the demo installs what it needs, builds and opens" demo_opens
    check "all tests pass there" in_clone packaging/develop test
}
