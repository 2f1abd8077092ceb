"""More keys than the gateway keeps, and more connections than the system lets it have."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from client import Client, request
from figures import Effort
from gateways import start_headgate, start_upstream
from load import run_wrk
from servers import HEADGATECTL, Lab, Server

DISTINCT_KEYS = 10_000_000
KEYS_IN_A_RUN = 1 << 24


def flood_with_new_keys(lab: Lab, server: Server, run: int) -> int:
    """Each request comes from an address of its own. Gives how many were answered."""
    work = run_wrk(server, 2, clients=8, script=lab.file("keys.lua", f"""
        local n = 0
        function request()
            local batch = {{}}
            for i = 1, 32 do
                n = n + 1
                batch[i] = string.format(
                    "GET / HTTP/1.1\\r\\nHost: bench\\r\\nX-Forwarded-For: %d.%d.%d.%d\\r\\n\\r\\n",
                    {run}, math.floor(n / 65536), math.floor(n / 256) % 256, n % 256)
            end
            return table.concat(batch)
        end"""))
    if work.refused or work.requests >= KEYS_IN_A_RUN:
        raise SystemExit("some keys were refused, or came twice")
    return work.requests


def keys(_: Effort) -> None:
    for algorithm in ("token-bucket", "sliding-window"):
        with Lab() as lab, ThreadPoolExecutor() as pool:
            server = start_headgate(lab, start_upstream(lab).port, {
                "version": 1, "responses": {"fine": {"status": 200}},
                "policies": {"api": {"algorithm": algorithm, "limit": 5, "window": "24h", "key": "ip"}},
                "routes": [{"path": "/*", "policies": ["api"], "respond": "fine"}]}, "--trusted-proxy", "127.0.0.1")
            limited = lab.enter_context(Client(server.port))
            again = request(headers="X-Forwarded-For: 203.0.113.7\r\n")
            while limited.ask(again) == 200:
                pass
            statuses: Counter[int] = Counter()
            sent, run, at_half = 0, 0, 0
            while sent < DISTINCT_KEYS:
                run += 1
                flood = pool.submit(flood_with_new_keys, lab, server, run)
                while not flood.done():
                    statuses[limited.ask(again)] += 1
                    time.sleep(0.05)
                sent += flood.result()
                at_half = at_half or (server.memory_bytes("VmHWM") if sent >= DISTINCT_KEYS / 2 else 0)
            print(f"{sent:,} keys, {algorithm}: peak memory {server.memory_bytes('VmHWM') / 2**20:.0f} MB "
                  f"({at_half / 2**20:.0f} half way); the limited client was refused {statuses[429]} "
                  f"of {statuses.total()} times", flush=True)


def descriptors(effort: Effort) -> None:
    most = 256
    with Lab() as lab:
        server = start_headgate(lab, start_upstream(lab).port, {"version": 1},
                                program=("prlimit", f"--nofile={most}", HEADGATECTL, "serve"))

        def share_of_a_core() -> float:
            before = server.cpu_seconds()
            time.sleep(effort.seconds)
            return (server.cpu_seconds() - before) / effort.seconds

        at_rest = share_of_a_core()
        for _ in range(4 * most):
            lab.enter_context(Client(server.port))
        starved = share_of_a_core()
        print(f"With {server.descriptors()} of {most} descriptors in use and clients waiting: {starved:.2%} of a core; "
              f"at rest {at_rest:.2%}")
