"""Headgate beside nginx and HAProxy, in the ways in which a gateway is used."""

import ssl
import statistics
import sys
from dataclasses import dataclass, field
from functools import partial
from typing import Callable

import chart
import handshakes
import socket_cases
from figures import Effort, print_comparison
from gateways import PEERS, Gateway, Job, certificate_of, headgate, start_upstream
from load import run_counting, run_wrk
from servers import BUILD, Lab, Server

Load = Callable[[Lab, Server, Job, int], float]


def requests(lab: Lab, server: Server, job: Job, seconds: int, script: str = "") -> float:
    work = run_wrk(server, seconds, script=script and lab.file("load.lua", script), uses_tls=job.serves_tls)
    # A limit that refuses lets its first request through.
    if work.refused < work.requests - 1 if job.refuses else work.refused > 0:
        raise SystemExit(f"{work.refused} of {work.requests} requests were refused")
    return work.per_cpu_second


def visits(kind: str, lab: Lab, server: Server, _: Job, seconds: int) -> float:
    return run_counting(
        server, [sys.executable, "-B", handshakes.__file__, str(server.port), certificate_of(lab), str(seconds), kind],
        OPENSSL_CONF=lab.file("openssl.cnf", handshakes.OPENSSL_CONFIGURATION))


def streams(connections: int, each: int, _lab: Lab, server: Server, _: Job, seconds: int) -> float:
    url = f"http://127.0.0.1:{server.port}/v1/items/42"
    return run_counting(server, ["h2load", f"-c{connections}", f"-m{each}", f"-D{seconds}", url],
                        r"Application protocol: h2c.* (\d+) succeeded, 0 failed, 0 errored")


def messages(_lab: Lab, server: Server, _: Job, seconds: int) -> float:
    return run_counting(server, [socket_cases.SOCKET_LOAD, "talk", str(server.port), "64", str(seconds)])


@dataclass(frozen=True)
class Row:
    title: str
    job: Job = Job()
    load: Load = requests
    upstream: Callable[[Lab, Job], Server] = start_upstream
    gateways: dict[str, Gateway] = field(default_factory=lambda: {each.__name__: each for each in [headgate, *PEERS]})

    def measure(self, effort: Effort) -> list[float]:
        with Lab() as lab:
            upstream = self.upstream(lab, self.job).port
            loads = {name: partial(self.load, lab, start(lab, upstream, self.job), self.job)
                     for name, start in self.gateways.items()}
            for load in loads.values():
                load(1)
            results = effort.interleave({name: partial(load, effort.seconds) for name, load in loads.items()})
        return print_comparison(self.title, results)


ROWS = {
    "allowed": Row("Allowed and proxied"),
    "refused": Row("Refused with 429", Job(refuses=True)),
    "tls_clients": Row("TLS from clients", Job(serves_tls=True)),
    "tls_upstream": Row("TLS to the upstream", Job(upstream_has_tls=True)),
    "full_handshakes": Row("A full handshake", Job(serves_tls=True), partial(visits, "full")),
    "resumed_handshakes": Row("A resumed handshake", Job(serves_tls=True), partial(visits, "resumed")),
    "connections": Row("A new connection for each request",
                       load=partial(requests, script='wrk.headers["Connection"] = "close"')),
    "http2": Row("HTTP/2", Job(serves_http2=True), partial(streams, 8, 16)),
    "large_answers": Row("Responses of 100 KB", Job(answer_bytes=100_000)),
    "messages": Row("WebSocket messages, beside a tunnel", load=messages,
                    upstream=lambda lab, _: socket_cases.start_echo(lab), gateways=socket_cases.RELAYS),
}


def peers(effort: Effort) -> None:
    ratios = {row.title: row.measure(effort) for row in ROWS.values()}
    print(f"Their geometric mean: {statistics.geometric_mean(map(statistics.median, ratios.values())):.2f}x")
    picture = BUILD / "peers.svg"
    picture.write_text(chart.draw(ratios))
    print(f"The chart is {picture}")


def http2_connections(effort: Effort) -> None:
    Row("HTTP/2, one stream on each connection", Job(serves_http2=True), partial(streams, 64, 1)).measure(effort)


def idle_tls(_: Effort) -> None:
    count = 3000
    for gateway in [headgate, *PEERS]:
        with Lab() as lab:
            server = gateway(lab, start_upstream(lab).port, Job(serves_tls=True))
            client = ssl.create_default_context(cafile=certificate_of(lab))
            handshakes.visit(server.port, client).close()
            before = server.memory_bytes()
            for _number in range(count):
                lab.enter_context(handshakes.visit(server.port, client))
            each = (server.memory_bytes() - before) / count
        print(f"An idle TLS connection, {gateway.__name__}: {each / 1024:.1f} KB")
