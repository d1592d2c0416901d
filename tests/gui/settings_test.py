"""What the window keeps in window.conf. These tests are run by window_test.py."""

from pathlib import Path

from window_case import WindowCase, needs_roms
from window_driver import Report, Window

RELEASED = Path(__file__).resolve().parents[1] / "released/format-1/window.conf"


def shares_of(report: Report) -> dict[str, float]:
    """Where the splitters are, by their keys in the settings."""
    splitters = (name.split() for name in report.items() if name.startswith("splitter "))
    return {f"layout.{area}": float(share) for _, area, share in splitters}


class SettingsTest(WindowCase):
    def setUp(self) -> None:
        super().setUp()
        self.file = self.home / "config/polybasic/window.conf"
        self.file.parent.mkdir(parents=True)

    def until_arranged(self, window: Window, layout: str, values: dict[str, str]) -> None:
        """Waits for a layout to have the stored tabs and splitters."""
        window.until_is("layout", layout)
        own = {key: value for key, value in values.items() if key.startswith(f"layout.{layout.lower()}")}
        shares = {key: float(value) for key, value in own.items() if value[0].isdigit()}
        self.assertLess(0, len(shares))
        window.until(
            f"the splitters at {shares}",
            lambda report: all(abs(shares_of(report).get(key, 0) - share) < 0.005 for key, share in shares.items()),
        )
        for key in own.keys() - shares.keys():
            window.until_item(f"{own[key]} panel")

    def test_takes_and_keeps_every_setting_of_the_release(self) -> None:
        released = RELEASED.read_text()
        values = {key: value for key, _, value in (line.partition("=") for line in released.splitlines())}
        self.file.write_text(released)
        switches = ["Fix the firmware's bugs", "Carry the program over", "Keys by position", "Mute"]
        switches += ["Compare", "Integer scaling"]
        compared = ["cpc464:native", "lm80c:native", "m5:native"]
        with self.window() as window:
            window.until("the switches", lambda report: report.all("on") == switches)
            window.until("the compared machines", lambda report: sorted(report.all("machine")) == compared)
            window.until_is("size", "1200x700")
            window.until_is("font", "19")
            self.until_arranged(window, "Compare", values)
            for layout in ("Hardware", "BASIC"):
                window.click(layout)
                self.until_arranged(window, layout, values)
            window.until_is("machine", "lm80c-32k:native")
            window.keys("ctrl+shift+o")
            window.until_item(f"folder {Path(values['folder']).resolve()}")
            window.click("Cancel")

            window.keys("ctrl+F1", "shift+F1")
            self.until_arranged(window, "Play", values)
            window.until_file_has(self.file, "side_panel=1")
            window.click("View menu")
            window.click("Side panel in Play")
            window.click("Compare")
            window.until_is("layout", "Compare")
        # The compared machines are written in the order in which they were built.
        reordered = released.replace(values["compared"], ",".join(compared))
        self.assertEqual(self.file.read_text(), reordered)

    @needs_roms
    def test_takes_the_rom_engine(self) -> None:
        self.file.write_text("format=1\nengine=rom\nmachine=lm80c\n")
        with self.window() as window:
            window.until_is("machine", "lm80c:rom")

    def test_two_windows_keep_each_others_changes(self) -> None:
        self.file.write_text("format=1\nlayout.play=0.5\n")
        with self.window("-m", "m5") as first:
            with self.window("-m", "tinybasrv") as second:
                first.focus()
                first.click("View menu")
                first.click("Reset the layout")
                first.click("BASIC")
                first.until_file_has(self.file, "arrangement=BASIC")
                second.focus()
                second.keys("ctrl+shift+m")
                second.until_has("on", "Mute")
            first.focus()
            first.keys("ctrl+shift+k")
            first.until_has("on", "Keys by position")
        lines = set(self.file.read_text().splitlines())
        self.assertLessEqual({"arrangement=BASIC", "mute=1", "positional_keys=1"}, lines)
        self.assertNotIn("layout.play=0.5", lines)

    def test_leaves_the_file_of_a_newer_version_alone(self) -> None:
        newer = "format=2\narrangement=Hardware\n"
        self.file.write_text(newer)
        with self.window() as window:
            window.until_is("layout", "Play")
            window.click("BASIC")
            window.until_is("layout", "BASIC")
        self.assertEqual(self.file.read_text(), newer)
