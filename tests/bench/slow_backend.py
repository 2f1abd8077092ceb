"""An upstream of known capacity: SLOTS requests at a time, each for SERVICE seconds. The others wait their turn.

Like most servers, it works on for a client that has left. Usage: slow_backend.py PORT
"""

import asyncio
import sys
from collections import deque

SLOTS = 10
SERVICE = 0.05
CAPACITY = SLOTS / SERVICE


class Backend:
    def __init__(self) -> None:
        self.working = 0
        self.most = 0
        self.waiting: deque[asyncio.WriteTransport] = deque()

    def take(self, client: asyncio.WriteTransport) -> None:
        self.waiting.append(client)
        self.most = max(self.most, self.working + len(self.waiting))
        self.begin_work()

    def begin_work(self) -> None:
        while self.waiting and self.working < SLOTS:
            self.working += 1
            asyncio.get_running_loop().call_later(SERVICE, self.answer, self.waiting.popleft())

    def answer(self, client: asyncio.WriteTransport) -> None:
        self.working -= 1
        if not client.is_closing():
            client.write(b"HTTP/1.1 200 OK\r\nX-Most: %d\r\nContent-Length: 0\r\n\r\n" % self.most)
        self.begin_work()


class Connection(asyncio.Protocol):
    def __init__(self, backend: Backend) -> None:
        self.backend = backend
        self.transport: asyncio.WriteTransport

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        assert isinstance(transport, asyncio.WriteTransport)
        self.transport = transport

    def data_received(self, data: bytes) -> None:
        if data.endswith(b"\r\n\r\n"):
            self.backend.take(self.transport)


async def serve(port: int) -> None:
    backend = Backend()
    server = await asyncio.get_running_loop().create_server(lambda: Connection(backend), "127.0.0.1", port, backlog=999)
    await server.serve_forever()


if __name__ == "__main__":
    asyncio.run(serve(int(sys.argv[1])))
