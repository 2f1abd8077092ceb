"""What the console costs under a flood: 100,000 clients, 14 days of history, and about 20,000 refusals a second."""

import json
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from figures import Effort, print_comparison
from gateways import start_headgate, start_upstream
from load import Work, many_addresses, run_wrk
from servers import BUILD, CORES, HEADGATECTL, Lab, Server

KEYS = 100_000
POLICY = {
    "version": 1,
    "tenant": "header:X-Tenant",
    "policies": {"api": {"algorithm": "sliding-window", "limit": 1, "window": "1h", "key": "ip"}},
    "routes": [{"path": "/*", "policies": ["api"]}],
}


def start_display(lab: Lab) -> str:
    display = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1440x900x24"], stdout=subprocess.PIPE)
    lab.callback(display.terminate)
    return f":{int(display.stdout.readline())}" if display.stdout else ""


def write_history(state: Path) -> None:
    subprocess.run([BUILD / "tests/bin/past_history", state / "history.sqlite", str(KEYS)], check=True)


def start(lab: Lab, state: Path, *program: str) -> Server:
    """The console's threads may use any core."""
    return start_headgate(lab, start_upstream(lab).port, POLICY, "--trusted-proxy", "127.0.0.1",
                          "--state-folder", str(state), program=program, cores=set(CORES))


def start_flooded(lab: Lab, state: Path, with_console: bool) -> Server:
    """Every key has used up its limit when this returns."""
    server = (start(lab, state, "env", f"DISPLAY={start_display(lab)}", str(BUILD / "tests/bin/watched_console"))
              if with_console else start(lab, state, HEADGATECTL, "serve"))
    seconds = 4
    while run_wrk(server, seconds, script=many_addresses(lab, KEYS)).requests < KEYS + 1000:
        seconds *= 2
    return server


def flood(lab: Lab, server: Server, seconds: int) -> Work:
    return run_wrk(server, seconds, clients=176, script=many_addresses(lab, KEYS, 4), threads="network")


def network_threads(with_console: bool, effort: Effort) -> float:
    with Lab() as lab:
        work = flood(lab, start_flooded(lab, lab.folder / "state", with_console), max(effort.seconds, 5))
    return work.per_cpu_second


def drag(_: Effort) -> None:
    subprocess.run([str(BUILD / "tests/bin/limit_drag"), "-platform", "offscreen"], check=True)


def turn_page(lab: Lab, server: Server) -> dict[str, list[int]]:
    """Gives what watched_console has seen, as pairs of microseconds."""
    def reports() -> list[str]:
        return [line for line in (lab.folder / f"{server.port}.log").read_text().splitlines() if line.startswith("{")]

    known = len(reports())
    server.process.send_signal(signal.SIGHUP)
    while len(reports()) == known and server.process.poll() is None:
        time.sleep(0.05)
    seen: dict[str, list[int]] = json.loads(reports()[known])
    return seen


def flooded_console(state: Path, seconds: int) -> None:
    with Lab() as lab:
        server = start_flooded(lab, state, True)
        turn_page(lab, server)
        for page in ("Overview", "Clients", "Events", "Gateway"):
            rate = flood(lab, server, seconds).refused / seconds
            p99, longest = turn_page(lab, server)["stall"]
            print(f"{page} page, {rate:,.0f} refusals a second: stall p99 {p99 / 1000:.0f} ms (longest "
                  f"{longest / 1000:.0f}), memory {server.memory_bytes() / 2**20:.0f} MB", flush=True)
        with ThreadPoolExecutor() as pool:
            timing = pool.submit(turn_page, lab, server)
            while not timing.done():
                flood(lab, server, 5)
        for what, (median, longest) in timing.result().items():
            if what != "stall":
                print(f"A {what} shows in {median / 1000:.0f} ms (longest {longest / 1000:.0f})", flush=True)


def idle_console(state: Path, seconds: int) -> None:
    with Lab() as lab:
        server = start(lab, state, "env", f"DISPLAY={start_display(lab)}", str(BUILD / "bin/headgate"))
        time.sleep(5)
        before = server.cpu_seconds()
        time.sleep(seconds)
        print(f"An idle console takes {(server.cpu_seconds() - before) / seconds:.1%} of a core", flush=True)


def console(effort: Effort) -> None:
    with Lab() as state:
        write_history(state.folder)
        print(f"History takes {(state.folder / 'history.sqlite').stat().st_size / 2**20:.0f} MB", flush=True)
        idle_console(state.folder, 30 * effort.seconds)
        flooded_console(state.folder, 10 * effort.seconds)


def console_cost(effort: Effort) -> None:
    print_comparison("Network threads, with the console", effort.interleave(
        {"console": partial(network_threads, True, effort), "headless": partial(network_threads, False, effort)}))
