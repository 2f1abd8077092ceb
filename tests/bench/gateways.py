"""Headgate and its peers, each set up for the same job: one worker, upstream keep-alive, no access log."""

import json
from dataclasses import dataclass
from typing import Callable

from servers import BUILD, MEASURED_CORE, OTHER_CORES, Lab, Server, free_port


@dataclass(frozen=True)
class Job:
    """Limit each client address, with room for all of the load or for none of it."""

    refuses: bool = False


def start_nginx(lab: Lab, cores: set[int], http: str, server: str) -> Server:
    port = free_port()
    temporary = "".join(f"{kind}_temp_path {lab.folder}/{kind};\n"
                        for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    configuration = lab.file(f"nginx-{port}.conf", f"""
        daemon off; worker_processes 1; worker_rlimit_nofile 60000; pid nginx-{port}.pid; error_log stderr crit;
        events {{ worker_connections 30000; }}
        http {{
            access_log off; keepalive_requests 1000000000; keepalive_timeout 300s; {temporary}
            {http}
            server {{ listen 127.0.0.1:{port} backlog=4096; {server} }}
        }}""")
    return lab.start(["nginx", "-p", str(lab.folder), "-e", "stderr", "-c", configuration], port, cores)


def start_upstream(lab: Lab) -> Server:
    return start_nginx(lab, OTHER_CORES, "", """default_type application/json; return 200 '{"ok":true}';""")


def nginx(lab: Lab, upstream_port: int, job: Job) -> Server:
    rate, burst = ("1r/m", "") if job.refuses else ("10000000r/s", "burst=10000000 nodelay")
    return start_nginx(lab, MEASURED_CORE, f"""
        limit_req_zone $binary_remote_addr zone=clients:10m rate={rate}; limit_req_status 429;
        upstream api {{ server 127.0.0.1:{upstream_port}; keepalive 256; keepalive_requests 1000000000; }}""", f"""
        location / {{
            limit_req zone=clients {burst};
            proxy_pass http://api; proxy_http_version 1.1; proxy_set_header Connection "";
            proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }}""")


def start_headgate(lab: Lab, upstream_port: int, policy: object, *flags: str,
                   program: tuple[str, ...] = (str(BUILD / "bin/headgatectl"), "serve"),
                   cores: set[int] = MEASURED_CORE) -> Server:
    port = free_port()
    return lab.start([*program, "--workers", "1", "--listen", f"127.0.0.1:{port}",
                      "--upstream", f"http://127.0.0.1:{upstream_port}",
                      "--policy", lab.file(f"policy-{port}.json", json.dumps(policy)), *flags], port, cores)


def headgate(lab: Lab, upstream_port: int, job: Job) -> Server:
    limit = {"limit": 1, "window": "1m"} if job.refuses else {"limit": 10_000_000, "window": "1s"}
    return start_headgate(lab, upstream_port, {
        "version": 1,
        "policies": {"api": {"algorithm": "token-bucket", "key": "ip", **limit}},
        "routes": [{"path": "/*", "policies": ["api"]}],
    })


Gateway = Callable[[Lab, int, Job], Server]
PEERS: list[Gateway] = [nginx]
