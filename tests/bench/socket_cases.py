"""What a relayed WebSocket costs."""

import json

from client import Client
from figures import Effort
from gateways import Gateway, start_haproxy, start_headgate, start_nginx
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


RELAYS: dict[str, Gateway] = {
    "headgate": lambda lab, port, _: start_headgate(lab, port, POLICY),
    "nginx": lambda lab, port, _: nginx_tunnel(lab, port),
    "haproxy": lambda lab, port, _: start_haproxy(lab, port, ""),
}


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
