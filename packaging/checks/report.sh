# Runs checks and prints their results.
# shellcheck shell=bash

failures=0

# check TITLE COMMAND...: the command runs in a subshell, where any step that fails ends it. Its output is
# shown if it fails.
check() {
    local title=$1 output status
    shift
    set +e
    output=$(exec 2>&1 9>&1; BASH_XTRACEFD=9; set -ex; "$@")
    status=$?
    set -e
    if [ "$status" -eq 0 ]; then
        echo "ok      $title"
    else
        echo "FAILED  $title"
        tail -n 25 <<<"$output" | sed 's/^/        /'
        failures=$((failures + 1))
    fi
}

# `! COMMAND` would not end a check.
fails() {
    ! "$@"
}

# prints PATTERN COMMAND...
prints() {
    local output
    output=$("${@:2}")
    echo "$output"
    grep -qE -- "$1" <<<"$output"
}

eventually() {
    local limit=$((SECONDS + 60))
    until "$@" >/dev/null 2>&1; do
        [ "$SECONDS" -lt "$limit" ] || { "$@"; return; }
        sleep 0.2
    done
}

finish_all() {
    local job
    for job in $(jobs -p); do finish "$job"; done
}

# Ends a process that this shell started.
finish() {
    kill "$1" 2>/dev/null || true
    wait "$1" || true
}
