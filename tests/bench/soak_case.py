"""Mixed traffic for a long time: memory and descriptors must stay flat, and the counters match what clients saw."""

import json
import random
import re
import signal
import subprocess
import time
import urllib.request
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import Callable

from client import Client, request
from figures import Effort
from gateways import start_upstream
from servers import CORES, HEADGATECTL, Lab, free_port
from socket_cases import start_echo

ADMIN_TOKEN = "a token that only this benchmark uses"
Tally = Counter[str]


def policy(version: int) -> str:
    return json.dumps({
        "version": 1,
        "tenant": "header:X-Tenant",
        "responses": {"slow": {"reply": {"body": "slow down"}}, "slots": {"status": 200, "body": "${used:open}"},
                      "too-many": {"status": 429}},
        "policies": {
            "tenant": {"algorithm": "sliding-window", "limit": 30 + version % 2, "window": "5s", "key": "tenant"},
            "address": {"algorithm": "fixed-window", "limit": 20, "window": "10s", "key": "ip"},
            "user": {"algorithm": "token-bucket", "limit": 100, "window": "1s", "key": "claim:sub"},
            "load": {"algorithm": "decay", "limit": 5000, "window": "32s", "key": "tenant",
                     "cost": {"bodyField": "method", "values": {"dear": 400}}},
            "monthly": {"algorithm": "calendar", "limit": 50_000, "period": "month", "key": "claim:sub"},
            "login": {"algorithm": "sliding-window", "limit": 3, "window": "10s", "key": "body:name",
                      "countStatus": [200], "ban": {"after": 2, "within": "10s", "for": "5s", "forgetAfter": "10s"}},
            "tokens": {"algorithm": "token-bucket", "limit": 5000, "window": "1m", "key": "tenant",
                       "cost": {"answerFields": "usage.total_tokens", "reserveField": "max_tokens"}},
            "backend": {"algorithm": "concurrency", "limit": 2, "key": "everyone", "scope": "node", "queue": {}},
            "calls": {"algorithm": "token-bucket", "limit": 10, "window": "1m", "key": "tenant",
                      "response": "too-many"},
            "open": {"algorithm": "concurrency", "limit": 1000, "key": "everyone"},
            "talk": {"algorithm": "token-bucket", "limit": 10, "window": "1s", "key": "connection", "response": "slow"},
        },
        "routes": [
            {"path": "/slots", "respond": "slots"},
            {"path": "/socket", "upstream": "echo", "policies": ["open"], "messages": [{"policies": ["talk"]}]},
            {"path": "/socket.io/*", "upstream": "echo", "framing": "socket.io", "policies": ["open"],
             "messages": [{"when": {"event": "chat"}, "policies": ["talk"]}]},
            {"path": "/signed", "requireToken": True, "policies": ["user", "monthly", "open"]},
            {"path": "/login", "policies": ["login"]},
            {"path": "/chat", "askForUsage": True, "policies": ["tokens"]},
            {"path": "/*", "matches": [{"regex": r"^/report\d+$"}], "policies": ["backend", "open"]},
            {"path": "/json-rpc", "framing": "json-rpc", "messages": [{"policies": ["calls"]}]},
            {"path": "/rpc", "policies": ["load", "open"]},
            {"path": "/*", "policies": ["tenant", "address", "open"]},
        ],
    })


def caller(chance: random.Random) -> str:
    """One of a hundred tenants, from an address that is all but sure to be new."""
    address = ".".join(str(chance.randrange(256)) for _ in range(3))
    return f"X-Tenant: t{chance.randrange(100)}\r\nX-Forwarded-For: 10.{address}\r\n"


def note(tally: Tally, status: int) -> None:
    tally.update({101: ["allowed"], 200: ["allowed"], 429: ["refused", "refusal"], 401: ["refused", "turned-away"],
                  400: ["bad-request"]}[status])


def browse(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    for _ in range(chance.randrange(1, 60)):
        note(tally, client.ask(request(f"/items/{chance.randrange(10**9)}", caller(chance))))


def sign_in(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    for _ in range(10):
        presented = token if chance.random() < 0.8 else f"{token}{chance.randrange(10**9)}"
        note(tally, client.ask(request("/signed", f"{caller(chance)}Authorization: Bearer {presented}\r\n")))


def call(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    body = {"method": chance.choice(["cheap", "dear"]), "data": "a" * chance.randrange(200_000)}
    note(tally, client.ask(request("/rpc", caller(chance), json.dumps(body).encode())))


def talk(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    note(tally, client.upgrade("/socket", caller(chance)))
    for _ in range(chance.randrange(20)):
        message = b"a" * chance.randrange(1, 5000)
        note(tally, {message: 200, b"slow down": 429}[client.exchange(message, 1000)])


def post(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    target, body = chance.choice([
        ("/login", {"name": f"user{chance.randrange(20)}"}), ("/chat", {"max_tokens": 2000, "stream": True}),
        ("/json-rpc", [{"jsonrpc": "2.0", "id": number, "method": "ask"} for number in range(3)])])
    note(tally, client.ask(request(target, caller(chance), json.dumps(body).encode())))


def emit(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    note(tally, client.upgrade("/socket.io/?EIO=4&transport=websocket", caller(chance)))
    for _ in range(chance.randrange(20)):
        note(tally, 200 if client.exchange(b'42["chat"]') == b'42["chat"]' else 429)


def compress(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    note(tally, client.upgrade("/socket", f"{caller(chance)}Sec-WebSocket-Extensions: permessage-deflate\r\n"))
    note(tally, {b"a" * 300: 200}[client.exchange_compressed(b"a" * 300)])


def multiplex(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    """Its streams have to queue."""
    url = f"http://127.0.0.1:{client.socket.getpeername()[1]}/report{chance.randrange(100)}"
    if "status codes: 16 2xx" not in subprocess.check_output(["h2load", "-n16", "-m8", url], text=True):
        raise SystemExit("a stream of HTTP/2 failed")
    tally["allowed"] += 16


def garble(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    note(tally, client.ask(request("/", "Content-Length: 1\r\nContent-Length: 2\r\n")))


def give_up(client: Client, chance: random.Random, tally: Tally, token: str) -> None:
    client.socket.sendall(request("/", caller(chance))[:chance.randrange(20)])


VISITS: list[Callable[[Client, random.Random, Tally, str], None]] = [
    browse, sign_in, call, post, talk, emit, compress, multiplex, garble, give_up]


def keep_visiting(port: int, token: str, seed: int, end: float) -> Tally:
    chance = random.Random(seed)
    tally: Tally = Counter()
    while time.monotonic() < end:
        with Client(port) as client:
            chance.choice(VISITS)(client, chance, tally, token)
            if chance.random() < 0.5:
                client.end_with_reset()
        tally["connections"] += 1
        time.sleep(0.02)
    return tally


def counted_by_gateway(admin_port: int) -> Tally:
    ask = urllib.request.Request(f"http://127.0.0.1:{admin_port}/metrics", None,
                                 {"Authorization": f"Bearer {ADMIN_TOKEN}"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(ask) as answer:
        text = answer.read().decode()
    tally: Tally = Counter()
    counter = r'^headgate_(?:decisions_total{verdict|events_total{kind)="(.+?)".* (\d+)$'
    for name, count in re.findall(counter, text, re.MULTILINE):
        tally[name] += int(count)
    return tally


def soak(effort: Effort) -> None:
    with Lab() as lab, ThreadPoolExecutor() as pool:
        port, admin_port = free_port(), free_port()
        secret = ["--jwt-secret-file", lab.file("secret", "a secret that only this benchmark uses")]
        token = subprocess.check_output([HEADGATECTL, "token", *secret, "--claim", "sub=acme", "--claim",
                                         f"exp={int(time.time()) + 120 * effort.soak_minutes}"], text=True).strip()
        server = lab.start([
            HEADGATECTL, "serve", "--settings", lab.file("settings.json", json.dumps({
                "version": 1, "workers": 2, "listen": [{"address": f"127.0.0.1:{port}", "compressMessages": True}],
                "trustedProxies": ["127.0.0.1"], "accessLog": {"file": "access.log"}, "upstreams": {
                    "default": {"urls": [f"http://127.0.0.1:{start_upstream(lab).port}" for _ in range(2)],
                                "healthCheck": {"path": "/health"}},
                    "echo": f"http://127.0.0.1:{start_echo(lab).port}"}})), *secret,
            "--policy", lab.file("policy.json", policy(0)), "--state-folder", str(lab.folder / "state"),
            "--admin", f"127.0.0.1:{admin_port}", "--admin-token-file", lab.file("token", ADMIN_TOKEN),
        ], port, set(CORES))
        time.sleep(1)
        at_start = server.descriptors()
        end = time.monotonic() + 60 * effort.soak_minutes
        visitors = [pool.submit(keep_visiting, port, token, seed, end) for seed in range(4)]
        reloads = 0
        while time.monotonic() < end and not any(visitor.done() for visitor in visitors):
            time.sleep(1)
            reloads += 1
            lab.file("policy.json", policy(reloads))
            (lab.folder / "access.log").unlink(missing_ok=True)
            server.process.send_signal(signal.SIGHUP)
            if reloads % 60 == 0:
                print(f"minute {reloads // 60}: {server.memory_bytes() / 2**20:.1f} MB, {server.descriptors()} "
                      f"descriptors, {counted_by_gateway(admin_port)['allowed']:,} allowed", flush=True)
        seen: Tally = sum((visitor.result() for visitor in visitors), Counter())
        time.sleep(6)  # Idle connections to the upstream close.
        at_end, counted = server.descriptors(), counted_by_gateway(admin_port)
        with Client(port) as client:
            client.ask(request("/slots"))
    print(f"{seen['connections']:,} connections and {reloads:,} reloads; {at_start} descriptors before and {at_end} "
          f"after; {client.body.decode()} slots still held")
    names = ["allowed", "refused", "refusal", "turned-away", "bad-request"]
    for name in names:
        print(f"{name}: clients saw {seen[name]:,}, and the gateway counted {counted[name]:,}")
    if any(seen[name] != counted[name] for name in names) or at_end > at_start or client.body != b"0":
        raise SystemExit("the soak does not add up")
