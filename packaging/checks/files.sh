# Checks of the packages' files, which need no root.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

unpacked=$work/run/unpacked

files_under() {
    (cd "$1" && find . -type f | sed 's#^\./lib/#./usr/lib/#; s#\.gz$##' | grep -Ev '/(changelog|copyright)$' | sort)
}

installs_the_same_files() {
    DESTDIR=$work/run/installed cmake --install build/release --prefix /usr
    diff <(files_under "$unpacked") <(files_under "$work/run/installed")
}

installing_again_keeps_the_configuration() {
    echo '# edited' >"$work/run/installed/etc/headgate/settings.yaml"
    DESTDIR=$work/run/installed cmake --install build/release --prefix /usr --component service
    grep -x '# edited' "$work/run/installed/etc/headgate/settings.yaml"
}

bash_offers() (
    set +x
    # shellcheck source=/dev/null
    . "$unpacked/usr/share/bash-completion/completions/$1"
    # shellcheck disable=SC2034  # The completion reads them.
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    "_$1" "$1" "${*: -1}" "${*: -2:1}"
    echo "${COMPREPLY[*]}"
)

zsh_completes() {
    timeout 60 zsh -f packaging/checks/complete.zsh "$unpacked/usr/share/zsh/vendor-completions" "$1"
}

shells_complete() {
    prints '^serve$' bash_offers headgatectl serv
    prints '^--jwks-url$' bash_offers headgatectl serve --jwks-u
    prints '^--demo$' bash_offers headgate --dem
    prints '<headgatectl serve >' zsh_completes 'headgatectl serv'
    prints '<headgatectl serve --jwks-url >' zsh_completes 'headgatectl serve --jwks-u'
    prints '<headgate --demo >' zsh_completes 'headgate --dem'
}

check_files() {
    local package
    for package in build/packages/*.deb; do dpkg-deb --extract "$package" "$unpacked"; done
    check "lintian finds no error" lintian --allow-root --fail-on error build/packages/*.deb
    check "desktop-file-validate accepts the menu entry" desktop-file-validate "$unpacked"/usr/share/applications/*
    check "appstreamcli accepts the AppStream data" appstreamcli validate --no-net "$unpacked"/usr/share/metainfo/*
    check "bash and zsh complete commands and options" shells_complete
    check "cmake --install installs the same files" installs_the_same_files
    check "cmake --install keeps an edited configuration" installing_again_keeps_the_configuration
}
