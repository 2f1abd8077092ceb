"""What deciding costs without a network: alone, and in a replay."""

import os
import subprocess
import time

from figures import Effort, print_comparison, spread
from servers import BUILD, HEADGATECTL, Lab


def engine(effort: Effort) -> None:
    builds = {"this build": BUILD} | ({"the other": effort.other_build} if effort.other_build else {})
    runs = [{name: subprocess.check_output([build / "tests/bin/engine_load"]).split() for name, build in builds.items()}
            for _ in range(effort.rounds)]
    for column, title in enumerate(["The store alone, 100,000 keys", "From route to verdict"]):
        results = {name: [float(run[name][column]) for run in runs] for name in builds}
        if effort.other_build:
            print_comparison(title, results)
        print(f"{title}: {spread([figure / 1e6 for figure in results['this build']], '.1f')} million a second")


def write_log(lab: Lab, lines: int, keys: int) -> str:
    path = lab.folder / f"{lines}.log"
    with path.open("w") as log:
        for number in range(lines):
            key = number * 7919 % keys
            stamp = time.strftime("%d/%b/%Y:%H:%M:%S", time.gmtime(1_700_000_000 + number // 5000))
            log.write(f'10.{key >> 16}.{key >> 8 & 255}.{key & 255} - - [{stamp} +0000] '
                      f'"GET /v1/items/{number}?page=2 HTTP/1.1" 200 512 "-" "Mozilla/5.0 (X11; Linux x86_64)"\n')
    return str(path)


def replay(effort: Effort) -> None:
    with Lab() as lab:
        policy = lab.file("policy.yaml", """{version: 1, routes: [{path: /v1/*, policies: api}],
            policies: {api: {algorithm: sliding-window, limit: 20, window: 1m, key: ip}}}""")
        for lines in (500_000, 2_000_000):
            command = [HEADGATECTL, "replay", "--policy", policy, write_log(lab, lines, 10_000)]
            speeds = []
            for _ in range(effort.rounds):
                process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
                _, status, used = os.wait4(process.pid, 0)
                if status != 0:
                    raise SystemExit("the replay failed")
                speeds.append(lines / (used.ru_utime + used.ru_stime))
            print(f"Replay of {lines:,} lines: {spread(speeds, ',.0f')} a CPU-second, {used.ru_maxrss / 1024:.0f} MB")
