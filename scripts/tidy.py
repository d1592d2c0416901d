"""Runs clang-tidy on every translation unit of a Ninja build, and remembers those that were clean."""

import hashlib
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "polybasic" / "tidy"


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def project_inputs(build: Path) -> dict[Path, list[Path]]:
    """For each source file, the files of this project that it was compiled from."""
    inputs = {}
    for record in output_of("ninja", "-C", str(build), "-t", "deps").split("\n\n"):
        paths = [(build / line.strip()).resolve() for line in record.splitlines() if line.startswith(" ")]
        if paths:
            inputs[paths[0]] = sorted({path for path in paths if path.is_relative_to(ROOT)})
    return inputs


def fingerprint(settings: str, inputs: list[Path]) -> str:
    """The same in every checkout, wherever it lies."""
    text = settings + "".join(path.read_text(errors="replace") for path in inputs)
    return hashlib.sha256(text.replace(str(ROOT), "").encode()).hexdigest()


def complaints(build: Path, source: Path, stamp: Path) -> str:
    if stamp.exists():
        return ""
    command = ["clang-tidy", "--quiet", "-p", str(build), "--extra-arg=-w", str(source)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        return done.stdout or done.stderr
    stamp.touch()
    return ""


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    CACHE.mkdir(parents=True, exist_ok=True)
    inputs = project_inputs(build)
    settings = output_of("clang-tidy", "--version") + (ROOT / ".clang-tidy").read_text()
    units = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if not source.name.startswith("embedded_"):
            units[source] = CACHE / fingerprint(settings + entry["command"], inputs[source])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = [text for text in pool.map(lambda unit: complaints(build, *unit), units.items()) if text]
    print("".join(failures), end="")
    print(f"clang-tidy: {len(units) - len(failures)} of {len(units)} units are clean")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
