#!/usr/bin/python3
"""A small API to try the tutorial and the guides on. It listens on 127.0.0.1:3000, or on the port that is given."""

import base64
import hashlib
import json
import sys
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

PAGE = b"""<!doctype html><title>Practice API</title>
<button id="send">Send 10 messages on a WebSocket</button><pre id="log"></pre>
<script>
const say = (text) => document.getElementById('log').append(text + '\\n');
document.getElementById('send').onclick = () => {
    const socket = new WebSocket(`ws://${location.host}/ws`);
    socket.onopen = () => { for (let number = 1; number <= 10; ++number) socket.send(`message ${number}`); };
    socket.onmessage = (event) => say(`echo: ${event.data}`);
    socket.onclose = (event) => say(`closed with ${event.code}: ${event.reason}`);
};
</script>
"""


class PracticeApi(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        if "Sec-WebSocket-Key" in self.headers:
            return self.echo_messages()
        if self.path == "/":
            return self.send(200, PAGE, "text/html")
        if self.path.startswith("/slow"):
            time.sleep(2)
        self.send_json({"path": self.path, "tenant": self.headers["X-Tenant"]})

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers["Content-Length"] or 0))
        if self.path == "/login":
            is_right = b"password=right" in body.split(b"&")
            self.send_json({"signedIn": is_right}, 200 if is_right else 401)
        elif self.path == "/rpc":
            self.send_json({"jsonrpc": "2.0", "id": json.loads(body)["id"], "result": "0x1"})
        else:
            self.send_json({"usage": {"prompt_tokens": 100, "completion_tokens": 200}})

    def send_json(self, value: object, status: int = 200) -> None:
        self.send(status, json.dumps(value).encode() + b"\n", "application/json")

    def send(self, status: int, body: bytes, kind: str) -> None:
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def echo_messages(self) -> None:
        """As much of RFC 6455 as messages of up to 125 bytes need. A longer one ends the connection."""
        proof = hashlib.sha1(f"{self.headers['Sec-WebSocket-Key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11".encode())
        self.send_response(101)
        self.send_header("Connection", "Upgrade")
        self.send_header("Upgrade", "websocket")
        self.send_header("Sec-WebSocket-Accept", base64.b64encode(proof.digest()).decode())
        self.end_headers()
        self.close_connection = True
        ping, pong, close = 0x89, 0x8A, 0x88
        while len(head := self.rfile.read(6)) == 6 and (size := head[1] & 0x7F) <= 125:
            payload = bytes(byte ^ head[2 + index % 4] for index, byte in enumerate(self.rfile.read(size)))
            self.wfile.write(bytes([pong if head[0] == ping else head[0], size]) + payload)
            if head[0] == close:
                break

    def log_message(self, format: str, *args: object) -> None:
        pass


if __name__ == "__main__":
    with ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1]) if sys.argv[1:] else 3000), PracticeApi) as server:
        print(f"The practice API is at http://127.0.0.1:{server.server_port}", flush=True)
        server.serve_forever()
