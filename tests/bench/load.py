"""Traffic for a server on loopback."""

import os
import re
import socket
import subprocess
from dataclasses import dataclass

from servers import OTHER_CORES, Lab, Server


@dataclass(frozen=True)
class Work:
    requests: int
    refused: int
    cpu_seconds: float
    p99_microseconds: float

    @property
    def per_cpu_second(self) -> float:
        return self.requests / self.cpu_seconds


def run_wrk(server: Server, seconds: int, clients: int = 64, script: str = "", threads: str = "",
            uses_tls: bool = False) -> Work:
    """`script` is the path of wrk's Lua. CPU time is of the threads whose name starts with `threads`."""
    before = server.cpu_seconds(threads)
    report = subprocess.check_output(
        ["wrk", "-t1", "--latency", f"-c{clients}", f"-d{seconds}s", *(["-s", script] if script else []),
         f"{'https' if uses_tls else 'http'}://127.0.0.1:{server.port}/v1/items/42"],
        text=True, preexec_fn=lambda: os.sched_setaffinity(0, OTHER_CORES))
    spent = server.cpu_seconds(threads) - before
    requests = re.search(r"(\d+) requests in", report)
    refused = re.search(r"Non-2xx or 3xx responses: (\d+)", report)
    p99 = re.search(r"99%\s+([\d.]+)(us|ms|s)", report)
    if not requests or not p99 or "Socket errors" in report:
        raise SystemExit(f"the load did not run cleanly:\n{report}")
    return Work(int(requests[1]), int(refused[1]) if refused else 0, spent,
                float(p99[1]) * {"us": 1, "ms": 1e3, "s": 1e6}[p99[2]])


def run_counting(server: Server, command: list[str], pattern: str = r"(\d+)", **environment: str) -> float:
    """Runs a load that prints how much it got done, where `pattern` finds that. Gives that per CPU-second."""
    before = server.cpu_seconds()
    report = subprocess.check_output(command, text=True, env=os.environ | environment,
                                     preexec_fn=lambda: os.sched_setaffinity(0, OTHER_CORES))
    spent = server.cpu_seconds() - before
    done = re.search(pattern, report, re.DOTALL)
    if not done:
        raise SystemExit(f"the load did not run cleanly:\n{report}")
    return int(done[1]) / spent


def many_addresses(lab: Lab, count: int, pause_milliseconds: int = 0, first: int = 0) -> str:
    """A script for wrk whose requests come, in turn, from this many addresses behind a proxy."""
    return lab.file(f"addresses-{count}-{pause_milliseconds}.lua", f"""
        local n = {first}
        function request()
            n = (n + 1) % {count}
            return string.format(
                "GET /v1/items/42 HTTP/1.1\\r\\nHost: bench\\r\\nX-Forwarded-For: 10.%d.%d.%d\\r\\n\\r\\n",
                math.floor(n / 65536), math.floor(n / 256) % 256, n % 256)
        end
        {f"function delay() return {pause_milliseconds} end" if pause_milliseconds else ""}""")


def hold_idle_connections(lab: Lab, server: Server, count: int) -> None:
    """Each makes one request, as a keep-alive client would have, and then stays open."""
    for _ in range(count):
        connection = lab.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=10))
        connection.sendall(b"GET / HTTP/1.1\r\nHost: bench\r\n\r\n")
        connection.recv(4096)
