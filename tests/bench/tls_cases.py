"""What TLS costs beside nginx: handshakes, requests and idle connections."""

import json
import os
import socket
import ssl
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Callable

from figures import Effort, print_comparison
from gateways import Job, policy_for, start_nginx, start_upstream
from load import run_wrk
from servers import HEADGATECTL, MEASURED_CORE, OTHER_CORES, Lab, Server, free_port

REQUEST = b"GET /v1/items/42 HTTP/1.1\r\nHost: bench\r\n\r\n"
Gateway = Callable[[Lab, str, bool], Server]


def make_certificate(lab: Lab) -> str:
    """One file with a P-256 certificate and its key."""
    file = str(lab.folder / "tls.pem")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc",
                    "-subj", "/CN=localhost", "-out", file, "-keyout", file], check=True, capture_output=True)
    return file


def nginx_tls(lab: Lab) -> str:
    return f"""ssl_certificate {lab.folder}/tls.pem; ssl_certificate_key {lab.folder}/tls.pem;
        ssl_protocols TLSv1.2 TLSv1.3; ssl_session_cache shared:sessions:10m;"""


def nginx(lab: Lab, upstream: str, serves_tls: bool) -> Server:
    scheme, address = upstream.split("://")
    return start_nginx(lab, MEASURED_CORE, f"""{nginx_tls(lab)}
        limit_req_zone $binary_remote_addr zone=clients:1m rate=10000000r/s;
        upstream api {{ server {address}; keepalive 256; keepalive_requests 1000000000; }}""", f"""
        location / {{
            limit_req zone=clients burst=10000000 nodelay;
            proxy_pass {scheme}://api; proxy_http_version 1.1; proxy_set_header Connection "";
            proxy_ssl_protocols TLSv1.3;
            proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }}""", "ssl" if serves_tls else "")


def headgate(lab: Lab, upstream: str, serves_tls: bool) -> Server:
    port = free_port()
    verified = {"caFile": "tls.pem", "serverName": "localhost"} if upstream.startswith("https") else {}
    return lab.start([HEADGATECTL, "serve", "--settings", lab.file("settings.json", json.dumps({
        "version": 1, "workers": 1, "policy": lab.file("policy.json", json.dumps(policy_for(Job()))),
        "listen": [{"address": f"127.0.0.1:{port}", **({"certificateFile": "tls.pem"} if serves_tls else {})}],
        "upstreams": {"default": {"url": upstream, **verified}}}))], port, MEASURED_CORE)


def start_terminating(lab: Lab, gateway: Gateway) -> tuple[Server, ssl.SSLContext]:
    client = ssl.create_default_context(cafile=make_certificate(lab))
    client.set_ecdh_curve("prime256v1")  # A system's own first choice may cost ten times as much.
    return gateway(lab, f"http://127.0.0.1:{start_upstream(lab).port}", True), client


def visit(server: Server, client: ssl.SSLContext, session: ssl.SSLSession | None = None) -> ssl.SSLSocket:
    """A new connection that has had one answer."""
    plain = socket.create_connection(("127.0.0.1", server.port), timeout=10)
    plain.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    connection = client.wrap_socket(plain, server_hostname="localhost", session=session)
    connection.sendall(REQUEST)
    if not connection.recv(4096).startswith(b"HTTP/1.1 200") or connection.session_reused != (session is not None):
        raise SystemExit("a request failed, or a session did not resume")
    return connection


def handshakes(gateway: Gateway, resumes: bool, effort: Effort) -> float:
    with Lab() as lab:
        server, client = start_terminating(lab, gateway)

        def come_back(seconds: float) -> int:
            os.sched_setaffinity(0, OTHER_CORES)
            count, session, end = 0, None, time.monotonic() + seconds
            while time.monotonic() < end:
                with visit(server, client, session) as connection:
                    session = connection.session if resumes else None
                count += 1
            return count

        with ThreadPoolExecutor(8) as clients:
            sum(clients.map(come_back, [0.3] * 8))
            before = server.cpu_seconds()
            rate = sum(clients.map(come_back, [effort.seconds] * 8)) / (server.cpu_seconds() - before)
    return rate


def requests(gateway: Gateway, from_clients: bool, effort: Effort) -> float:
    with Lab() as lab:
        if from_clients:
            server, _ = start_terminating(lab, gateway)
        else:
            make_certificate(lab)
            upstream = start_nginx(lab, OTHER_CORES, nginx_tls(lab), """return 200 '{"ok":true}';""", "ssl")
            server = gateway(lab, f"https://127.0.0.1:{upstream.port}", False)
        run_wrk(server, 1, uses_tls=from_clients)
        work = run_wrk(server, effort.seconds, uses_tls=from_clients)
        if work.refused:
            raise SystemExit(f"{gateway.__name__} refused {work.refused} requests")
    return work.per_cpu_second


def idle_bytes(gateway: Gateway) -> float:
    count = 3000
    with Lab() as lab:
        server, client = start_terminating(lab, gateway)
        visit(server, client).close()
        before = server.memory_bytes()
        for _ in range(count):
            lab.enter_context(visit(server, client))
        growth = server.memory_bytes() - before
    return growth / count


def tls(effort: Effort) -> None:
    gateways: list[Gateway] = [headgate, nginx]
    for title, measure, choice in [("A resumed handshake", handshakes, True), ("A full handshake", handshakes, False),
                                   ("TLS from clients", requests, True), ("TLS to the upstream", requests, False)]:
        print_comparison(title, effort.interleave({
            gateway.__name__: partial(measure, gateway, choice, effort) for gateway in gateways}))
    print("An idle TLS connection:", ", ".join(f"{each.__name__} {idle_bytes(each):,.0f} bytes" for each in gateways))
