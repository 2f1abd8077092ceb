"""What a relayed WebSocket costs."""

import socket

from figures import Effort
from gateways import start_headgate
from servers import BUILD, OTHER_CORES, Lab, Server, free_port

SOCKET_LOAD = str(BUILD / "tests/bin/socket_load")
HANDSHAKE = (b"GET /document-%d HTTP/1.1\r\nHost: bench\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
             b"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n")
MESSAGE = b"\x81\xe4\0\0\0\0" + b"x" * 100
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


def idle_sockets(_: Effort) -> None:
    count = 8000
    with Lab() as lab:
        server = start_headgate(lab, start_echo(lab).port, POLICY)
        before = server.memory_bytes()
        for number in range(count):
            connection = lab.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=10))
            connection.sendall(HANDSHAKE % number + MESSAGE)
            received = b""
            while not received.endswith(MESSAGE[-100:]):
                received += connection.recv(4096) or exit(f"socket {number} was closed: {received!r}")
        if server.descriptors() < 2 * count:
            raise SystemExit("some sockets were closed")
        each = (server.memory_bytes() - before) / count
    print(f"{count:,} idle relayed sockets: {each / 1024:.1f} KB each")
