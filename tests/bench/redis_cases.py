"""What Redis costs the gateway, and what a decision costs Redis."""

import re
import subprocess
from functools import partial

from figures import Effort, print_comparison, spread
from gateways import start_headgate, start_upstream
from load import many_addresses, run_wrk
from servers import OTHER_CORES, Lab, free_port


def measure(algorithm: str, with_redis: bool, effort: Effort, shard: list[float], calls: list[float]) -> float:
    policy = {"version": 1, "routes": [{"path": "/*", "policies": ["api"]}],
              "policies": {"api": {"algorithm": algorithm, "limit": 1_000_000, "window": "1m", "key": "ip"}}}
    with Lab() as lab:
        port = free_port()
        store = lab.start(["redis-server", "--port", str(port), "--bind", "127.0.0.1", "--save", ""], port, OTHER_CORES)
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
