"""A TLS client that connects, sends one request and leaves, again and again. It prints how often it did.

It is a program of its own, since Python can choose X25519 only through OpenSSL's configuration.
"""

import socket
import ssl
import sys
import time
from concurrent.futures import ThreadPoolExecutor

OPENSSL_CONFIGURATION = """openssl_conf = start
[start]
ssl_conf = tls
[tls]
system_default = defaults
[defaults]
Groups = X25519
"""


def visit(port: int, client: ssl.SSLContext, session: ssl.SSLSession | None = None) -> ssl.SSLSocket:
    """A new connection that has had one answer."""
    plain = socket.create_connection(("127.0.0.1", port), timeout=10)
    plain.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    connection = client.wrap_socket(plain, server_hostname="localhost", session=session)
    connection.sendall(b"GET /v1/items/42 HTTP/1.1\r\nHost: bench\r\n\r\n")
    if not connection.recv(4096).startswith(b"HTTP/1.1 200") or connection.session_reused != (session is not None):
        raise SystemExit("a request failed, or a session did not resume")
    return connection


def main(port: str, certificate: str, seconds: str, kind: str) -> None:
    client = ssl.create_default_context(cafile=certificate)
    end = time.monotonic() + float(seconds)

    def come_back(_: int) -> int:
        count, session = 0, None
        while time.monotonic() < end:
            with visit(int(port), client, session) as connection:
                session = connection.session if kind == "resumed" else None
            count += 1
        return count

    with ThreadPoolExecutor(8) as clients:
        print(sum(clients.map(come_back, range(8))))


if __name__ == "__main__":
    main(*sys.argv[1:])
