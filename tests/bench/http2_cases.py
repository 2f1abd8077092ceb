"""What an HTTP/2 request costs beside the peers, each of which forwards it as HTTP/1.1."""

import os
import re
import subprocess
from functools import partial
from typing import Callable

from figures import Effort, print_comparison
from gateways import Job, haproxy, headgate, nginx, start_upstream
from servers import OTHER_CORES, Lab, Server


def run_h2load(server: Server, seconds: int, connections: int, streams: int) -> float:
    before = server.cpu_seconds()
    report = subprocess.check_output(
        ["h2load", f"-c{connections}", f"-m{streams}", f"-D{seconds}", f"http://127.0.0.1:{server.port}/v1/items/42"],
        text=True, preexec_fn=lambda: os.sched_setaffinity(0, OTHER_CORES))
    spent = server.cpu_seconds() - before
    done = re.search(r"(\d+) succeeded, 0 failed, 0 errored", report)
    if not done or "Application protocol: h2c" not in report:
        raise SystemExit(f"the load did not run cleanly:\n{report}")
    return int(done[1]) / spent


def requests_per_cpu_second(start: Callable[[Lab, int], Server], connections: int, streams: int,
                            effort: Effort) -> float:
    with Lab() as lab:
        server = start(lab, start_upstream(lab).port)
        run_h2load(server, 1, connections, streams)
        figure = run_h2load(server, effort.seconds, connections, streams)
    return figure


def http2(effort: Effort) -> None:
    gateways: dict[str, Callable[[Lab, int], Server]] = {
        "headgate": partial(headgate, job=Job()), "nginx": partial(nginx, job=Job(), listening="http2"),
        "haproxy": partial(haproxy, job=Job())}
    for connections, streams in [(8, 16), (64, 1)]:
        print_comparison(f"HTTP/2, {connections} connections of {streams} streams", effort.interleave({
            name: partial(requests_per_cpu_second, start, connections, streams, effort)
            for name, start in gateways.items()}))
