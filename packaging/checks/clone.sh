# What a stranger does: clone, build, install, and run with the checkout gone.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

clone_runs() {
    local clone=$work/run/clone prefix
    prefix=$(mktemp -d)
    # shellcheck disable=SC2064  # The variable is gone by the time the trap runs.
    trap "rm -rf '$prefix'" EXIT
    git clone "file://$PWD" "$clone"
    (cd "$clone" && cmake --preset release -DBUILD_TESTING=OFF && cmake --build --preset release --parallel "$(nproc)")
    cmake --install "$clone/build/release" --prefix "$prefix"
    rm -rf "$clone"
    cd "$prefix" || return
    prints 'is valid' bin/headgatectl check --as-settings etc/headgate/settings.yaml
    prints per-tenant bin/headgatectl preset starter
    shows_its_window clone timeout 150 env DISPLAY="$display" bin/headgate --demo --state-folder state
}

check_clone() {
    check "a clone of the last commit builds, installs and runs outside the checkout" clone_runs
}
