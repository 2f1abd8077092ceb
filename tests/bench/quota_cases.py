"""What calendar counters take, how fast they load, and what saving and API keys cost a request."""

import hashlib
import json
import time
from functools import partial

from client import Admin, Client, request
from figures import Effort, print_comparison, spread
from gateways import Job, admin_flags, headgate, start_headgate, start_upstream
from load import run_wrk
from servers import Lab, Server, free_port

QUOTA: dict[str, object] = {"algorithm": "calendar", "limit": 10**9, "period": "month", "timeZone": "Europe/Berlin"}


def charge_each(server: Server, count: int) -> None:
    batch = 200
    with Client(server.port) as client:
        for first in range(0, count, batch):
            client.socket.sendall(b"".join(
                request(headers=f"X-Name: t-{n}\r\n") for n in range(first, first + batch)))
            if any(client.ask(b"") != 204 for _ in range(batch)):
                raise SystemExit("a key was refused")


def calendar_counters(effort: Effort) -> None:
    count = 1_000_000
    for title, key in (("tenants' names", "header:X-Name|public"), ("digests of secrets", "header:X-Name")):
        with Lab() as lab:
            policy = {"version": 1, "responses": {"fine": {"status": 204}},
                      "policies": {"monthly": QUOTA | {"key": key}},
                      "routes": [{"path": "/*", "policies": ["monthly"], "respond": "fine"}]}
            start = partial(start_headgate, lab, start_upstream(lab).port, policy, "--state-folder", "state")
            server = start()
            before = server.memory_bytes()
            charge_each(server, count)
            time.sleep(1)
            busy = (server.memory_bytes() - before) / count
            time.sleep(65)  # What has changed is held twice, until it is folded.
            resting = (server.memory_bytes() - before) / count
            charge_each(server, count)  # So that a start has a journal to read too.
            loads = []
            for _ in range(effort.rounds):
                server.stop()
                began = time.perf_counter()
                server = start()
                loads.append(time.perf_counter() - began)
            print(f"A million calendar counters under {title}: {busy:.0f} bytes each just after they were made,",
                  f"{resting:.0f} a minute later; from kill -9 to serving in",
                  f"{spread(loads, '.2f')} s", flush=True)


def api_keys(effort: Effort) -> None:
    """The plain gateway gets the same requests, and passes over their keys."""
    count, batch = 100_000, 5000
    with Lab() as lab:
        upstream, port = start_upstream(lab).port, free_port()
        policy = {"version": 1, "tenant": "claim:tenant", "policies": {"monthly": QUOTA | {"key": "tenant"}},
                  "routes": [{"path": "/*", "policies": ["monthly"], "requireToken": True}]}
        issuer = start_headgate(lab, upstream, policy, "--state-folder", "state", *admin_flags(lab, port))
        with Admin(port) as admin:
            for first in range(0, count, batch):
                keys = [{"tenant": f"t-{n}", "sha256": hashlib.sha256(f"hg_{n:048d}".encode()).hexdigest()}
                        for n in range(first, first + batch)]
                if admin.post("/v1/api-keys/import", {"keys": keys}) != 200:
                    raise SystemExit(json.loads(admin.body)["message"])
        issuer.stop()

        def measure(server: Server, in_use: int) -> float:
            work = run_wrk(server, effort.seconds, script=lab.file("keys.lua", f"""
                function request()
                    return string.format("GET /v1/items/42 HTTP/1.1\\r\\nHost: bench\\r\\n"
                        .. "Authorization: Bearer hg_%048d\\r\\n\\r\\n", math.random(0, {in_use - 1}))
                end"""))
            if work.refused:
                raise SystemExit(f"{work.refused} requests were refused")
            return work.per_cpu_second

        keyed = start_headgate(lab, upstream, policy, "--state-folder", "state")
        plain = headgate(lab, upstream, Job())
        for in_use in (count, 1000):
            # Counters are folded once a minute, which may fall between two rounds, so the sums are given too.
            spent, results = [keyed.cpu_seconds(), keyed.cpu_seconds("network")], effort.interleave({
                "keys and saving": partial(measure, keyed, in_use), "plain": partial(measure, plain, in_use)})
            print_comparison(f"{in_use:,} of 100,000 API keys in use, each with a saved quota", results)
            share = 1 - (keyed.cpu_seconds("network") - spent[1]) / (keyed.cpu_seconds() - spent[0])
            print(f"  saving and all else beside the network thread took {share:.1%} of its time", flush=True)
