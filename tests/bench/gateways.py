"""Headgate and its peers, each set up for the same job: one worker, upstream keep-alive, no access log."""

import json
import resource
from dataclasses import dataclass
from typing import Callable, Sequence

from client import Admin
from servers import HEADGATECTL, MEASURED_CORE, OTHER_CORES, Lab, Server, free_port


@dataclass(frozen=True)
class Job:
    """Limit each client address, with room for all of the load or for none of it."""

    refuses: bool = False
    behind_proxy: bool = False  # The address is the one in X-Forwarded-For.


def start_nginx(lab: Lab, cores: set[int], http: str, server: str, listening: str = "") -> Server:
    port = free_port()
    temporary = "".join(f"{kind}_temp_path {lab.folder}/{kind};\n"
                        for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    configuration = lab.file(f"nginx-{port}.conf", f"""
        daemon off; worker_processes 1; worker_rlimit_nofile 60000; pid nginx-{port}.pid; error_log stderr crit;
        events {{ worker_connections 30000; }}
        http {{
            access_log off; keepalive_requests 1000000000; keepalive_timeout 300s; {temporary}
            {http}
            server {{ listen 127.0.0.1:{port} {listening} backlog=4096; {server} }}
        }}""")
    return lab.start(["nginx", "-p", str(lab.folder), "-e", "stderr", "-c", configuration], port, cores)


def start_upstream(lab: Lab) -> Server:
    return start_nginx(lab, OTHER_CORES, "large_client_header_buffers 4 64k;",
                       """default_type application/json; return 200 '{"ok":true}';""")


def nginx(lab: Lab, upstream_port: int, job: Job, listening: str = "") -> Server:
    rate = "1r/m" if job.refuses or job.behind_proxy else "10000000r/s"
    burst = "" if job.refuses else "burst=10000000 nodelay"
    return start_nginx(lab, MEASURED_CORE, f"""
        limit_req_zone $binary_remote_addr zone=clients:256m rate={rate}; limit_req_status 429;
        {"set_real_ip_from 127.0.0.1; real_ip_header X-Forwarded-For;" if job.behind_proxy else ""}
        upstream api {{ server 127.0.0.1:{upstream_port}; keepalive 256; keepalive_requests 1000000000; }}""", f"""
        location / {{
            limit_req zone=clients {burst};
            proxy_pass http://api; proxy_http_version 1.1; proxy_set_header Connection "";
            proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }}""", listening)


def start_haproxy(lab: Lab, upstream_port: int, rules: str) -> Server:
    port = free_port()
    descriptors = min(resource.getrlimit(resource.RLIMIT_NOFILE)[1], 60_000)
    return lab.start(["haproxy", "-db", "-f", lab.file(f"haproxy-{port}.cfg", f"""
        global
            nbthread 1
            maxconn {min(12_000, descriptors // 2 - 100)}
            tune.pool-low-fd-ratio 90
            tune.pool-high-fd-ratio 95
        defaults
            mode http
            http-reuse always
            timeout connect 10s
            timeout client 300s
            timeout server 300s
        listen api
            bind 127.0.0.1:{port}
            option forwardfor
            {rules}
            server api 127.0.0.1:{upstream_port}\n""")], port, MEASURED_CORE)


def haproxy(lab: Lab, upstream_port: int, job: Job) -> Server:
    return start_haproxy(lab, upstream_port, f"""
        stick-table type ip size 2m expire 1h store http_req_rate(1m)
        http-request track-sc0 {"req.hdr_ip(X-Forwarded-For,-1)" if job.behind_proxy else "src"}
        http-request deny deny_status 429 if {{ sc_http_req_rate(0) gt {1 if job.refuses else 1_000_000_000} }}""")


def start_headgate(lab: Lab, upstream_port: int, policy: object, *flags: str,
                   program: tuple[str, ...] = (HEADGATECTL, "serve"),
                   cores: set[int] = MEASURED_CORE, workers: int = 1) -> Server:
    port = free_port()
    return lab.start([*program, "--workers", str(workers), "--listen", f"127.0.0.1:{port}",
                      "--upstream", f"http://127.0.0.1:{upstream_port}",
                      "--policy", lab.file(f"policy-{port}.json", json.dumps(policy)), *flags], port, cores)


def admin_flags(lab: Lab, port: int) -> list[str]:
    return ["--admin", f"127.0.0.1:{port}", "--admin-token-file", lab.file("admin-token", Admin.TOKEN)]


def start_redis(lab: Lab, *options: str) -> Server:
    port = free_port()
    return lab.start(["redis-server", "--port", str(port), "--bind", "127.0.0.1", "--save", "", *options], port,
                     OTHER_CORES)


def policy_for(job: Job, key: str = "ip", routes: Sequence[dict[str, object]] = ({"path": "/*"},)) -> dict[str, object]:
    # Behind a proxy the refill is slow, so that every address stays in memory.
    limit: dict[str, object] = ({"limit": 1, "window": "1m"} if job.refuses
                                else {"limit": 1, "window": "1h", "burst": 1000} if job.behind_proxy
                                else {"limit": 10_000_000, "window": "1s"})
    limit.update(algorithm="token-bucket", key=key)
    return {
        "version": 1,
        "policies": {"api": limit},
        "routes": [route | {"policies": ["api"], "requireToken": key != "ip"} for route in routes],
    }


def headgate(lab: Lab, upstream_port: int, job: Job) -> Server:
    flags = ["--trusted-proxy", "127.0.0.1"] if job.behind_proxy else []
    return start_headgate(lab, upstream_port, policy_for(job), *flags)


Gateway = Callable[[Lab, int, Job], Server]
PEERS: list[Gateway] = [nginx, haproxy]
