"""What the rolling recording costs the network threads."""

import json
from functools import partial

from figures import Effort, print_comparison
from gateways import Job, policy_for, start_headgate, start_upstream
from load import run_wrk
from servers import CORES, MEASURED_CORE, Lab, Server


def start(lab: Lab, upstream: int, policy: object, workers: int, records: bool) -> Server:
    settings = lab.file(f"settings-{records}.json", json.dumps({"version": 1, "recording": {"keepRecent": records}}))
    return start_headgate(lab, upstream, policy, "--settings", settings, "--trusted-proxy", "127.0.0.1",
                          workers=workers, cores=MEASURED_CORE if workers == 1 else set(CORES))


def per_cpu_second(server: Server, script: str, effort: Effort) -> float:
    return run_wrk(server, effort.seconds, script=script, threads="network").per_cpu_second


def compare(title: str, policy: object, workers: int, effort: Effort) -> None:
    with Lab() as lab:
        script = lab.file("clients.lua", """
            local requests, n = {}, 0
            for i = 0, 999 do
                requests[i] = string.format("GET /v1/items/42 HTTP/1.1\\r\\nHost: bench\\r\\nX-Api-Key: Key-%032d\\r\\n"
                    .. "X-Forwarded-For: 10.0.%d.%d\\r\\n\\r\\n", i, math.floor(i / 256), i % 256)
            end
            function request() n = (n + 1) % 1000; return requests[n] end""")
        upstream = start_upstream(lab).port
        print_comparison(f"{title}, workers: {workers}", effort.interleave({
            name: partial(per_cpu_second, start(lab, upstream, policy, workers, records), script, effort)
            for name, records in (("recording", True), ("not", False))}))


def recording(effort: Effort) -> None:
    by_key = {"version": 1, "routes": [{"path": "/*", "policies": ["api"]}], "policies": {
        "api": {"algorithm": "token-bucket", "limit": 10_000_000, "window": "1s", "key": "header:X-Api-Key"}}}
    for workers in (1, 2):
        compare("Allowed", policy_for(Job()), workers, effort)
        compare("Allowed, by a secret key", by_key, workers, effort)
        compare("Refused", policy_for(Job(refuses=True)), workers, effort)
