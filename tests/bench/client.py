"""A client on loopback for loads that wrk cannot make, or whose every answer must be seen."""

import json
import re
import socket
import struct
import zlib
from contextlib import AbstractContextManager


def request(target: str = "/", headers: str = "", body: bytes = b"") -> bytes:
    """Each line of `headers` ends in CRLF."""
    method, length = ("POST", f"Content-Length: {len(body)}\r\n") if body else ("GET", "")
    return f"{method} {target} HTTP/1.1\r\nHost: bench\r\n{headers}{length}\r\n".encode() + body


def frame(payload: bytes, first_byte: int = 0x81) -> bytes:
    """Its mask is all zeros."""
    size = len(payload)
    length = (bytes([0x80 | size]) if size < 126 else struct.pack("!BH", 0xFE, size) if size < 1 << 16
              else struct.pack("!BQ", 0xFF, size))
    return bytes([first_byte]) + length + bytes(4) + payload


class Client(AbstractContextManager["Client"]):
    def __init__(self, port: int) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.reader = self.socket.makefile("rb")
        self.body = b""

    def __exit__(self, *_: object) -> None:
        self.reader.close()
        self.socket.close()

    def end_with_reset(self) -> None:
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))

    def ask(self, message: bytes) -> int:
        """Gives the status of the answer, and leaves its body in `body`."""
        self.socket.sendall(message)
        head = b"".join(iter(self.line, b"\r\n"))
        length = re.search(rb"\ncontent-length: (\d+)", head.lower())
        self.body = self.reader.read(int(length[1])) if length else b""
        return int(head.split()[1])

    def line(self) -> bytes:
        if line := self.reader.readline():
            return line
        raise ConnectionError("the gateway closed a connection")

    def upgrade(self, target: str, headers: str = "") -> int:
        return self.ask(request(target, f"{headers}Connection: Upgrade\r\nUpgrade: websocket\r\n"
                                "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"))

    def exchange_compressed(self, payload: bytes) -> bytes:
        """For a message that shrinks to fewer than 126 bytes, and so does its answer."""
        deflater = zlib.compressobj(wbits=-15)
        self.socket.sendall(frame((deflater.compress(payload) + deflater.flush(zlib.Z_SYNC_FLUSH))[:-4], 0xC1))
        return zlib.decompressobj(-15).decompress(self.reader.read(self.reader.read(2)[1]) + b"\0\0\xff\xff")

    def exchange(self, payload: bytes, piece: int = 0) -> bytes:
        """Sends a message, in fragments if `piece` is their size, and gives the next one that comes."""
        starts = range(0, len(payload), piece or len(payload))
        self.socket.sendall(b"".join(
            frame(payload[at:at + starts.step], (0x01 if at == 0 else 0) | (0x80 if at == starts[-1] else 0))
            for at in starts))
        size = self.reader.read(2)[1]
        if size >= 126:
            size = int.from_bytes(self.reader.read(2 if size == 126 else 8), "big")
        return self.reader.read(size)


class Admin(Client):
    TOKEN = "a token that only this benchmark uses"

    def __enter__(self) -> "Admin":
        return self

    def post(self, target: str, body: object) -> int:
        text = body if isinstance(body, bytes) else json.dumps(body).encode()
        return self.ask(request(target, f"Authorization: Bearer {self.TOKEN}\r\n", text))
