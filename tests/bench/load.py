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

    @property
    def per_cpu_second(self) -> float:
        return self.requests / self.cpu_seconds


def run_wrk(server: Server, seconds: int, clients: int = 64) -> Work:
    before = server.cpu_seconds()
    report = subprocess.check_output(
        ["wrk", "-t1", f"-c{clients}", f"-d{seconds}s", f"http://127.0.0.1:{server.port}/v1/items/42"],
        text=True, preexec_fn=lambda: os.sched_setaffinity(0, OTHER_CORES))
    spent = server.cpu_seconds() - before
    requests = re.search(r"(\d+) requests in", report)
    refused = re.search(r"Non-2xx or 3xx responses: (\d+)", report)
    if not requests or "Socket errors" in report:
        raise SystemExit(f"the load did not run cleanly:\n{report}")
    return Work(int(requests[1]), int(refused[1]) if refused else 0, spent)


def hold_idle_connections(lab: Lab, server: Server, count: int) -> None:
    """Each makes one request, as a keep-alive client would have, and then stays open."""
    for _ in range(count):
        connection = lab.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=10))
        connection.sendall(b"GET / HTTP/1.1\r\nHost: bench\r\n\r\n")
        connection.recv(4096)
