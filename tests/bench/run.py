#!/usr/bin/python3
"""Runs Headgate's benchmarks on loopback. docs/performance.md has the method and the figures."""

import argparse
import resource
from pathlib import Path

import action_cases
import answer_cases
import console_cases
import engine_cases
import flood_cases
import http_cases
import memory_cases
import peer_cases
import queue_cases
import quota_cases
import recording_cases
import redis_cases
import scaling_cases
import soak_case
import socket_cases
from figures import Effort

CASES = {case.__name__: case for case in [
    peer_cases.peers, peer_cases.http2_connections, peer_cases.idle_tls,
    http_cases.addresses, http_cases.idle, http_cases.crowd,
    http_cases.latency, http_cases.tokens, http_cases.routes, http_cases.bodies,
    http_cases.access_log, engine_cases.engine, engine_cases.replay,
    socket_cases.idle_sockets, console_cases.console, console_cases.console_cost,
    console_cases.drag, recording_cases.recording, redis_cases.redis,
    redis_cases.redis_flood, redis_cases.leases, action_cases.actions,
    memory_cases.buffers, memory_cases.quiet_keys,
    quota_cases.calendar_counters, quota_cases.api_keys, answer_cases.usage_streams, answer_cases.bans,
    flood_cases.keys, flood_cases.descriptors, queue_cases.fair_queue, scaling_cases.scaling, soak_case.soak,
]}
ROWS = {name: row.measure for name, row in peer_cases.ROWS.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=(
        f"any of {', '.join(CASES)}; the default is all. The rows of peers also run alone: {', '.join(ROWS)}"))
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--seconds", type=int, default=2, help="of load for each figure")
    parser.add_argument("--minutes", type=int, default=30, help="of the soak")
    parser.add_argument("--beside", type=Path, metavar="BUILD", help="another build, for the case engine")
    options = parser.parse_args()
    for name in options.cases:
        if name not in CASES | ROWS:
            parser.error(f"there is no case {name}")
    most_descriptors = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_descriptors, most_descriptors))
    for name in options.cases or CASES:
        (CASES | ROWS)[name](Effort(options.rounds, options.seconds, options.minutes, options.beside))


if __name__ == "__main__":
    main()
