"""Drives the real window on a display of its own, as a person would: by keys and clicks.

What the window shows, and where its controls are, is read from the report that it keeps for tests. The window
runs at its own pace, so a test waits for each thing that it asserts, with one of the `until` methods.
"""

import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

PATIENCE_SECONDS = 40


class Report:
    """One state of the window: lines of a key and a value."""

    def __init__(self, text: str) -> None:
        self.entries = [line.partition("\t")[::2] for line in text.split("\n")]

    def all(self, key: str) -> list[str]:
        return [value for name, value in self.entries if name == key]

    def __getitem__(self, key: str) -> str:
        return next(iter(self.all(key)), "")

    def rows(self) -> list[str]:
        return [row.strip() for row in self.all("screen")]

    def items(self) -> dict[str, tuple[int, int]]:
        fields = (item.split(" ", 2) for item in self.all("item"))
        return {name.strip(): (int(x), int(y)) for x, y, name in fields}

    def __str__(self) -> str:
        return "\n".join(f"{name}: {value}" for name, value in self.entries if value)


@contextmanager
def virtual_display(size: str = "1280x720") -> Iterator[str]:
    """Starts Xvfb on a free display, and gives that display's name."""
    # -r: keys do not repeat, however long a busy host takes to let one go.
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp", "-noreset", "-r"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout is not None
            number = server.stdout.readline().strip()
            assert number, "Xvfb did not start"
            yield f":{number}"
        finally:
            server.terminate()


class Window:
    """A running polybasic whose settings and disks are in `home`."""

    def __init__(self, program: Path, display: str, home: Path, *arguments: str, audio: str = "dummy") -> None:
        self.report_path = home / f"report-{time.monotonic_ns()}"
        self.environment = os.environ | {
            "DISPLAY": display,
            "SDL_VIDEODRIVER": "x11",
            "SDL_AUDIODRIVER": audio,
            "LP_NUM_THREADS": "0",
            "XDG_CONFIG_HOME": str(home / "config"),
            "XDG_DATA_HOME": str(home / "data"),
            "POLYBASIC_WINDOW_REPORT": str(self.report_path),
        }
        self.process = subprocess.Popen([program, *arguments], env=self.environment, cwd=home)

    def __enter__(self) -> "Window":
        try:
            self.until("the first frame", lambda report: bool(report.items()))
            self.focus()
        except BaseException:
            self.process.kill()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()

    def _report(self) -> Report:
        return Report(self.report_path.read_text(errors="replace") if self.report_path.exists() else "")

    def until(self, what: str, condition: Callable[[Report], bool]) -> Report:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition(report := self._report()):
            if self.process.poll() is not None:
                raise AssertionError(f"the window ended with status {self.process.returncode} before {what}")
            if time.monotonic() > deadline:
                raise AssertionError(f"waited in vain for {what}; the window shows:\n{report}")
            time.sleep(0.02)
        return report

    def until_is(self, key: str, value: str) -> Report:
        return self.until(f"{key} to be {value!r}", lambda report: report[key] == value)

    def until_has(self, key: str, value: str) -> Report:
        return self.until(f"{value!r} among {key}", lambda report: value in report.all(key))

    def until_file_has(self, path: Path, text: str) -> None:
        self.until(f"{text!r} in {path.name}", lambda _: path.exists() and text in path.read_text())

    def until_ended(self) -> int:
        return self.process.wait(PATIENCE_SECONDS)

    def until_row(self, text: str) -> Report:
        return self.until(f"the row {text!r}", lambda report: text in report.rows())

    def until_item(self, name: str) -> tuple[int, int]:
        return self.until(f"the item {name!r}", lambda report: name in report.items()).items()[name]

    def until_prompt(self) -> Report:
        return self.until("the prompt", lambda report: set(report.all("prompt")) == {"true"})

    def settle(self) -> Report:
        """Waits until the events sent so far have had their effect: the report is only written then."""
        serial = int(self._report()["serial"])
        return self.until("the window to settle", lambda report: int(report["serial"]) >= serial + 2)

    def xdotool(self, *arguments: str) -> str:
        command = ["xdotool", *arguments]
        return subprocess.check_output(command, env=self.environment, text=True, timeout=PATIENCE_SECONDS)

    def focus(self) -> None:
        """There is no window manager to place the window, or to give it the keys."""
        found = self.xdotool("search", "--sync", "--all", "--pid", str(self.process.pid), "--name", "polybasic")
        window = found.split()[-1]
        self.xdotool("windowmove", window, "0", "0", "windowraise", window, "windowfocus", "--sync", window)
        self.settle()

    def unfocus(self) -> None:
        root = self.xdotool("search", "--maxdepth", "0", "--name", "").split()[0]
        self.xdotool("windowfocus", root, "mousemove", "1279", "719")

    def keys(self, *names: str) -> None:
        self.xdotool("key", *names)
        self.settle()

    def type(self, text: str) -> None:
        for number, line in enumerate(text.split("\n")):
            if number > 0:
                self.xdotool("key", "Return")
            if line:
                self.xdotool("type", "--", line)
        self.settle()

    def point(self, name: str) -> None:
        self.until_item(name)
        self.settle()
        self.xdotool("mousemove", *map(str, self.until_item(name)))

    def open(self, name: str) -> None:
        self.keys("ctrl+shift+o")
        self.until_item("Choose")
        self.type(name + "\n")

    def until_says(self, key: str, words: str) -> Report:
        return self.until(f"{words!r} in {key}", lambda report: words in report[key])

    def click(self, name: str, button: int = 1) -> None:
        self.point(name)
        self.xdotool("click", str(button))
        self.settle()
