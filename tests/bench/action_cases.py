"""What key actions cost when very many are in force."""

import signal
import statistics
import time
from functools import partial

from client import Admin, request
from figures import Effort, print_comparison
from gateways import admin_flags, start_headgate, start_redis, start_upstream
from load import run_wrk
from servers import Lab, Server, free_port

IN_FORCE = 100_000
POLICY = {
    "version": 1, "tenant": "header:X-Tenant",
    "tiers": {"free": {"members": [f"tenant-{number}" for number in range(IN_FORCE)]}, "pro": {}},
    "policies": {"api": {"algorithm": "token-bucket", "limit": 10_000_000, "window": "1s", "key": "tenant"}},
    "routes": [{"path": "/*", "policies": ["api"]}],
}


def action(number: int) -> object:
    """In turn: a block of a tenant, a move to another tier, an address, and a range of one of eight lengths."""
    kinds: list[object] = [
        {"kind": "block", "policy": "api", "key": f"tenant-{number}", "duration": "1h"},
        {"kind": "tier", "key": f"tenant-{number}", "text": "pro"},
        {"kind": "block", "key": f"10.{number >> 16}.{number >> 8 & 255}.{number & 255}"},
        {"kind": "block", "key": f"{20 + (number >> 16)}.{number >> 8 & 255}.{number & 255}.0/{24 + number // 4 % 8}"},
    ]
    return kinds[number % 4]


def take(admin: Admin, numbers: range) -> str:
    """Gives how long the admin API took for each."""
    times = []
    for number in numbers:
        start = time.perf_counter()
        if admin.post("/v1/actions", action(number)) != 200:
            raise SystemExit(admin.body.decode())
        times.append(1000 * (time.perf_counter() - start))
    return (f"median {statistics.median(times):.2f} ms, p99 {statistics.quantiles(times, n=100)[98]:.2f} ms, "
            f"most {max(times):.1f} ms")


def start(lab: Lab, upstream: Server, *flags: str) -> tuple[Server, Admin]:
    port = free_port()
    server = start_headgate(lab, upstream.port, POLICY, *admin_flags(lab, port), "--state-folder",
                            str(lab.folder / f"state-{port}"), "--trusted-proxy", "127.0.0.1", *flags)
    admin = Admin(port)
    lab.enter_context(admin)
    return server, admin


def slowest_health_check(server: Server, admin: Admin) -> float:
    """During a reload, which compiles the members and every action again."""
    server.process.send_signal(signal.SIGHUP)
    slowest = 0.0
    for _ in range(200):
        begun = time.perf_counter()
        admin.ask(request("/healthz"))
        slowest = max(slowest, time.perf_counter() - begun)
        time.sleep(0.01)
    return 1000 * slowest


def actions(effort: Effort) -> None:
    for with_redis in (False, True):
        with Lab() as lab:
            upstream = start_upstream(lab)
            redis = ["--redis", f"redis://127.0.0.1:{start_redis(lab).port}"] if with_redis else []
            server, admin = start(lab, upstream, *redis)
            before = server.memory_bytes()
            first = take(admin, range(1000))
            take(admin, range(1000, IN_FORCE))
            print(f"One action{', with Redis' * with_redis}: the first 1,000 take a {first};",
                  f"1,000 more after {IN_FORCE:,} a {take(admin, range(IN_FORCE, IN_FORCE + 1000))};",
                  f"{(server.memory_bytes() - before) >> 20} MB in all;",
                  f"/healthz takes {slowest_health_check(server, admin):.1f} ms at most during a reload", flush=True)
            if with_redis:
                continue
            # Its address is in a network that is full of blocked ones.
            script = lab.file("tenant.lua", """wrk.headers["X-Tenant"] = "tenant-2"
                                               wrk.headers["X-Forwarded-For"] = "10.0.0.1" """)

            def load(gateway: Server) -> float:
                return run_wrk(gateway, effort.seconds, script=script).per_cpu_second

            print_comparison(f"Requests beside {IN_FORCE:,} actions", effort.interleave(
                {"actions": partial(load, server), "none": partial(load, start(lab, upstream)[0])}))
