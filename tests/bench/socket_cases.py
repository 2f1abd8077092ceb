"""What a relayed WebSocket costs."""

import json
import os
import subprocess
from functools import partial
from typing import Callable

from client import Client
from figures import Effort, print_comparison
from gateways import start_haproxy, start_headgate, start_nginx
from servers import BUILD, HEADGATECTL, MEASURED_CORE, OTHER_CORES, Lab, Server, free_port

SOCKET_LOAD = str(BUILD / "tests/bin/socket_load")
POLICY = {
    "version": 1,
    "policies": {
        "open": {"algorithm": "concurrency", "limit": 100_000, "key": "ip"},
        "messages": {"algorithm": "token-bucket", "limit": 10_000_000, "window": "1s", "key": "connection"},
    },
    "routes": [{"path": "/*", "policies": ["open"], "messages": [{"policies": ["messages"]}]}],
}


def start_echo(lab: Lab) -> Server:
    port = free_port()
    return lab.start([SOCKET_LOAD, "serve", str(port)], port, OTHER_CORES)


def nginx_tunnel(lab: Lab, port: int) -> Server:
    return start_nginx(lab, MEASURED_CORE, "", f"""location / {{
        proxy_pass http://127.0.0.1:{port}; proxy_http_version 1.1;
        proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection upgrade; }}""")


def messages_per_cpu_second(start: Callable[[Lab, int], Server], effort: Effort) -> float:
    with Lab() as lab:
        server = start(lab, start_echo(lab).port)
        before = server.cpu_seconds()
        echoed = subprocess.check_output([SOCKET_LOAD, "talk", str(server.port), "64", str(effort.seconds)],
                                         preexec_fn=lambda: os.sched_setaffinity(0, OTHER_CORES))
        spent = server.cpu_seconds() - before
    return int(echoed) / spent


def messages(effort: Effort) -> None:
    gateways: dict[str, Callable[[Lab, int], Server]] = {
        "headgate": partial(start_headgate, policy=POLICY), "nginx": nginx_tunnel,
        "haproxy": partial(start_haproxy, rules="")}
    print_comparison("WebSocket messages, beside a plain tunnel", effort.interleave(
        {name: partial(messages_per_cpu_second, start, effort) for name, start in gateways.items()}))


def idle_bytes(compresses: bool) -> float:
    count = 8000
    offer = "Sec-WebSocket-Extensions: permessage-deflate\r\n"
    message = b"x" * (300 if compresses else 100)
    with Lab() as lab:
        port = free_port()
        server = lab.start([HEADGATECTL, "serve", "--settings", lab.file("settings.json", json.dumps({
            "version": 1, "workers": 1, "policy": lab.file("policy.json", json.dumps(POLICY)),
            "listen": [{"address": f"127.0.0.1:{port}", "compressMessages": compresses}],
            "upstreams": {"default": f"http://127.0.0.1:{start_echo(lab).port}"}}))], port, MEASURED_CORE)
        before = server.memory_bytes()
        for number in range(count):
            client = lab.enter_context(Client(server.port))
            if client.upgrade(f"/document-{number}", offer) != 101 or message != (
                    client.exchange_compressed(message) if compresses else client.exchange(message)):
                raise SystemExit(f"socket {number} was not relayed")
        if server.descriptors() < 2 * count:
            raise SystemExit("some sockets were closed")
        each = (server.memory_bytes() - before) / count
    return each


def idle_sockets(_: Effort) -> None:
    print(f"8,000 idle relayed sockets: {idle_bytes(False) / 1024:.1f} KB each, "
          f"and {idle_bytes(True) / 1024:.1f} KB with compression")
