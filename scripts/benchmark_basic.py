"""Times BASIC programs on the native engines: beside Matrix Brandy, in WebAssembly, printing and drawing, and at cliffs."""

import json
import os
import re
import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path

PROGRAMS = Path(__file__).parent.parent / "tests" / "benchmarks" / "programs"
PORTABLE = sorted((PROGRAMS / "portable").glob("*.bas"))
Z80_MACHINES = ["lm80c", "m5", "cpc6128"]
RUNS = 2


def timed(command: list[str]) -> tuple[float, str]:
    """The least CPU seconds of a few runs, and the output."""
    environment = {**os.environ, "SDL_VIDEODRIVER": "dummy", "SDL_AUDIODRIVER": "dummy"}
    times = []
    for _ in range(RUNS):
        with tempfile.TemporaryFile("w+") as output:
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output,
                                     stderr=subprocess.DEVNULL, env=environment)
            _, status, usage = os.wait4(child.pid, 0)
            if status != 0:
                raise SystemExit(f"{' '.join(command)} failed")
            times.append(usage.ru_utime + usage.ru_stime)
            output.seek(0)
            printed = output.read().strip()
    return min(times), printed


def native(build: Path, machine: str, program: Path, *options: str) -> tuple[float, str]:
    return timed([str(build / "polybasic"), "run", "-m", machine, str(program), *options])


def brandy(program: Path, folder: Path) -> tuple[float, str]:
    """Brandy prints into a window of its own, so its copy of the program writes to a file."""
    copy, result = folder / "brandy", folder / "result"
    copy.write_text(re.sub(r"PRINT (.*)", rf'Z=OPENOUT("{result}"):BPUT#Z,STR$(\1):CLOSE#Z', program.read_text()))
    return timed(["brandy", "-quit", str(copy)])[0], result.read_text().strip()


def print_ratios(title: str, ratios: dict[str, float]) -> None:
    each = ", ".join(f"{name} {ratio:.2f}" for name, ratio in ratios.items())
    print(f"{title}: {each}; geometric mean {statistics.geometric_mean(ratios.values()):.2f}")


def print_against_brandy(build: Path, folder: Path) -> None:
    for machine in Z80_MACHINES:
        ratios = {}
        for program in PORTABLE:
            theirs, expected = brandy(program, folder)
            ours, printed = native(build, machine, program)
            if printed != expected:
                raise SystemExit(f"{program.name} prints {printed} on {machine}, and {expected} in Brandy")
            ratios[program.stem] = theirs / ours
        print_ratios(f"{machine} against Brandy", ratios)


def print_web_assembly(build: Path, folder: Path) -> None:
    """Only the time for further rounds counts, since Node takes a while to start and to optimise the module."""
    runner = build / "node" / "run.js"
    if not runner.exists() or not shutil.which("node"):
        print("WebAssembly is not measured: scripts/web builds it")
        return
    longer = folder / "longer.bas"
    for machine in Z80_MACHINES:
        ratios = {}
        for program in PORTABLE:
            longer.write_text(program.read_text().replace("FOR R=1 TO ", "FOR R=1 TO 4*"))
            here = [native(build, machine, file) for file in (program, longer)]
            there = [timed(["node", str(runner), machine, str(file)]) for file in (program, longer)]
            if there[1][1] != here[1][1]:
                raise SystemExit(f"{program.name} on {machine} prints {there[1][1]} in WebAssembly, not {here[1][1]}")
            ratios[program.stem] = (here[1][0] - here[0][0]) / (there[1][0] - there[0][0])
        print_ratios(f"{machine} in WebAssembly against native", ratios)


def print_output_speeds(build: Path, folder: Path) -> None:
    report = folder / "report.json"
    for program in sorted(PROGRAMS.glob("*/*.bas")):
        if program not in PORTABLE:
            seconds = native(build, program.parent.name, program, "--report", str(report))[0]
            speed = json.loads(report.read_text())["machine_seconds"] / seconds
            print(f"{program.parent.name}/{program.stem}: {1000 * seconds:.0f} ms, {speed:.0f} times real time")


def cliffs(machine: str) -> dict[str, tuple[str, str]]:
    """For each hazard a program that meets it, and one that does the same work without."""
    free_byte, program_start, call, little_string_room, remark_count = {
        "lm80c": (-8192, "DEEK(&H54D8)", "SYS", "CLEAR 3000", 400),
        "m5": (0x7600, "PEEKW(&726A)", "CALL", "REM", 15),
        "cpc6128": (0x9000, "&170", "CALL", "MEMORY 4000", 400),
    }[machine]
    names = [first + second for first in "BCEHJKMQWX" for second in "0123456789"]
    variables = "".join(f"{10 + index} {name}=1\n" for index, name in enumerate(names))
    remarks = "".join(f"{1000 + line} REM {'.' * 50}\n" for line in range(remark_count))

    def loop(work: str, before: str = "", after: str = "") -> str:
        """F is a free byte that holds a RET, and P the program's first ##."""
        return (f"{before}200 F={free_byte}:POKE F,201:P={program_start}\n"
                "210 IF PEEK(P)<>35 OR PEEK(P+1)<>35 THEN P=P+1:GOTO 210\n"
                f"220 FOR R=1 TO 600:FOR I=1 TO 999\n230 {work}\n240 S=(S+I)/2:NEXT I:NEXT R:END:REM ##\n{after}")

    def poking(address: str, rest: str = "") -> str:
        return loop(f"POKE {address},65+(I AND 7){rest}", variables, remarks)

    def joining(strings: int) -> str:
        before = f'10 {little_string_room}\n20 DIM A$(99):A$="ABCDEFGHI":FOR I=0 TO {strings - 1}:A$(I)=A$+A$:NEXT I\n'
        return loop("A$(I AND 7)=A$+CHR$(65)", before)

    return {
        "POKE into a remark": (poking("P"), poking("F")),
        "POKE into a string of the running line": (poking("P", ':A$="##"'), poking("F", ':A$="##"')),
        "CALL in a long program": (loop(f"{call} F", variables, remarks), loop(f"{call} F")),
        "100 variables": (loop("T=X9+Z9", variables), loop("T=X9+Z9", "10 X9=1:Z9=0\n")),
        "strings that nearly fill their room": (joining(100), joining(8)),
    }


def print_cliffs(build: Path, folder: Path) -> None:
    program = folder / "cliff.bas"
    for machine in Z80_MACHINES:
        for name, listings in cliffs(machine).items():
            times = []
            for listing in listings:
                program.write_text(listing)
                times.append(native(build, machine, program)[0])
            print(f"{machine}, {name}: {1000 * times[0]:.0f} ms, {times[0] / times[1]:.1f} times as long as without")


def print_all(build: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for measure in (print_against_brandy, print_web_assembly, print_output_speeds, print_cliffs):
            measure(build, Path(folder))
