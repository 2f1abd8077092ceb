# Fresh Debian roots to test in. Each release is bootstrapped once, and every root is a throwaway layer over it.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

work=$PWD/build/verify
downloads=$work/cache/downloads
# The packages are for the release that built them.
host_suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

# The mirror that this machine takes Debian from.
host_mirror() {
    # shellcheck disable=SC2016  # The fields are apt's.
    apt-get indextargets --format '$(REPO_URI)' 'Identifier: Packages' "Codename: $host_suite" 'Label: Debian' | sed -n 1p
}

# bootstrap SUITE
bootstrap() {
    local base=$work/cache/$1 mirror proxy=${http_proxy:-}
    [ ! -e "$base.complete" ] || return 0
    mirror=$(host_mirror)
    [ -n "$mirror" ] || { echo "apt knows no mirror of Debian. Run apt-get update." >&2; return 1; }
    eval "$(apt-config shell proxy Acquire::http::Proxy)"
    rm -rf "$base"
    mkdir -p "$base" "$downloads/partial"
    http_proxy=$proxy debootstrap --variant=minbase --include=systemd,systemd-sysv,curl,busybox \
        --cache-dir="$downloads" "$1" "$base" "$mirror"
    touch "$base.complete"
}

# Runs a command in the root, with the machine's network. It is for what downloads.
online() {
    "${nspawn[@]}" --directory "$root" --resolv-conf=replace-host --bind-ro /etc/hosts --pipe "$@"
}

# new_root NAME [SUITE]: sets $root. The packages are in its /packages.
new_root() {
    local layer=$work/run/$1 suite=${2:-$host_suite}
    bootstrap "$suite"
    root=$layer/root
    mkdir -p "$root" "$layer/changes" "$layer/work"
    mount -t overlay overlay -o "lowerdir=$work/cache/$suite,upperdir=$layer/changes,workdir=$layer/work" "$root"
    cp -r build/packages "$root/packages"
    apt-config dump | grep -i '^Acquire::https\?::Proxy' >"$root/etc/apt/apt.conf.d/proxy" || true
    echo "deb $(host_mirror) $suite main" >"$root/etc/apt/sources.list"
    nspawn=(systemd-nspawn --quiet --register=no --keep-unit --link-journal=no --timezone=off
        --bind "$downloads:/var/cache/apt/archives")
}

# Boots the root under its own systemd, with no network but its own loopback.
boot() {
    "${nspawn[@]}" --directory "$root" --private-network --console=passive --boot >"$root.log" 2>&1 &
    machine=$!
    eventually find_init
    eventually inside systemctl is-active multi-user.target
}

find_init() {
    init=$(pgrep --parent "$machine" --exact systemd)
}

inside() {
    timeout 300 nsenter --target "$init" --all env -i PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 \
        DEBIAN_FRONTEND=noninteractive "$@"
}

# make_certificate FOLDER: chain.pem and key.pem, for a gateway on the root's loopback.
make_certificate() {
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=gateway -addext subjectAltName=IP:127.0.0.1 \
        -keyout "$1/key.pem" -out "$1/chain.pem"
}
