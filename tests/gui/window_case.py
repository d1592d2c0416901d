"""What the window's tests share."""

import tempfile
import unittest
from pathlib import Path

from window_driver import Window


class WindowCase(unittest.TestCase):
    """Gives each test a home folder of its own."""

    program: Path
    display: str

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="polybasic-window-")
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)

    def window(self, *arguments: str, audio: str = "dummy") -> Window:
        return Window(self.program, self.display, self.home, *arguments, audio=audio)
