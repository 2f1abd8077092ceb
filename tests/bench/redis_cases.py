"""What Redis costs the gateway, and what a decision costs Redis."""

import os
import re
import signal
import subprocess
import time
from functools import partial

from client import Client
from figures import Effort, print_comparison, spread
from gateways import start_headgate, start_redis, start_upstream
from load import many_addresses, run_wrk
from servers import MEASURED_CORE, Lab, Server, free_port
from socket_cases import start_echo

KEYS = 10_000
BARE_SCRIPT = "local used = redis.call('INCR', KEYS[1]) redis.call('EXPIRE', KEYS[1], 60) return used"


def ask(store: Server, *command: str) -> str:
    return subprocess.check_output(["redis-cli", "-p", str(store.port), *command], text=True)


def start_store(lab: Lab, is_cluster: bool = False) -> Server:
    store = start_redis(lab, *(["--cluster-enabled", "yes", "--cluster-port", str(free_port())] * is_cluster))
    if is_cluster:
        ask(store, "cluster", "addslotsrange", "0", "16383")
        while "cluster_state:ok" not in ask(store, "cluster", "info"):
            time.sleep(0.1)
    return store


def script_calls(store: Server) -> int:
    return sum(map(int, re.findall(r"cmdstat_eval(?:sha)?:calls=(\d+)", ask(store, "info", "commandstats"))))


class Limited:
    """A gateway with one limit by address, under load from many addresses."""

    def __init__(self, lab: Lab, upstream: Server, store: Server | None, limit: dict[str, object], keys: int) -> None:
        policy = {"version": 1, "routes": [{"path": "/*", "policies": ["api"]}],
                  "policies": {"api": limit | {"key": "ip"}}}
        self.store, self.script = store, many_addresses(lab, keys)
        self.server = start_headgate(lab, upstream.port, policy, "--trusted-proxy", "127.0.0.1",
                                     *(["--redis", f"redis://127.0.0.1:{store.port}"] if store else []))
        self.log = lab.folder / f"{self.server.port}.log"
        self.own: list[float] = []  # Requests a CPU-second of the gateway.
        self.calls: list[float] = []  # For each request.
        self.refused = 0
        run_wrk(self.server, 1, script=self.script)

    def measure(self, seconds: int) -> float:
        """Gives the decisions a CPU-second of Redis, or of the gateway if there is none."""
        counted = self.store or self.server
        calls, before = script_calls(self.store) if self.store else 0, counted.cpu_seconds()
        work = run_wrk(self.server, seconds, script=self.script)
        figure = work.requests / (counted.cpu_seconds() - before)
        if "warning" in self.log.read_text():
            raise SystemExit("some decisions failed open")
        self.own.append(work.per_cpu_second)
        self.calls.append((script_calls(self.store) - calls) / work.requests if self.store else 0)
        self.refused += work.refused
        return figure


def bare_script(store: Server, pipelined: int) -> float:
    """It is called from the gateway's core, by as many clients as wrk has or by one that sends that many at once."""
    calls, digest, before = 150_000, ask(store, "script", "load", BARE_SCRIPT).strip(), store.cpu_seconds()
    subprocess.run(["redis-benchmark", "-p", str(store.port), "-n", str(calls), "-r", str(KEYS), "-P", str(pipelined),
                    "-c", str(64 // pipelined), "evalsha", digest, "1", "counter:__rand_int__"],
                   check=True, capture_output=True, preexec_fn=lambda: os.sched_setaffinity(0, MEASURED_CORE))
    return calls / (store.cpu_seconds() - before)


def redis(effort: Effort) -> None:
    for algorithm in ("token-bucket", "sliding-window"):
        with Lab() as lab:
            limit: dict[str, object] = {"algorithm": algorithm, "limit": 10_000, "window": "1h"}
            upstream, bare = start_upstream(lab), start_store(lab)
            stores = {"one server": start_store(lab), "a Cluster": start_store(lab, True), "memory": None}
            gateways = {name: Limited(lab, upstream, store, limit, KEYS) for name, store in stores.items()}
            results = effort.interleave(
                {name: partial(gateway.measure, effort.seconds) for name, gateway in gateways.items()}
                | {"bare": partial(bare_script, bare, 1), "bare and pipelined": partial(bare_script, bare, 64)})
        if any(gateway.refused for gateway in gateways.values()):
            raise SystemExit("some requests were refused")
        for name in ("one server", "a Cluster"):
            print(f"{algorithm} on {name}: {spread(gateways[name].calls, '.3f')} calls a decision")
            for bar in ("bare", "bare and pipelined"):
                print_comparison("  Redis", {name: results[name], bar: results[bar]})
            print_comparison("  The gateway", {each: gateways[each].own for each in (name, "memory")})


def redis_flood(effort: Effort) -> None:
    with Lab() as lab:
        limit: dict[str, object] = {"algorithm": "token-bucket", "limit": 10, "window": "1s"}
        gateway = Limited(lab, start_upstream(lab), start_store(lab), limit, 1)
        for _ in range(effort.rounds):
            gateway.measure(effort.seconds)
    print(f"A flood from one client with 10 a second: {spread([1e4 * each for each in gateway.calls], '.1f')}",
          "calls to Redis for 10,000 requests")


def hold_slots(key: str, is_cluster: bool) -> None:
    """Each socket holds a slot under each of twelve policies, since descriptors run out before slots do."""
    sockets, names = 8334, [f"policy-{number}" for number in range(12)]
    limit = 1 if key != "everyone" else sockets
    policy = {"version": 1, "routes": [{"path": "/*", "policies": names}],
              "policies": {name: {"algorithm": "concurrency", "limit": limit, "key": key} for name in names}}
    with Lab() as lab:
        store = start_store(lab, is_cluster)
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
