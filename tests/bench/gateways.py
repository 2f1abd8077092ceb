"""Headgate and its peers, each set up for the same job: one worker, upstream keep-alive, no access log."""

import json
import resource
import subprocess
from dataclasses import dataclass
from typing import Callable, Sequence

from client import Admin
from servers import HEADGATECTL, MEASURED_CORE, OTHER_CORES, Lab, Server, free_port


@dataclass(frozen=True)
class Job:
    """Limit each client address, with room for all of the load or for none of it."""

    refuses: bool = False
    behind_proxy: bool = False  # The address is the one in X-Forwarded-For.
    serves_tls: bool = False
    upstream_has_tls: bool = False
    serves_http2: bool = False  # Without TLS.
    answer_bytes: int = 0  # For large answers, whose peers get buffers that hold them.


def certificate_of(lab: Lab) -> str:
    """One file with a P-256 certificate and its key."""
    file = lab.folder / "tls.pem"
    if not file.exists():
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc",
                        "-subj", "/CN=localhost", "-out", file, "-keyout", file], check=True, capture_output=True)
    return str(file)


def nginx_tls(lab: Lab) -> str:
    return f"""ssl_certificate {certificate_of(lab)}; ssl_certificate_key {certificate_of(lab)};
        ssl_protocols TLSv1.2 TLSv1.3; ssl_session_cache shared:sessions:10m;"""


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


def start_upstream(lab: Lab, job: Job = Job()) -> Server:
    answer = """return 200 '{"ok":true}';"""
    if job.answer_bytes:
        lab.file("answer", "x" * job.answer_bytes)
        answer = f"root {lab.folder}; sendfile on; tcp_nopush on; open_file_cache max=10; rewrite ^ /answer break;"
    return start_nginx(lab, OTHER_CORES, "large_client_header_buffers 4 64k;" + nginx_tls(lab) * job.upstream_has_tls,
                       "default_type application/json;" + answer, "ssl" * job.upstream_has_tls)


def nginx(lab: Lab, upstream_port: int, job: Job) -> Server:
    rate = "1r/m" if job.refuses or job.behind_proxy else "10000000r/s"
    burst = "" if job.refuses else "burst=10000000 nodelay"
    return start_nginx(lab, MEASURED_CORE, f"""
        limit_req_zone $binary_remote_addr zone=clients:256m rate={rate}; limit_req_status 429;
        {"set_real_ip_from 127.0.0.1; real_ip_header X-Forwarded-For;" if job.behind_proxy else ""}
        {nginx_tls(lab) if job.serves_tls else ""}
        {"proxy_buffer_size 128k; proxy_buffers 4 128k;" if job.answer_bytes else ""}
        upstream api {{ server 127.0.0.1:{upstream_port}; keepalive 256; keepalive_requests 1000000000; }}""", f"""
        location / {{
            limit_req zone=clients {burst};
            proxy_pass {"https" if job.upstream_has_tls else "http"}://api; proxy_ssl_protocols TLSv1.3;
            proxy_http_version 1.1; proxy_set_header Connection "";
            proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }}""", "ssl" * job.serves_tls + "http2" * job.serves_http2)


def start_haproxy(lab: Lab, upstream_port: int, rules: str, job: Job = Job()) -> Server:
    port = free_port()
    descriptors = min(resource.getrlimit(resource.RLIMIT_NOFILE)[1], 60_000)
    return lab.start(["haproxy", "-db", "-f", lab.file(f"haproxy-{port}.cfg", f"""
        global
            nbthread 1
            maxconn {min(12_000, descriptors // 3 - 100)}
            tune.pool-low-fd-ratio 90
            tune.pool-high-fd-ratio 95
            {"tune.pipesize 262144" if job.answer_bytes else ""}
        defaults
            mode http
            http-reuse always
            timeout connect 10s
            timeout client 300s
            timeout server 300s
            {"option splice-response" if job.answer_bytes else ""}
        listen api
            bind 127.0.0.1:{port} {f"ssl crt {certificate_of(lab)}" if job.serves_tls else ""}
            option forwardfor
            {rules}
            server api 127.0.0.1:{upstream_port} {"ssl verify none" if job.upstream_has_tls else ""}\n""")],
                     port, MEASURED_CORE)


def haproxy(lab: Lab, upstream_port: int, job: Job) -> Server:
    return start_haproxy(lab, upstream_port, f"""
        stick-table type ip size 2m expire 1h store http_req_rate(1m)
        http-request track-sc0 {"req.hdr_ip(X-Forwarded-For,-1)" if job.behind_proxy else "src"}
        http-request deny deny_status 429 if {{ sc_http_req_rate(0) gt {1 if job.refuses else 1_000_000_000} }}""", job)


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
    port = free_port()
    certificate = {"certificateFile": certificate_of(lab)} if job.serves_tls else {}
    upstream = {"url": f"http://127.0.0.1:{upstream_port}"}
    if job.upstream_has_tls:
        upstream = {"url": f"https://127.0.0.1:{upstream_port}", "caFile": certificate_of(lab),
                    "serverName": "localhost"}
    return lab.start([HEADGATECTL, "serve", "--settings", lab.file(f"settings-{port}.json", json.dumps({
        "version": 1, "workers": 1, "policy": lab.file(f"policy-{port}.json", json.dumps(policy_for(job))),
        "listen": [{"address": f"127.0.0.1:{port}", **certificate}],
        "trustedProxies": ["127.0.0.1"] * job.behind_proxy, "upstreams": {"default": upstream}}))], port, MEASURED_CORE)


Gateway = Callable[[Lab, int, Job], Server]
PEERS: list[Gateway] = [nginx, haproxy]
