"""What an HTTP request costs, in CPU time beside the peers and in memory."""

import http.client
import http.server
import statistics
import subprocess
import threading
from collections.abc import Sequence
from functools import partial

from figures import Effort, print_comparison, spread
from gateways import PEERS, Gateway, Job, headgate, policy_for, start_headgate, start_upstream
from load import hold_idle_connections, many_addresses, run_wrk
from servers import HEADGATECTL, Lab


def requests_per_cpu_second(gateway: Gateway, job: Job, effort: Effort, idle: int = 0, clients: int = 64) -> float:
    with Lab() as lab:
        server = gateway(lab, start_upstream(lab).port, job)
        hold_idle_connections(lab, server, idle)
        run_wrk(server, 1)
        work = run_wrk(server, effort.seconds, clients)
    if work.refused != (work.requests if job.refuses else 0):
        raise SystemExit(f"{gateway.__name__} refused {work.refused} of {work.requests} requests")
    return work.per_cpu_second


def beside_peers(title: str, job: Job, effort: Effort, idle: int) -> None:
    print_comparison(title, effort.interleave({
        gateway.__name__: partial(requests_per_cpu_second, gateway, job, effort, idle) for gateway in [headgate, *PEERS]
    }))


def idle(effort: Effort) -> None:
    beside_peers("Allowed, with 5,000 idle connections", Job(), effort, 5000)
    beside_peers("Refused, with 5,000 idle connections", Job(refuses=True), effort, 5000)


def crowd(effort: Effort) -> None:
    for clients in (64, 1):
        print_comparison(f"{clients} busy beside 10,000 idle connections", effort.interleave({
            name: partial(requests_per_cpu_second, headgate, Job(), effort, count, clients)
            for name, count in (("with", 10_000), ("without", 0))}))


def addresses(effort: Effort) -> None:
    """Each gateway is filled with a million addresses once, and then measured in turns."""
    count = 1_000_000
    with Lab() as lab:
        upstream = start_upstream(lab).port
        servers = {gateway.__name__: gateway(lab, upstream, Job(behind_proxy=True)) for gateway in [headgate, *PEERS]}
        sent = dict.fromkeys(servers, 0)

        def load(name: str) -> float:
            # The last requests of a run may be cut off, so the next run starts a little before them.
            work = run_wrk(servers[name], effort.seconds, script=many_addresses(lab, count, first=sent[name]))
            if work.refused:
                raise SystemExit(f"{name} refused {work.refused} requests")
            sent[name] += work.requests - 64
            return work.per_cpu_second

        before = servers["headgate"].memory_bytes()
        for name in servers:
            while sent[name] < count:
                load(name)
        print(f"A million addresses: {(servers['headgate'].memory_bytes() - before) / count:.0f} bytes a key")
        print_comparison("Allowed, over a million addresses",
                         effort.interleave({name: partial(load, name) for name in servers}))


def latency(effort: Effort) -> None:
    """Each client pauses 2 ms between requests, and there are enough for half of the slowest gateway's full load."""
    with Lab() as lab:
        upstream = start_upstream(lab)
        servers = {gateway.__name__: gateway(lab, upstream.port, Job()) for gateway in [headgate, *PEERS]}
        full = min(run_wrk(server, 2).requests / 2 for server in servers.values())
        script = lab.file("paced.lua", "function delay() return 2 end")
        clients = 8
        for _ in range(4):
            reached = run_wrk(servers["headgate"], 1, clients, script).requests
            clients = max(round(clients * full / 2 / reached), 1)
        rates: list[float] = []

        def p99(name: str) -> float:
            work = run_wrk(servers.get(name, upstream), effort.seconds, clients, script)
            rates.append(work.requests / effort.seconds)
            return work.p99_microseconds

        results = effort.interleave({name: partial(p99, name) for name in [*servers, "direct"]})
    added = (f"{name} {spread([a - b for a, b in zip(results[name], results['direct'])], ',.0f')}" for name in servers)
    print(f"Added p99 in µs at {statistics.median(rates) / full:.0%} of full load: {', '.join(added)}")


def own_cost(effort: Effort, key: str = "ip", routes: Sequence[dict[str, object]] = ({"path": "/*"},),
             with_token: bool = False) -> float:
    with Lab() as lab:
        secret = ["--jwt-secret-file", lab.file("secret", "a secret that only this benchmark uses")]
        token = subprocess.check_output([HEADGATECTL, "token", *secret, "--claim", "sub=acme"])
        script = lab.file("token.lua", f'wrk.headers["Authorization"] = "Bearer {token.decode().strip()}"')
        server = start_headgate(lab, start_upstream(lab).port, policy_for(Job(), key, routes), *secret)
        run_wrk(server, 1, script=script if with_token else "")
        work = run_wrk(server, effort.seconds, script=script if with_token else "")
    if work.refused:
        raise SystemExit(f"{work.refused} requests were refused")
    return work.per_cpu_second


def tokens(effort: Effort) -> None:
    print_comparison("Keyed by a known JWT", effort.interleave({
        "JWT": partial(own_cost, effort, "claim:sub", with_token=True), "address": partial(own_cost, effort)}))


def routes(effort: Effort) -> None:
    def matching(regex: str, subject: str = "path") -> dict[str, object]:
        return {"path": "/*", "matches": [{"in": subject, "regex": regex}]}

    plain: list[dict[str, object]] = [{"path": f"/v1/kind{number}/:id"} for number in range(999)]
    # In equal parts: wildcards, anchored expressions, suffixes, and expressions on a header.
    patterns = [route for number in range(250) for route in (
        dict[str, object](path=f"/v1/kind{number}*/*.json"), matching(rf"^/v\d+/sort{number}/[^/]+$"),
        matching(rf"\.(a{number}|b{number})$"), matching(f"(?i)bot-{number}", "header:Host"))]
    for title, table in (("routes", [*plain, {"path": "/v1/items/:id"}]),
                         ("patterns and expressions", [*patterns[:-1], matching(r"^/v\d+/items/[^/]+$")])):
        print_comparison(f"The last of 1,000 {title}", effort.interleave({
            "1,000": partial(own_cost, effort, routes=table), "one": partial(own_cost, effort)}))


def logged_cost(effort: Effort, job: Job, logs: bool) -> float:
    with Lab() as lab:
        log = lab.folder / "access.log"
        policy = policy_for(job) | {"tenant": "header:X-Tenant"}
        server = start_headgate(lab, start_upstream(lab).port, policy, *(["--access-log", str(log)] if logs else []))
        script = lab.file("client.lua", 'wrk.headers["X-Tenant"] = "acme"; wrk.headers["User-Agent"] = "curl/7.88.1"')
        sent = run_wrk(server, 1, script=script).requests
        work = run_wrk(server, effort.seconds, script=script)
        server.process.terminate()
        server.process.wait()
        if logs and log.read_bytes().count(b"\n") < sent + work.requests:
            raise SystemExit("the access log dropped lines")
    return work.per_cpu_second


def access_log(effort: Effort) -> None:
    for title, job in [("Allowed, with the access log", Job()), ("Refused, with the access log", Job(refuses=True))]:
        print_comparison(title, effort.interleave({
            "with": partial(logged_cost, effort, job, True), "without": partial(logged_cost, effort, job, False)}))


BLOCK = bytes(1 << 20)
BLOCKS = 1024


class BulkHandler(http.server.BaseHTTPRequestHandler):
    """Reads the whole upload, and then answers with as many bytes."""

    def do_PUT(self) -> None:
        for _ in range(BLOCKS):
            self.rfile.read(len(BLOCK))
        self.send_response(200)
        self.end_headers()
        for _ in range(BLOCKS):
            self.wfile.write(BLOCK)

    def log_message(self, format: str, *args: object) -> None:
        pass


def bodies(_: Effort) -> None:
    with Lab() as lab, http.server.HTTPServer(("127.0.0.1", 0), BulkHandler) as bulk:
        threading.Thread(target=bulk.handle_request, daemon=True).start()
        server = headgate(lab, bulk.server_port, Job())
        before = server.memory_bytes("VmHWM")
        client = http.client.HTTPConnection("127.0.0.1", server.port)
        client.request("PUT", "/", (BLOCK for _ in range(BLOCKS)), {"Content-Length": str(BLOCKS * len(BLOCK))})
        answer = client.getresponse()
        received = sum(len(block) for block in iter(lambda: answer.read(len(BLOCK)), b""))
        growth = server.memory_bytes("VmHWM") - before
    print(f"1 GB up and {received / 2**30:.2f} GB down: peak memory grew by {growth / 2**20:.1f} MB")
