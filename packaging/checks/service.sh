# The life of the packages on a server: a fresh root under its own systemd, with real traffic on its loopback.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

installs() {
    inside sh -c 'cd /packages && apt-get install -y ./headgate-gateway_*.deb'
    fails inside systemctl is-active headgate
    inside test -f /usr/share/man/man1/headgatectl-serve.1.gz
}

brings_no_gui_library() {
    inside ldconfig -p >"$root.libraries"
    grep libQt6Core "$root.libraries"
    fails grep -E 'libQt6(Gui|Widgets)|libX11|libxcb|libE?GL|libwayland' "$root.libraries"
}

unit_is_accepted() {
    local findings
    findings=$(inside systemd-analyze verify --man=no headgate.service 2>&1)
    [ -z "$findings" ]
    inside systemd-analyze security --threshold=20 headgate.service
}

# policy LIMIT
policy() {
    cat <<TEXT
{ "version": 1,
  "policies": { "hourly": { "algorithm": "sliding-window", "limit": $1, "window": "1h", "key": "ip" } },
  "routes": [{ "path": "/*", "policies": ["hourly"] }] }
TEXT
}

# answers STATUS...: sends one request for each.
answers() {
    local status
    for status in "$@"; do
        prints "^$status\$" inside curl -s -m 20 -o /dev/null -w '%{http_code}' http://127.0.0.1:80/
    done
}

logs() {
    eventually prints "$1" inside journalctl --unit headgate --output cat
}

main_process() {
    inside systemctl show --property MainPID --value headgate
}

serves_an_exported_deployment() {
    local workstation=$work/run/workstation secret
    mkdir "$workstation"
    policy 3 >"$workstation/tuned.json"
    od -An -N32 -tx1 /dev/urandom | tr -d ' \n' | tee "$workstation/signing.key" >"$root/root/signing.key"
    cat >"$workstation/mine.yaml" <<'TEXT'
version: 1
listen: [127.0.0.1:80]
upstreams: { default: "http://127.0.0.1:3000" }
policy: tuned.json
jwt: { secretFile: signing.key }
TEXT
    build/release/bin/headgatectl export --settings "$workstation/mine.yaml" "$root/root/deployment"
    fails grep -rFf "$workstation/signing.key" "$root/root/deployment"

    echo hello >"$root/srv/index.html"
    inside systemd-run busybox httpd -f -p 127.0.0.1:3000 -h /srv
    eventually inside curl -f http://127.0.0.1:3000/
    secret=$(grep -o 'secrets/[[:alnum:]._-]\+' "$root/root/deployment/settings.yaml")
    inside install -m 644 /root/deployment/{settings.yaml,policy.json} /etc/headgate/
    inside install -m 640 -g headgate /root/signing.key "/etc/headgate/$secret"
    inside systemctl enable --now headgate
    inside systemctl restart headgate
    answers 200 200 200 429 429
}

# Runs a command as the service's user, with the service's view of the files.
as_the_service() {
    inside nsenter --target "$(main_process)" --mount setpriv --reuid headgate --regid headgate --clear-groups "$@"
}

is_confined() {
    prints '^headgate$' inside ps -o user= -p "$(main_process)"
    prints '^750 root headgate$' inside stat -c '%a %U %G' /etc/headgate/secrets
    as_the_service touch /var/lib/headgate/mark
    inside install -d -o headgate /srv/owned
    fails as_the_service touch /srv/owned/mark
}

serves_tls() {
    make_certificate "$root/srv"
    inside install -m 640 -g headgate /srv/{chain,key}.pem /etc/headgate/secrets/
    echo '127.0.0.1 api.test' >>"$root/etc/hosts"
    cat >"$root/etc/headgate/settings.yaml" <<'TEXT'
version: 1
listen: [{ address: "127.0.0.1:443", certificateFile: secrets/chain.pem, keyFile: secrets/key.pem }]
upstreams: { default: "http://api.test:3000" }
policy: policy.json
TEXT
    policy 100 >"$root/etc/headgate/policy.json"
    inside systemctl reset-failed headgate
    inside systemctl restart headgate
    prints '^hello' inside curl -sS -m 20 --cacert /srv/chain.pem https://127.0.0.1/
}

failed_reload_keeps_serving() {
    local before
    before=$(main_process)
    policy '"many"' >"$root/etc/headgate/policy.json"
    fails inside systemctl reload headgate
    logs 'the reload failed'
    logs '^/etc/headgate/policy.json:2:'
    [ "$(main_process)" = "$before" ]
    answers 429
}

reloads() {
    policy 5 >"$root/etc/headgate/policy.json"
    inside systemctl reload headgate
    logs '^reloaded'
    answers 200 200 429
}

# refuses_to_start FILE TEXT: with TEXT as the second line of FILE.
refuses_to_start() {
    cp "$root/etc/headgate/$1" "$root.saved"
    sed -i "1a $2" "$root/etc/headgate/$1"
    fails inside systemctl restart headgate
    eventually inside systemctl is-failed headgate
    prints "^/etc/headgate/$1:2:" inside journalctl --output cat \
        "_SYSTEMD_INVOCATION_ID=$(inside systemctl show --property InvocationID --value headgate)"
    cp "$root.saved" "$root/etc/headgate/$1"
    inside systemctl reset-failed headgate
    inside systemctl start headgate
}

upgrades() {
    local before
    dpkg-deb --raw-extract build/packages/headgate-gateway_*.deb "$work/run/next"
    sed -i 's/^Version: .*/&+next/' "$work/run/next/DEBIAN/control"
    dpkg-deb -Znone --build "$work/run/next" "$root/root/next.deb"
    cp -r "$root/etc/headgate" "$work/run/configuration"
    before=$(main_process)
    inside apt-get install -y /root/next.deb
    prints '\+next$' inside dpkg-query -W headgate-gateway
    diff -r "$work/run/configuration" "$root/etc/headgate"
    inside systemctl is-enabled headgate
    [ "$(main_process)" != "$before" ]
    answers 429
}

console_installs() {
    inside sh -c 'cd /packages && apt-get install -y --no-install-recommends ./headgate_*.deb'
    shows_its_window package inside env DISPLAY="$display" HOME=/tmp headgate --demo
}

purges() {
    cp -r "$root/etc/headgate" "$work/run/before-removal"
    inside apt-get remove -y headgate headgate-gateway
    fails inside pgrep headgatectl
    diff -r "$work/run/before-removal" "$root/etc/headgate"
    inside apt-get purge -y headgate-gateway
    fails prints . inside find /etc /usr /var -ipath '*headgate*'
}

check_service() {
    new_root server
    check "apt finds what the packages depend on" online sh -ec 'apt-get update
        apt-get install -y --download-only /packages/headgate-gateway_*.deb
        apt-get install -y --download-only --no-install-recommends /packages/headgate_*.deb'
    nspawn+=(--bind "$display_socket")
    boot
    check "the gateway installs in a fresh Debian 12, booted under systemd-nspawn" installs
    check "it brings no GUI library" brings_no_gui_library
    check "systemd-analyze verify accepts the unit, and its exposure is at most 2.0" unit_is_accepted
    check "an exported deployment limits real traffic, on port 80" serves_an_exported_deployment
    check "it runs as its own user, with private secrets, and can write to its state folder alone" is_confined
    check "a failed reload keeps it serving" failed_reload_keeps_serving
    check "a good reload applies" reloads
    check "broken settings stop the start, and the log names file and line" refuses_to_start settings.yaml 'listn: 1'
    check "a broken policy stops the start, and the log names file and line" refuses_to_start policy.json '"rutes": 1,'
    check "an upgrade keeps the configuration and the counts, and restarts the service" upgrades
    check "the hardened service speaks TLS and looks up its upstream's name" serves_tls
    check "the console installs and opens its window" console_installs
    check "removal keeps the configuration, and a purge leaves no file" purges
    finish "$machine"
}
