"""What reading usage costs a stream, and what a ban takes."""

import json
import os
import socket
import time
import zlib
from contextlib import ExitStack
from functools import partial

from client import Client, request
from figures import Effort, print_comparison
from gateways import start_headgate, start_upstream
from servers import OTHER_CORES, Lab, Server

STREAMS = 1000
EVENT = b"data: " + json.dumps({
    "id": "chatcmpl-" + "x" * 29, "object": "chat.completion.chunk", "created": 1798183800, "model": "model-2026-08-06",
    "service_tier": "default", "system_fingerprint": "fp_0123456789",
    "choices": [{"index": 0, "delta": {"content": " word"}, "logprobs": None, "finish_reason": None}], "usage": None,
}, separators=(",", ":")).encode() + b"\n\n"


def chunk(data: bytes) -> bytes:
    return b"%x\r\n%s\r\n" % (len(data), data)


class Streams(ExitStack):
    """Both ends of many answers that are under way through one gateway."""

    def __init__(self, server: Server, upstream: socket.socket, coding: str = "identity") -> None:
        super().__init__()
        self.ends: list[tuple[socket.socket, socket.socket]] = []
        for _ in range(STREAMS):
            client = self.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=60))
            client.sendall(request(body=b'{"max_tokens":1000}'))
            model = self.enter_context(upstream.accept()[0])
            model.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while not model.recv(4096).endswith(b"}"):
                pass
            model.sendall(b"HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n"
                          b"Content-Encoding: %s\r\n\r\n" % coding.encode())
            client.recv(4096)
            self.ends.append((model, client))

    def pass_on(self, data: bytes) -> None:
        message = chunk(data)
        for model, _ in self.ends:
            model.sendall(message)
        for _, client in self.ends:
            if client.recv(len(message), socket.MSG_WAITALL) != message:
                raise SystemExit("a stream was changed")


def usage_streams(effort: Effort) -> None:
    reading = {"answerFields": ["usage.prompt_tokens", "usage.completion_tokens"], "reserveField": "max_tokens"}

    def start(lab: Lab, cost: object, coding: str = "identity") -> tuple[Server, Streams, float]:
        upstream = lab.enter_context(socket.create_server(("127.0.0.1", 0)))
        server = start_headgate(lab, upstream.getsockname()[1], {
            "version": 1, "routes": [{"path": "/*", "policies": ["api"]}],
            "policies": {"api": {"algorithm": "token-bucket", "limit": 10**9, "window": "1m", "cost": cost}}})
        before = server.memory_bytes()
        streams = lab.enter_context(Streams(server, upstream, coding))
        packer = zlib.compressobj()
        long = EVENT * 120
        streams.pass_on(EVENT if coding == "identity" else packer.compress(long) + packer.flush(zlib.Z_SYNC_FLUSH))
        return server, streams, (server.memory_bytes() - before) / STREAMS

    def measure(server: Server, streams: Streams, events: int) -> float:
        before, end, rounds = server.cpu_seconds(), time.monotonic() + effort.seconds, 0
        while time.monotonic() < end:
            streams.pass_on(EVENT * events)
            rounds += 1
        return rounds * STREAMS * events / (server.cpu_seconds() - before)

    with Lab() as lab:
        lab.callback(os.sched_setaffinity, 0, os.sched_getaffinity(0))
        os.sched_setaffinity(0, OTHER_CORES)
        read, plain = start(lab, reading), start(lab, 1)
        print(f"Memory for each of {STREAMS:,} streams: {plain[2]:,.0f} bytes plain, {read[2]:,.0f} with usage read,",
              f"{start(lab, reading, 'deflate')[2]:,.0f} if it is compressed too", flush=True)
        weighed = start(lab, {"answerFields": [{"paths": "usage.total_tokens", "weights": {"model-*": 2}}]})
        for title, (server, streams, _) in (("usage read", read), ("weighed by model", weighed)):
            for events in (1, 16):
                print_comparison(f"Events of {len(EVENT)} bytes, {events} at a time", effort.interleave({
                    title: partial(measure, server, streams, events),
                    "plain": partial(measure, plain[0], plain[1], events)}))


def bans(_: Effort) -> None:
    """Under a limit of 0, a key has a ban and no counter."""
    count, batch = 1_000_000, 200
    kinds: list[tuple[str, int, dict[str, object]]] = [
        ("token bucket", 204, {"algorithm": "token-bucket", "limit": 1}),
        ("sliding window", 204, {"limit": 1}),
        ("ban", 429, {"limit": 0, "ban": {"for": "1h"}})]
    for title, key in (("addresses", "ip"), ("digests of secrets", "header:X-Forwarded-For")):
        sizes = {}
        for name, status, fields in kinds:
            policy: dict[str, object] = {"algorithm": "sliding-window", "window": "1h", "key": key}
            with Lab() as lab:
                server = start_headgate(lab, start_upstream(lab).port, {
                    "version": 1, "responses": {"fine": {"status": 204}},
                    "policies": {"api": policy | fields},
                    "routes": [{"path": "/*", "policies": ["api"], "respond": "fine"}],
                }, "--trusted-proxy", "127.0.0.1", "--state-folder", "state")
                before = server.memory_bytes()
                with Client(server.port) as client:
                    for first in range(0, count, batch):
                        client.socket.sendall(b"".join(
                            request(headers=f"X-Forwarded-For: 10.{n >> 16}.{n >> 8 & 255}.{n & 255}\r\n")
                            for n in range(first, first + batch)))
                        if any(client.ask(b"") != status for _ in range(batch)):
                            raise SystemExit(f"a key did not get a {status}")
                time.sleep(2)
                sizes[name] = (server.memory_bytes() - before) / count
        print(f"Bytes for each of a million {title}:", ", ".join(f"{name} {n:.0f}" for name, n in sizes.items()),
              flush=True)
