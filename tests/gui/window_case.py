"""What the window's tests share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from window_driver import Window

needs_roms = unittest.skipUnless(os.environ.get("POLYBASIC_ROMS"), "POLYBASIC_ROMS does not name the original firmware")


class WindowCase(unittest.TestCase):
    """Gives each test a home folder of its own."""

    program: Path
    display: str

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="polybasic-window-")
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)

    def polybasic(self, *arguments: str) -> None:
        subprocess.run([self.program, *arguments], cwd=self.home, check=True, timeout=60, stdout=subprocess.DEVNULL)

    def window(self, *arguments: str, audio: str = "dummy") -> Window:
        return Window(self.program, self.display, self.home, *arguments, audio=audio)
