"""The programs that a benchmark starts on loopback, and what the kernel says that they used."""

import os
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

BUILD = Path(os.environ.get("HEADGATE_BUILD", Path(__file__).resolve().parents[2] / "build/release"))
HEADGATECTL = str(BUILD / "bin/headgatectl")
CORES = sorted(os.sched_getaffinity(0))
# The program that is measured has a core to itself. Load and upstreams share the others.
MEASURED_CORE = {CORES[0]}
OTHER_CORES = set(CORES[1:]) or MEASURED_CORE


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


class Server:
    def __init__(self, process: "subprocess.Popen[bytes]", port: int) -> None:
        self.process = process
        self.port = port

    def processes(self) -> list[Path]:
        """Its own and its children, such as nginx's worker."""
        own = self.process.pid
        children = Path(f"/proc/{own}/task/{own}/children").read_text().split()
        return [Path(f"/proc/{pid}") for pid in [own, *children]]

    def threads(self) -> list[Path]:
        return [thread for process in self.processes() for thread in (process / "task").iterdir()]

    def cpu_seconds(self, thread_name: str = "") -> float:
        """User and system time, of the threads whose name starts so."""
        chosen = [thread for thread in self.threads() if (thread / "comm").read_text().startswith(thread_name)]
        return sum(int((thread / "schedstat").read_text().split()[0]) for thread in chosen) / 1e9

    def memory_bytes(self, field: str = "VmRSS") -> int:
        lines = [line for process in self.processes() for line in (process / "status").read_text().splitlines()]
        return sum(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024

    def descriptors(self) -> int:
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))

    def stop(self) -> None:
        if self.process.returncode is None:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


class Lab(ExitStack):
    """A scratch folder and the servers of one measurement. Leaving it stops them."""

    def __init__(self) -> None:
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="headgate-bench-")))
        self.folder.chmod(0o755)

    def file(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return str(self.folder / name)

    def start(self, command: list[str], port: int, cores: set[int]) -> Server:
        log = self.folder / f"{port}.log"
        with log.open("wb") as output:
            process = subprocess.Popen(command, stdout=output, stderr=output, cwd=self.folder, start_new_session=True,
                                       env={**os.environ, "PATH": os.environ["PATH"] + ":/usr/sbin"},
                                       preexec_fn=lambda: os.sched_setaffinity(0, cores))
        for _ in range(500):
            if process.poll() is not None:
                break
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    server = Server(process, port)
                    self.callback(server.stop)
                    return server
            time.sleep(0.02)
        process.kill()
        raise SystemExit(f"{command[0]} did not start:\n{log.read_text()}")
