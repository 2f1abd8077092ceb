"""What clients and callers of the admin API can make the gateway hold, and what quiet keys cost."""

import time
from contextlib import ExitStack, suppress

from client import Admin, Client, frame, request
from figures import Effort
from gateways import Job, admin_flags, policy_for, start_headgate, start_upstream
from servers import Lab, Server, free_port
from socket_cases import POLICY, start_echo


def megabytes(server: Server, field: str = "VmRSS") -> int:
    return server.memory_bytes(field) >> 20


def flood(title: str, server: Server, clients: int, unfinished: bytes, upgrades: bool) -> None:
    before = megabytes(server)
    with ExitStack() as crowd:
        for _ in range(clients):
            client = crowd.enter_context(Client(server.port))
            if upgrades and client.upgrade("/") != 101:
                raise SystemExit("a socket was refused")
            with suppress(ConnectionError):
                client.socket.sendall(unfinished)
        with Client(server.port) as small:
            is_served = (small.upgrade("/") == 101 and small.exchange(b"hello") == b"hello" if upgrades
                         else small.ask(request(body=b"{}")) == 429)
    time.sleep(2)
    print(f"{title}: {before} MB before, {megabytes(server, 'VmHWM')} MB at most, {megabytes(server)} MB after;",
          f"a small one was {'served' if is_served else 'NOT SERVED'}", flush=True)


def buffers(_: Effort) -> None:
    with Lab() as lab:
        server = start_headgate(lab, start_echo(lab).port, POLICY)
        flood("200 unfinished messages of 15 MiB", server, 200, frame(bytes(15 << 20), 0x82)[:-1], True)
    with Lab() as lab:
        priced = {"algorithm": "fixed-window", "limit": 0, "window": "1h",
                  "cost": {"bodyField": "method", "values": {"heavy": 100}}}
        server = start_headgate(lab, start_upstream(lab).port, {
            "version": 1, "policies": {"api": priced}, "routes": [{"path": "/*", "policies": ["api"]}]})
        flood("2,000 unfinished bodies of 1 MiB", server, 2000, request(body=bytes(1 << 20))[:-1], False)
    for title, item, count in [("A 15 MB list", b"0", 7_500_000),
                               ("The longest that is read", b'"%s"' % (b"x" * 27), 499_000)]:
        with Lab() as lab:
            port = free_port()
            server = start_headgate(lab, start_upstream(lab).port, policy_for(Job()), *admin_flags(lab, port))
            body = b'{"policy": {"version": 1, "routes": [%s]}}' % b",".join([item] * count)
            start = time.perf_counter()
            with Admin(port) as admin:
                status = admin.post("/v1/policy/validate", body)
            print(f"{title}, to validate: {status} after {time.perf_counter() - start:.2f} s;",
                  f"{megabytes(server, 'VmHWM')} MB at most", flush=True)


def quiet_keys(_: Effort) -> None:
    keys, batch = 335_000, 100
    with Lab() as lab:
        server = start_headgate(lab, start_upstream(lab).port, {
            "version": 1, "responses": {"fine": {"status": 204}},
            "policies": {"api": {"algorithm": "sliding-window", "limit": 5, "window": "1h", "key": "ip"}},
            "routes": [{"path": "/*", "policies": ["api"], "respond": "fine"}],
        }, "--trusted-proxy", "127.0.0.1", *admin_flags(lab, free_port()))
        client = lab.enter_context(Client(server.port))
        for first in range(0, keys, batch):
            client.socket.sendall(b"".join(
                request(headers=f"X-Forwarded-For: 10.{n >> 16}.{n >> 8 & 255}.{n & 255}\r\n")
                for n in range(first, first + batch)))
            if any(client.ask(b"") != 204 for _ in range(batch)):
                raise SystemExit("a key was refused")
        time.sleep(25)
        before = server.cpu_seconds()
        time.sleep(20)
        print(f"{keys:,} quiet keys, with the admin API on: {5 * (server.cpu_seconds() - before):.1f}% of a core")
