# A display for the console, and a check that the console shows on it.
# shellcheck shell=bash disable=SC2034,SC2154  # The files of packaging/verify share their variables.

start_display() {
    Xvfb -displayfd 3 -screen 0 1280x800x24 -nolisten tcp -noreset 3>"$work/run/display" 2>/dev/null &
    eventually test -s "$work/run/display"
    display=:$(cat "$work/run/display")
    display_socket=/tmp/.X11-unix/X${display#:}
}

the_window() {
    DISPLAY=$display xdotool search --onlyvisible --name '^Headgate Demo'
}

is_drawn() {
    import -display "$display" -window root "$1"
    [ "$(identify -format %k "$1")" -gt 200 ]
}

# shows_its_window NAME COMMAND...: leaves a screenshot in build/verify/NAME.png.
shows_its_window() {
    "${@:2}" >"$work/run/$1.log" 2>&1 &
    local console=$! status=0
    eventually the_window && eventually is_drawn "$work/$1.png" || status=1
    # Without its display, a Qt program ends.
    DISPLAY=$display xdotool windowkill "$(the_window)" || kill "$console"
    wait "$console" || true
    cat "$work/run/$1.log"
    return "$status"
}
