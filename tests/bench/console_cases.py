"""What the console costs under a flood: 100,000 live keys, and about 20,000 refusals a second."""

import json
import signal
import subprocess
import time
from functools import partial

from figures import Effort, print_comparison
from gateways import start_headgate, start_upstream
from load import Work, many_addresses, run_wrk
from servers import BUILD, CORES, HEADGATECTL, Lab, Server

KEYS = 100_000
POLICY = {
    "version": 1,
    "policies": {"api": {"algorithm": "sliding-window", "limit": 1, "window": "1h", "key": "ip"}},
    "routes": [{"path": "/*", "policies": ["api"]}],
}


def start_display(lab: Lab) -> str:
    display = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24"], stdout=subprocess.PIPE)
    lab.callback(display.terminate)
    return f":{int(display.stdout.readline())}" if display.stdout else ""


def start_flooded(lab: Lab, with_console: bool) -> Server:
    """Every key has used up its limit when this returns. The console's threads may use any core."""
    program = (("env", f"DISPLAY={start_display(lab)}", str(BUILD / "tests/bin/watched_console"))
               if with_console else (HEADGATECTL, "serve"))
    server = start_headgate(lab, start_upstream(lab).port, POLICY, "--trusted-proxy", "127.0.0.1",
                            "--state-folder", str(lab.folder / "state"), program=program, cores=set(CORES))
    seconds = 4
    while run_wrk(server, seconds, script=many_addresses(lab, KEYS)).requests < KEYS + 1000:
        seconds *= 2
    return server


def flood(lab: Lab, server: Server, seconds: int) -> Work:
    return run_wrk(server, seconds, clients=80, script=many_addresses(lab, KEYS, 3), threads="network")


def network_threads(with_console: bool, effort: Effort) -> float:
    with Lab() as lab:
        work = flood(lab, start_flooded(lab, with_console), max(effort.seconds, 5))
    return work.per_cpu_second


def drag(_: Effort) -> None:
    subprocess.run([str(BUILD / "tests/bin/limit_drag"), "-platform", "offscreen"], check=True)


def console(effort: Effort) -> None:
    seconds = 10 * effort.seconds
    with Lab() as lab:
        server = start_flooded(lab, True)

        def turn_page() -> dict[str, int]:
            server.process.send_signal(signal.SIGHUP)
            time.sleep(0.3)
            seen: dict[str, int] = json.loads((lab.folder / f"{server.port}.log").read_text().splitlines()[-1])
            return seen

        turn_page()
        for _ in range(4):
            rate = flood(lab, server, seconds).refused / seconds
            seen = turn_page()
            print(f"{['Overview', 'Events'][seen['page']]} page, {rate:,.0f} refusals a second: stall p99 "
                  f"{seen['stall'] / 1000:.0f} ms (longest {seen['longestStall'] / 1000:.0f}), slowest event "
                  f"{seen['delay'] / 1000:.0f} ms, memory {server.memory_bytes() / 2**20:.0f} MB", flush=True)
    print_comparison("Network threads, with the console", effort.interleave(
        {"console": partial(network_threads, True, effort), "headless": partial(network_threads, False, effort)}))
