"""A fair queue in front of a slow backend, beside HAProxy's queue, under load that does not wait for answers."""

import asyncio
import os
import random
import re
import sys
from dataclasses import dataclass, field
from functools import partial
from typing import Callable

import slow_backend
from figures import Effort, spread
from gateways import start_haproxy, start_headgate
from servers import OTHER_CORES, Lab, Server, free_port
from slow_backend import CAPACITY, SLOTS

PATIENCE = 1.0  # After so long, a client gives up and closes its connection.
WARM_UP = 5
Gateway = Callable[[Lab, int], Server]


@dataclass
class Tenant:
    rate: float
    sent: int = 0
    refused: int = 0
    times: list[float] = field(default_factory=list)  # Of the answers that came in time.
    most_at_backend: int = 0

    def p99(self) -> float:
        return sorted(self.times)[len(self.times) * 99 // 100] if self.times else PATIENCE


def headgate(timeout_ms: int, lab: Lab, backend: int) -> Server:
    return start_headgate(lab, backend, {
        "version": 1, "tenant": "header:X-Tenant",
        "tiers": {"pro": {"members": [f"pro{number}" for number in range(4)], "weight": 3}},
        "policies": {"backend": {"algorithm": "concurrency", "limit": SLOTS, "key": "everyone",
                                 "queue": {"timeout": f"{timeout_ms}ms"}, "whenClientLeaves": "hold"}},
        "routes": [{"path": "/*", "policies": ["backend"]}]}, workers=2)


def haproxy(timeout_ms: int, lab: Lab, backend: int) -> Server:
    return start_haproxy(lab, backend, f"""timeout queue {timeout_ms}ms
        option abortonclose
        default-server maxconn {SLOTS}""")


async def ask(port: int, name: str, tenant: Tenant, due: float) -> None:
    """Its time counts from when it was due, so a load generator that falls behind hides nothing."""
    async def exchange() -> bytes:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        try:
            writer.write(f"GET / HTTP/1.1\r\nHost: bench\r\nX-Tenant: {name}\r\n\r\n".encode())
            return await reader.readuntil(b"\r\n\r\n")
        finally:
            writer.close()

    loop = asyncio.get_running_loop()
    tenant.sent += 1
    try:
        head = await asyncio.wait_for(exchange(), due + PATIENCE - loop.time())
    except asyncio.TimeoutError:
        return
    if most := re.search(rb"(?i)x-most: (\d+)", head):
        tenant.times.append(loop.time() - due)
        tenant.most_at_backend = max(tenant.most_at_backend, int(most[1]))
    else:
        tenant.refused += 1


async def send_load(port: int, tenants: dict[str, Tenant], seconds: float) -> None:
    loop = asyncio.get_running_loop()
    start = due = loop.time()
    rates = [tenant.rate for tenant in tenants.values()]
    asked = []
    while (due := due + random.expovariate(sum(rates))) < start + WARM_UP + seconds + PATIENCE:
        await asyncio.sleep(due - loop.time())
        name = random.choices(list(tenants), rates)[0]
        counts = 0 <= due - start - WARM_UP < seconds
        asked.append(asyncio.create_task(ask(port, name, tenants[name] if counts else Tenant(0), due)))
    await asyncio.gather(*asked)


def run(gateway: Gateway, rates: dict[str, float], seconds: float) -> dict[str, Tenant]:
    tenants = {name: Tenant(rate) for name, rate in rates.items()}
    cores = os.sched_getaffinity(0)
    with Lab() as lab:
        port = free_port()
        server = gateway(lab, lab.start([sys.executable, slow_backend.__file__, str(port)], port, cores).port)
        os.sched_setaffinity(0, OTHER_CORES)
        asyncio.run(send_load(server.port, tenants, seconds))
        os.sched_setaffinity(0, cores)
    return tenants


def measure(gateway: Gateway, seconds: float, has_weights: bool) -> dict[str, float]:
    def served(tenants: dict[str, Tenant], kind: str = "") -> list[int]:
        return [len(tenant.times) for name, tenant in tenants.items() if name.startswith(kind)]

    quiet = CAPACITY / 10
    calm = run(gateway, {"quiet": quiet, "other": CAPACITY / 2 - quiet}, seconds)
    noisy = run(gateway, {"quiet": quiet, **{f"flood{n}": (4 * CAPACITY - quiet) / 3 for n in range(3)}}, seconds)
    equal = run(gateway, {f"flood{n}": CAPACITY / 2 for n in range(8)}, seconds)
    shares = served(equal)
    figures = {
        "half of capacity: not served": sum(tenant.sent for tenant in calm.values()) - sum(served(calm)),
        "four times: answers in time, % of capacity": 100 * sum(shares) / seconds / CAPACITY,
        "four times: p99 of those, ms": 1000 * max(tenant.p99() for tenant in equal.values()),
        "four times: most at the backend": max(tenant.most_at_backend for tenant in equal.values()),
        "quiet tenant: % served": 100 * len(noisy["quiet"].times) / noisy["quiet"].sent,
        "quiet tenant: p99 to that without floods": noisy["quiet"].p99() / calm["quiet"].p99(),
        "eight floods: Jain's index": sum(shares) ** 2 / max(len(shares) * sum(each ** 2 for each in shares), 1)}
    if has_weights:
        mixed = run(gateway, {f"{tier}{n}": CAPACITY / 2 for tier in ("free", "pro") for n in range(4)}, seconds)
        figures["weights of 3 and 1: their shares"] = sum(served(mixed, "pro")) / sum(served(mixed, "free"))
    return figures


def fair_queue(effort: Effort) -> None:
    random.seed(1)
    results: dict[str, list[dict[str, float]]] = {}
    for _ in range(effort.rounds):
        for timeout_ms in (5000, 500):
            for gateway in (headgate, haproxy):
                results.setdefault(f"{gateway.__name__}, timeout {timeout_ms} ms", []).append(
                    measure(partial(gateway, timeout_ms), effort.seconds, gateway is headgate))
    for name, rounds in results.items():
        print(name)
        for figure in rounds[0]:
            print(f"  {figure}: {spread([each[figure] for each in rounds], '.3f')}")
