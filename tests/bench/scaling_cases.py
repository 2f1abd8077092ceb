"""Whether ten times the input costs more than ten times the time or the memory."""

import json
import math
import os
import signal
import statistics
import subprocess
import time
from functools import partial
from typing import Callable

from client import Client, request
from figures import Effort
from gateways import start_headgate, start_upstream
from servers import HEADGATECTL, MEASURED_CORE, Lab, free_port
from socket_cases import start_echo


def ample(**more: object) -> dict[str, object]:
    return {"algorithm": "fixed-window", "limit": 1_000_000_000, "window": "1h", **more}


POLICY = {
    "version": 1,
    "policies": {"named": ample(key=["header:X-Key", "query:key", "path"]), "signed": ample(key="claim:sub"),
                 "priced": ample(cost={"bodyField": "method", "messageField": "method", "values": {"dear": 2}})},
    "routes": [{"path": "/socket", "upstream": "echo", "messages": [{"policies": ["priced"]}]},
               {"path": "/signed", "requireToken": True, "policies": ["signed"]},
               {"path": "/rpc", "policies": ["priced"]}, {"path": "/*", "policies": ["named"]}],
}

# CPU-seconds, and the growth of peak memory in bytes.
Cost = tuple[float, float]
# Prepares work of one size, and gives the function that does it once and says whether it was served.
Job = Callable[[Lab, int, int], Callable[[], bool]]


def calls(size: int) -> bytes:
    return json.dumps([{"method": "call", "id": 1000 + number % 9000} for number in range(size // 32)]).encode()


def asking(make: Callable[[int], bytes]) -> Job:
    def job(lab: Lab, port: int, size: int) -> Callable[[], bool]:
        client, message = lab.enter_context(Client(port)), make(size)
        return lambda: client.ask(message) == 200
    return job


def talking(piece: int) -> Job:
    def job(lab: Lab, port: int, size: int) -> Callable[[], bool]:
        client, message = lab.enter_context(Client(port)), calls(size)
        client.upgrade("/socket")
        return lambda: client.exchange(message, piece) == message
    return job


def signing(lab: Lab, port: int, size: int) -> Callable[[], bool]:
    token = subprocess.check_output([HEADGATECTL, "token", "--jwt-secret-file", str(lab.folder / "secret"),
                                     "--claim", "sub=acme", "--claim", "note=" + "a" * (size * 3 // 4)], text=True)
    return asking(lambda _: request("/signed", f"Authorization: Bearer {token.strip()}\r\n"))(lab, port, size)


def connecting(lab: Lab, port: int, size: int) -> Callable[[], bool]:
    def crowd() -> bool:
        with Lab() as visit:
            statuses = {visit.enter_context(Client(port)).ask(request()) for _ in range(size)}
        return statuses == {200}
    return crowd


def naming(lab: Lab, port: int, size: int) -> Callable[[], bool]:
    client = lab.enter_context(Client(port))
    return lambda: all(client.ask(request(f"/?key={number}")) == 200 for number in range(size))


def cost_of_serving(job: Job, repeats: int, size: int) -> Cost:
    with Lab() as lab:
        server = start_headgate(lab, start_upstream(lab).port, POLICY,
                                "--upstream", f"echo=http://127.0.0.1:{start_echo(lab).port}",
                                "--jwt-secret-file", lab.file("secret", "a secret that only this benchmark uses"))
        lab.enter_context(Client(server.port)).ask(request())
        work = job(lab, server.port, size)
        seconds, memory = server.cpu_seconds(), server.memory_bytes("VmHWM")
        if not all(work() for _ in range(repeats)):
            raise SystemExit(f"work of size {size} was not served")
        cost = (server.cpu_seconds() - seconds) / repeats, server.memory_bytes("VmHWM") - memory
    return cost


def routes_in_json(count: int) -> str:
    return json.dumps({"version": 1, "policies": {f"p{number}": ample() for number in range(count)},
                       "routes": [{"path": f"/v1/kind{number}/:id", "policies": [f"p{number}"]}
                                  for number in range(count)]})


def aliases_in_yaml(count: int) -> str:
    uses = "".join(f"  p{number}: *ample\n" for number in range(1, count))
    routes = "".join(f"  - {{path: /v1/kind{number}, policies: p{number}}}\n" for number in range(count))
    return f"version: 1\npolicies:\n  p0: &ample {json.dumps(ample())}\n{uses}routes:\n{routes}"


def nested_response(depth: int) -> str:
    return f"version: 1\nresponses: {{limited: {{body: {'[' * depth}{'1, ' * 1000}1{']' * depth}}}}}\n"


def cost_of_reloading(make: Callable[[int], str], name: str, size: int) -> Cost:
    with Lab() as lab:
        port = free_port()
        server = lab.start([HEADGATECTL, "serve", "--workers", "1", "--listen", f"127.0.0.1:{port}", "--upstream",
                            f"http://127.0.0.1:{start_upstream(lab).port}",
                            "--policy", lab.file(name, '{"version": 1}')], port, MEASURED_CORE)
        lab.enter_context(Client(port)).ask(request())
        lab.file(name, make(size))
        seconds, memory = server.cpu_seconds(), server.memory_bytes("VmHWM")
        server.process.send_signal(signal.SIGHUP)
        while "reloaded" not in (log := (lab.folder / f"{port}.log").read_text()):
            if name in log:
                raise SystemExit(log)
            time.sleep(0.01)
        cost = server.cpu_seconds() - seconds, server.memory_bytes("VmHWM") - memory
    return cost


def cost_of_checking(count: int) -> Cost:
    """The peak memory that Linux reports for a child includes its parent's, so there is none here."""
    with Lab() as lab:
        process = subprocess.Popen([HEADGATECTL, "check", lab.file("policy.json", routes_in_json(count))],
                                   stdout=subprocess.DEVNULL)
        _, status, used = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit("the check failed")
    return used.ru_utime + used.ru_stime, math.nan


# What grows, its usual size, and how to measure it.
DIMENSIONS: list[tuple[str, int, Callable[[int], Cost]]] = [
    ("headers", 20, partial(cost_of_serving, asking(
        lambda count: request(headers="".join(f"X-Field-{number}: {'a' * 20}\r\n" for number in range(count)))), 2000)),
    ("bytes of a header", 2000, partial(cost_of_serving, asking(
        lambda size: request(headers=f"X-Key: {'a' * size}\r\n")), 2000)),
    ("bytes of a URL", 2000, partial(cost_of_serving, asking(
        lambda size: request("/%41/./b" * (size // 16) + "?" + "a=1&" * (size // 8))), 1000)),
    ("bytes of a token", 1000, partial(cost_of_serving, signing, 2000)),
    ("bytes of an inspected body", 100_000, partial(cost_of_serving, asking(
        lambda size: request("/rpc", body=calls(size))), 30)),
    ("levels of JSON in a body", 10_000, partial(cost_of_serving, asking(
        lambda depth: request("/rpc", body=b"[" * depth + b"]" * depth)), 100)),
    ("bytes of a message", 100_000, partial(cost_of_serving, talking(0), 30)),
    ("bytes of a message in 100-byte fragments", 100_000, partial(cost_of_serving, talking(100), 30)),
    ("connections", 900, partial(cost_of_serving, connecting, 1)),
    ("keys", 5000, partial(cost_of_serving, naming, 1)),
    ("routes and policies", 1000, partial(cost_of_reloading, routes_in_json, "policy.json")),
    ("routes and policies, under check", 1000, cost_of_checking),
    ("YAML aliases", 1000, partial(cost_of_reloading, aliases_in_yaml, "policy.yaml")),
    ("levels of YAML", 6, partial(cost_of_reloading, nested_response, "policy.yaml")),
]


def scaling(effort: Effort) -> None:
    for name, usual, measure in DIMENSIONS:
        rounds = [(*measure(usual), *measure(10 * usual)) for _ in range(effort.rounds)]
        seconds, memory, more_seconds, more_memory = (statistics.median(column) for column in zip(*rounds))
        print(f"{usual:,} {name}, and ten times that: {seconds * 1e3:.3f} and {more_seconds * 1e3:.3f} ms "
              f"({more_seconds / seconds:.1f}x), {memory / 2**20:.1f} and {more_memory / 2**20:.1f} MB", flush=True)
