"""What an HTTP request costs, in CPU time beside the peers and in memory."""

import http.client
import http.server
import threading
from functools import partial

from figures import Effort, print_comparison
from gateways import PEERS, Gateway, Job, headgate, start_upstream
from load import hold_idle_connections, run_wrk
from servers import Lab


def requests_per_cpu_second(gateway: Gateway, job: Job, effort: Effort, idle: int = 0) -> float:
    with Lab() as lab:
        server = gateway(lab, start_upstream(lab).port, job)
        hold_idle_connections(lab, server, idle)
        run_wrk(server, 1)
        work = run_wrk(server, effort.seconds)
    if work.refused != (work.requests if job.refuses else 0):
        raise SystemExit(f"{gateway.__name__} refused {work.refused} of {work.requests} requests")
    return work.per_cpu_second


def beside_peers(title: str, job: Job, effort: Effort, idle: int = 0) -> None:
    print_comparison(title, effort.interleave({
        gateway.__name__: partial(requests_per_cpu_second, gateway, job, effort, idle) for gateway in [headgate, *PEERS]
    }))


def allowed(effort: Effort) -> None:
    beside_peers("Allowed and proxied", Job(), effort)


def refused(effort: Effort) -> None:
    beside_peers("Refused with 429", Job(refuses=True), effort)


def idle(effort: Effort) -> None:
    beside_peers("Allowed, with 5,000 idle connections", Job(), effort, 5000)
    beside_peers("Refused, with 5,000 idle connections", Job(refuses=True), effort, 5000)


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
