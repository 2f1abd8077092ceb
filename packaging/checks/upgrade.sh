# An upgrade from the packages of the last release, with all that its service has stored.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

released_commit=0c22a9b
released=$work/cache/release-$released_commit

build_release() {
    [ ! -e "$released.complete" ] || return 0
    rm -rf "$released"
    git clone --quiet --no-checkout "file://$PWD" "$released"
    git -C "$released" checkout --quiet "$released_commit"
    "$released/packaging/build"
    touch "$released.complete"
}

# admin PATH [CURL OPTION...]
admin() {
    inside curl -sS --fail-with-body -m 20 -H 'Authorization: Bearer a-token-for-this-check' "http://127.0.0.1:9090$1" "${@:2}"
}

# status_for ADDRESS
status_for() {
    inside curl -s -m 20 -o /dev/null -w '%{http_code}' -H "X-Forwarded-For: $1" http://127.0.0.1:80/
}

release_stores_things() {
    local version
    inside sh -c 'cd /released && apt-get install -y ./headgate-gateway_*.deb'
    echo hello >"$root/srv/index.html"
    inside systemd-run busybox httpd -f -p 127.0.0.1:3000 -h /srv
    eventually inside curl -f http://127.0.0.1:3000/
    echo a-token-for-this-check >"$root/root/token"
    inside install -m 640 -g headgate /root/token /etc/headgate/secrets/admin-token
    policy 100 >"$root/etc/headgate/policy.json"
    cat >"$root/etc/headgate/settings.yaml" <<'TEXT'
version: 1
listen: [127.0.0.1:80]
upstreams: { default: "http://127.0.0.1:3000" }
policy: policy.json
trustedProxies: [127.0.0.1]
admin: { address: "127.0.0.1:9090", tokenFile: secrets/admin-token }
TEXT
    inside systemctl enable --now headgate

    version=$(admin /v1/policy | python3 -c 'import json, sys; print(json.dumps(json.load(sys.stdin)["version"]))')
    admin /v1/policy -X PUT -d "{\"version\": $version, \"policy\": $(policy 2)}"
    admin /v1/actions -d '{"kind": "block", "key": "203.0.113.9", "duration": "1h"}'
    inside headgatectl record start --attach http://127.0.0.1:9090 --admin-token-file /root/token
    for status in 200 200 429; do prints "^$status\$" status_for 203.0.113.7; done
    eventually prints 203.0.113.7 admin /v1/events
    cp -r "$root/etc/headgate" "$work/run/released-configuration"
}

upgrade_keeps_them() {
    local before
    before=$(main_process)
    inside sh -c 'cd /packages && apt-get install -y ./headgate-gateway_*.deb'
    [ "$(main_process)" != "$before" ]
    prints "^$(build/release/bin/headgatectl --version)\$" inside headgatectl --version
    diff -r "$work/run/released-configuration" "$root/etc/headgate"
    inside systemctl is-enabled headgate

    prints 203.0.113.7 admin /v1/events
    prints 203.0.113.9 admin /v1/actions
    prints '^403$' status_for 203.0.113.9
    for status in 200 200 429; do prints "^$status\$" status_for 203.0.113.8; done
    policy 2 >"$root/root/applied.json"
    prints '"rejected": *1\b' inside headgatectl replay --format json --policy /root/applied.json /var/lib/headgate/recording
    fails prints . inside find /var/lib/headgate -name '*.unread' -o -name '*.damaged'
    inside systemctl reload headgate
}

check_upgrade() {
    check "the last release builds its packages" build_release
    new_root upgrade
    cp -r "$released/build/packages" "$root/released"
    check "apt finds what both releases depend on" online sh -ec 'apt-get update
        apt-get install -y --download-only /released/headgate-gateway_*.deb
        apt-get install -y --download-only /packages/headgate-gateway_*.deb'
    boot
    check "the last release stores a changed policy, a key action, history and a recording" release_stores_things
    check "an upgrade keeps all of those, and the configuration" upgrade_keeps_them
    finish "$machine"
}
