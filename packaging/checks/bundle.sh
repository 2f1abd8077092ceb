# The bundle, in a root with no Qt.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

offline() {
    timeout 150 "${nspawn[@]}" --directory "$root" --private-network --bind "$display_socket" --as-pid2 --pipe \
        --setenv DISPLAY="$display" --setenv LC_ALL=C.UTF-8 "$@" </dev/null
}

bundle_opens() {
    fails prints . find "$root/usr" -iname '*libqt*'
    shows_its_window bundle offline /opt/headgate/bin/headgate --demo
}

bundle_speaks_tls() {
    make_certificate "$root/srv"
    echo hello >"$root/srv/index.html"
    cat >"$root/srv/settings.yaml" <<'TEXT'
version: 1
listen: [{ address: "127.0.0.1:8443", certificateFile: chain.pem, keyFile: key.pem }]
upstreams: { default: "http://127.0.0.1:3000" }
preset: starter
TEXT
    prints '^hello' offline sh -c 'busybox httpd -p 127.0.0.1:3000 -h /srv
        /opt/headgate/bin/headgatectl serve --settings /srv/settings.yaml &
        curl -sS --retry 30 --retry-delay 1 --retry-connrefused --cacert /srv/chain.pem https://127.0.0.1:8443/'
}

bundle_has_every_licence() {
    local file licence
    cd "$root/opt/headgate" || return
    for file in lib/* plugins/*/* share/fonts/*.?tf; do
        licence=$(awk -v file="$file" '$1 == file { print $2 }' licenses/INDEX)
        grep -qi 'copyright' "licenses/$licence"
    done
}

check_bundle() {
    new_root desktop
    mkdir "$root/opt/headgate"
    tar -xf build/packages/*.tar.gz -C "$root/opt/headgate" --strip-components 1
    check "the bundle opens its window in a root with no Qt" bundle_opens
    check "its gateway serves TLS there" bundle_speaks_tls
    check "it has a licence text for all that it carries" bundle_has_every_licence
}
