"""The real window, driven under Xvfb. Usage: window_test.py PATH-OF-POLYBASIC [TEST...]"""

import os
import shutil
import subprocess
import sys
import time
import unittest
import wave
from pathlib import Path

from editing_test import EditingTest  # noqa: F401
from hardware_test import HardwareTest  # noqa: F401
from media_test import MediaTest  # noqa: F401
from settings_test import SettingsTest  # noqa: F401 (unittest.main runs it)
from window_case import WindowCase
from window_driver import Window, virtual_display

SKIPPED = 77
SUMMING = "10 LET S=0\n20 FOR I=1 TO 3\n30 S=S+I\n40 NEXT I\n50 PRINT S\n"
DEBUGGER_TABS = ["Problems", "Breakpoints", "Profile", "Keywords", "Keys", "Media", "Watches", "Stack"]


class WindowTest(WindowCase):
    def assert_ends(self, window: Window) -> None:
        self.assertEqual(window.until_ended(), 0)

    def test_debugs_a_typed_program_and_visits_every_machine(self) -> None:
        with self.window() as window:
            machine = window.until_is("machine", "lm80c:native")["machine"]
            window.until_prompt()
            window.type(SUMMING)
            window.until_has("editor", "50 PRINT S")
            window.until_prompt()

            window.click("BASIC")
            window.click("editor")
            window.keys("ctrl+Home", "Down", "Down", "Down", "Down", "F9", "F5")
            window.until_is("paused", "Breakpoint at line 50")
            window.keys("F7")
            window.until_is("paused", "Stepped back to line 40")
            window.keys("F10")
            window.until_is("paused", "Breakpoint at line 50")
            window.click("variable S")
            window.type("4321\n")
            for tab in DEBUGGER_TABS:
                window.click(f"{tab} tab")

            window.click("Hardware")
            window.click("vram picture")
            window.until_item("cursor vram 1990")
            window.click("Address")
            window.type("1AE0\n")
            window.until_item("cursor vram 1AE0")
            window.type("4849")
            window.until_row("HI")
            window.click("screen")

            visited = set()
            while True:
                before = machine
                window.keys("ctrl+Next")
                machine = window.until("another machine", lambda report: report["machine"] != before)["machine"]
                if machine == "lm80c:native":
                    break
                visited.add(machine.partition(":")[0])
                window.until_prompt()
                window.until_item("vram picture")
                window.type("PRINT 6*7\n")
                window.until_row("42")
            self.assertLessEqual({"lm80c-32k", "m5", "cpc464", "cpc664", "cpc6128", "tinybasrv"}, visited)

            window.until_is("paused", "Breakpoint at line 50")
            window.keys("F5")
            window.until_row("4321")
            window.keys("ctrl+shift+q")
            window.until_is("dialog", "Unsaved program")
            window.point("Discard")
            window.xdotool("click", "1")
            self.assert_ends(window)

    def test_compares_machines(self) -> None:
        with self.window() as window:
            window.click("Compare")
            window.until_is("layout", "Compare")
            for machine in ("cpc6128", "lm80c", "m5", "tinybasrv"):
                window.until_has("machine", f"{machine}:native")
            count = len(window.until_prompt().all("machine"))
            window.type("10 LET A=6\n20 LET B=A/4\n30 PRINT B\n40 END\n50 GOTO 99")
            window.until_has("editor", "50 GOTO 99")
            for _ in range(2):
                window.keys("F10")
                window.until("all to pause", lambda report: all(report.all("paused")))
            window.keys("F5")
            window.until("both results", lambda report: report.rows().count("1.5") >= 3 and "1" in report.rows())
            window.until_item("verdict value")
            window.until_item("divergence 20 B")
            window.click("Problems tab")
            window.until("a finding", lambda report: any(name.startswith("problem ") for name in report.items()))

            window.until_prompt()
            window.click("tile m5")
            window.type("PRINT 6*7\n")
            window.until("every answer", lambda report: report.rows().count("42") == count)

    def test_keeps_the_disk_and_settings_and_shares_them_with_a_second_copy(self) -> None:
        with self.window("-m", "lm80c-32k") as window:
            window.click("machine picker")
            window.click("machine lm80c")
            window.until_is("machine", "lm80c:native")
            window.until_prompt()
            window.type('10 PRINT 1234\nSAVE "KEPT"\n')
            window.until_row('SAVE "KEPT"')
            window.until_prompt()
            disk = self.home / "data/polybasic/disks/lm80c-disk.img"
            window.until("the disk to be written", lambda report: not report.all("unsaved") and disk.exists())
            window.click("BASIC")
            window.until_is("layout", "BASIC")
            with self.window("-m", "lm80c") as second:
                second.until("a word about the disk", lambda report: "stay in memory" in report["notice"])
                second.until_prompt()
                second.type('LOAD "KEPT"\nRUN\n')
                second.until_row("1234")
        self.assertFalse((self.home / "data/polybasic/recovered").exists(), "the program is safe on the disk")

        with self.window() as window:
            window.until_is("layout", "BASIC")
            window.click("Media tab")
            window.click("run KEPT")
            window.until_row("1234")
            window.until_prompt()
            window.type("20 PRINT 5678\n")
            window.until_has("editor", "20 PRINT 5678")
        self.assertIn("PRINT 5678", (self.home / "data/polybasic/recovered/lm80c-1.bas").read_text())

    def test_pastes_a_long_listing_and_lets_go_of_keys_with_the_focus(self) -> None:
        lines = [f"{number} REM aa\\\\bb {number}" for number in range(1, 301)]
        (self.home / "long.bas").write_text("\n".join(lines))
        with self.window("-m", "cpc464", "long.bas") as window:
            window.until_prompt()
            window.click("BASIC")
            window.click("editor")
            window.keys("ctrl+a", "ctrl+c", "ctrl+Next")
            window.until_is("machine", "cpc6128:native")
            window.until_prompt()
            window.click("screen")
            window.keys("ctrl+shift+v")
            window.until("all 300 lines", lambda report: report.all("editor")[:-1] == lines)

            window.until_prompt()
            window.type("WHILE INKEY(69):WEND:PRINT 1111:WHILE INKEY(69)=0:WEND:PRINT 2222\n")
            window.until("the loop", lambda report: any(row.endswith("PRINT 2222") for row in report.rows()))
            window.xdotool("keydown", "a")
            try:
                window.until_row("1111")
                window.unfocus()
                window.until_row("2222")
            finally:
                window.xdotool("keyup", "a")

    def test_opens_files_and_leads_to_an_error(self) -> None:
        (self.home / "faulty.bas").write_text('10 PRINT "first"\n20 REM\n30 RETURN\n')
        (self.home / "noise.bin").write_bytes(bytes(range(256)) * 3)
        with self.window("-m", "m5", "faulty.bas") as window:
            window.until_row("first")
            window.until_prompt()
            window.click("Show the line")
            window.until_is("caret", "3")
            window.keys("ctrl+F5", "ctrl+shift+r")
            window.until("the reset", lambda report: "first" not in report.rows())
            window.until_prompt()
            window.keys("ctrl+F7")
            window.until_row("first")

            window.keys("ctrl+shift+o")
            window.until_item("Choose")
            window.type("noise.bin\n")
            window.until_is("dialog", "That did not work")
            window.click("OK")
            window.until_is("dialog", "")
            window.xdotool("key", "ctrl+shift+q")
            self.assert_ends(window)

    def test_fixes_bugs_and_carries_the_program_over(self) -> None:
        (self.home / "zero.bas").write_text("0 PRINT 70\n1 PRINT 7\n2 END\n")
        with self.window("-m", "tinybasrv", "zero.bas") as window:
            window.until_row("7")
            window.click("Fix bugs")
            window.until_has("on", "Fix the firmware's bugs")
            window.until_prompt()
            window.keys("F5")
            window.until_row("707")
            window.keys("shift+F1")
            window.until_item("keyword AINP")

            window.click("machine picker")
            window.click("Carry the program over")
            window.click("machine lm80c")
            window.until_is("machine", "lm80c:native")
            window.until_prompt()
            window.type("SERIAL 1,9600\nRUN\n")
            window.until_has("serial_port", "70")
            window.until_prompt()
            window.click("Serial tab")
            window.click("A line to send")
            window.type("PRINT 6*7\n")
            window.until_row("42")

    def test_keeps_pace_and_records_without_a_sound_device(self) -> None:
        (self.home / "tone.bas").write_text("1 BEEP 440,900\n2 GOTO 1\n")
        with self.window("-m", "tinybasrv", "tone.bas", audio="absent") as window:
            window.keys("shift+F12")
            window.click("Save")
            window.until_has("on", "Record sound...")
            host_start = time.monotonic()
            machine_start = float(window.settle()["seconds"])
            end = window.until("two seconds", lambda report: float(report["seconds"]) > machine_start + 2)
            # A busy host may hold it back, but nothing may make it run ahead.
            self.assertLess(float(end["seconds"]) - machine_start, time.monotonic() - host_start + 0.5)
            window.keys("shift+F12")
            window.until_is("notice", "The recording has been saved")
        with wave.open(str(self.home / "tinybasrv.wav")) as sound:
            self.assertGreater(sound.getnframes(), 2 * sound.getframerate() - 1)
            self.assertGreater(len(set(sound.readframes(sound.getnframes()))), 16)

    @unittest.skipIf(shutil.which("setxkbmap") is None, "setxkbmap is not installed")
    def test_types_by_character_on_a_german_layout_and_by_position_on_request(self) -> None:
        with virtual_display() as display:
            subprocess.run(["setxkbmap", "-display", display, "de"], check=True)
            with Window(self.program, display, self.home, "-m", "cpc464") as window:
                window.until_prompt()
                # By X key code: AltGr with Q and with sharp s, the dead circumflex and a space, then the key of Z.
                window.xdotool("keydown", "108", "key", "24", "20", "keyup", "108", "key", "49", "65", "29")
                window.until_row("@\\^z")
                window.keys("ctrl+shift+k", "29")
                window.until_row("@\\^zy")

    def test_says_so_when_there_is_no_display(self) -> None:
        hidden = {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "XDG_RUNTIME_DIR"}
        environment = {name: value for name, value in os.environ.items() if name not in hidden}
        environment |= {"XDG_CONFIG_HOME": str(self.home), "XDG_DATA_HOME": str(self.home)}
        result = subprocess.run([self.program], env=environment, capture_output=True, text=True, timeout=60)
        self.assertEqual(result.returncode, 2)
        self.assertIn("there is no display", result.stderr)


def main() -> int:
    missing = [tool for tool in ("Xvfb", "xdotool") if shutil.which(tool) is None]
    if missing:
        print(f"skipped: {' and '.join(missing)} must be installed to drive the window")
        return SKIPPED
    WindowCase.program = Path(sys.argv.pop(1)).resolve()
    with virtual_display() as WindowCase.display:
        return 0 if unittest.main(exit=False, verbosity=2).result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
