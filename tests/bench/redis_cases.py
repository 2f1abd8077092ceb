"""What Redis costs the gateway, and what a decision costs Redis."""

import re
import signal
import subprocess
import time
from functools import partial

from client import Client
from figures import Effort, print_comparison, spread
from gateways import start_headgate, start_redis, start_upstream
from load import many_addresses, run_wrk
from servers import Lab, free_port
from socket_cases import start_echo


def measure(algorithm: str, with_redis: bool, effort: Effort, shard: list[float], calls: list[float]) -> float:
    policy = {"version": 1, "routes": [{"path": "/*", "policies": ["api"]}],
              "policies": {"api": {"algorithm": algorithm, "limit": 1_000_000, "window": "1m", "key": "ip"}}}
    with Lab() as lab:
        store = start_redis(lab)
        port = store.port
        server = start_headgate(lab, start_upstream(lab).port, policy, "--trusted-proxy", "127.0.0.1",
                                *(["--redis", f"redis://127.0.0.1:{port}"] if with_redis else []))
        script = many_addresses(lab, 1000)
        run_wrk(server, 1, script=script)
        subprocess.check_output(["redis-cli", "-p", str(port), "config", "resetstat"])
        before = store.cpu_seconds()
        work = run_wrk(server, effort.seconds, script=script)
        if work.refused or "warning" in (lab.folder / f"{server.port}.log").read_text():
            raise SystemExit("some decisions were refused, or failed open")
        if with_redis:
            shard.append(work.requests / (store.cpu_seconds() - before))
            counts = subprocess.check_output(["redis-cli", "-p", str(port), "info", "commandstats"], text=True)
            calls.append(sum(map(int, re.findall(r"cmdstat_eval(?:sha)?:calls=(\d+)", counts))) / work.requests)
    return work.per_cpu_second


def redis(effort: Effort) -> None:
    for algorithm in ("token-bucket", "sliding-window"):
        shard: list[float] = []
        calls: list[float] = []
        print_comparison(f"With Redis, {algorithm}", effort.interleave({
            name: partial(measure, algorithm, name == "redis", effort, shard, calls) for name in ("redis", "memory")}))
        print(f"  round trips a decision: {spread(calls, '.2f')};",
              f"decisions a CPU-second of Redis: {spread(shard, ',.0f')}")


def hold_slots(key: str, is_cluster: bool) -> None:
    """Each socket holds a slot under each of twelve policies, since descriptors run out before slots do."""
    sockets, names = 8334, [f"policy-{number}" for number in range(12)]
    limit = 1 if key != "everyone" else sockets
    policy = {"version": 1, "routes": [{"path": "/*", "policies": names}],
              "policies": {name: {"algorithm": "concurrency", "limit": limit, "key": key} for name in names}}
    with Lab() as lab:
        store = start_redis(lab, *(["--cluster-enabled", "yes", "--cluster-port", str(free_port())] * is_cluster))
        ask = ["redis-cli", "-p", str(store.port)]
        if is_cluster:
            subprocess.check_output([*ask, "cluster", "addslotsrange", "0", "16383"])
            while b"cluster_state:ok" not in subprocess.check_output([*ask, "cluster", "info"]):
                time.sleep(0.1)
        silent_clients = lab.file("settings.yaml", "version: 1\ntimeouts: {ping: 1h}")
        server = start_headgate(lab, start_echo(lab).port, policy, "--redis", f"redis://127.0.0.1:{store.port}",
                                "--settings", silent_clients)
        log = lab.folder / f"{server.port}.log"
        for tenant in range(sockets):
            if lab.enter_context(Client(server.port)).upgrade(f"/?tenant={tenant}") != 101:
                raise SystemExit(f"socket {tenant} was refused")

        def second_sockets_let_in() -> int:
            let_in = 0
            for tenant in range(0, sockets, sockets // 200)[:200]:
                with Client(server.port) as client:
                    let_in += client.upgrade(f"/?tenant={tenant}") == 101
                time.sleep(0.05)
            return let_in

        shares = []
        for _ in range(3):
            before = store.cpu_seconds()
            time.sleep(9)
            shares.append(100 * (store.cpu_seconds() - before) / 9)
        let_in, faults = second_sockets_let_in(), log.read_text().count("warning")
        for _ in range(10):
            store.process.send_signal(signal.SIGSTOP)
            time.sleep(0.4)
            store.process.send_signal(signal.SIGCONT)
            time.sleep(0.6)
        time.sleep(1)
        print(f"{sockets * len(names):,} slots, by {key}{', in Cluster mode' * is_cluster}:",
              f"{spread(shares, '.1f')}% of a core of Redis; {faults} faults; {let_in} of 200 second sockets let in,",
              f"and {second_sockets_let_in()} after ten pauses of 400 ms", flush=True)


def leases(_: Effort) -> None:
    hold_slots("query:tenant|public", False)
    hold_slots("everyone", False)
    hold_slots("query:tenant|public", True)
