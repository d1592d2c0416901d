"""Turns the results of polybasic_benchmarks into ratios, and measures start-up. All times are CPU time."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import benchmark_basic

Results = dict[str, dict[str, float]]


def run_benchmarks(build: Path) -> Results:
    command = [str(build / "polybasic_benchmarks"), "--benchmark_format=json", "--benchmark_min_time=0.4"]
    report = json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout)
    return {entry["name"]: entry for entry in report["benchmarks"] if not entry.get("error_occurred")}


def print_speeds(results: Results) -> None:
    ours, theirs = results["z80Ours"]["hertz"], results["z80Libz80ex"]["hertz"]
    print(f"Z80: {ours / 1e6:.0f} MHz, {ours / theirs:.2f} times libz80ex ({theirs / 1e6:.0f} MHz)")
    for name, entry in sorted(results.items()):
        if "realTime" in entry:
            print(f"{name}: {entry['realTime']:.0f} times real time ({100 / entry['realTime']:.2f}% of a core)")


def print_growth(results: Results) -> None:
    sized = [name for name in results if name.count("/") == 2]
    for small, large in zip(sized[::2], sized[1::2]):
        growth = results[large]["cpu_time"] / results[small]["cpu_time"]
        print(f"{large} lines: {results[large]['cpu_time'] / 1e6:.2f} ms, {growth:.1f} times a tenth of that")


def print_answer_times(results: Results) -> None:
    for name, entry in results.items():
        if name.startswith("lsp/"):
            print(f"{name}: {entry['cpu_time'] / 1e6:.1f} ms after a key")


def start_up(build: Path, machine: str, program: str) -> tuple[float, float]:
    """Milliseconds, and a bound on the peak of memory in megabytes: a child starts out with Python's own."""
    command = [str(build / "polybasic"), "run", "-m", machine, program]
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    usage = os.wait4(os.posix_spawn(command[0], command, os.environ, file_actions=silence), 0)[2]
    return 1000 * (usage.ru_utime + usage.ru_stime), usage.ru_maxrss / 1024


def print_start_up(build: Path) -> None:
    with tempfile.NamedTemporaryFile("w") as program:
        print("10 PRINT 1", file=program, flush=True)
        for machine in ["lm80c", "m5", "cpc6128", "tinybasrv"]:
            times, peaks = zip(*(start_up(build, machine, program.name) for _ in range(21)))
            print(f"start-up of {machine}: {statistics.median(times):.1f} ms, at most {max(peaks):.0f} MB")


def main() -> None:
    build = Path(sys.argv[1])
    benchmark_basic.print_all(build)
    print_start_up(build)
    results = run_benchmarks(build)
    print_speeds(results)
    print_growth(results)
    print_answer_times(results)


if __name__ == "__main__":
    main()
