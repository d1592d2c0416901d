"""Disks, snapshots, cartridges and ROMs in the window. These tests are run by window_test.py."""

import os
import zipfile
from unittest import mock

from window_case import WindowCase, needs_roms


def looping_snapshot() -> bytes:
    """A CPC that runs JR $ with interrupts off, and whose BASIC program's place holds something else."""
    header = bytearray(b"MV - SNA".ljust(256, b"\0"))
    header[0x10], header[0x24], header[0x40], header[0x6B] = 1, 0x80, 0x8D, 64
    header[0x43:0x4D] = bytes([63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7])
    ram = bytearray(b"\x09\x00\x01" * 21846)[:65536]
    ram[0x8000:0x8002] = b"\x18\xfe"
    return bytes(header + ram)


class MediaTest(WindowCase):
    @needs_roms
    def test_adds_roms_and_runs_a_disk_on_them(self) -> None:
        (self.home / "level.bas").write_text("10 PRINT 1\n")
        # It jumps to a RET at 1015 in the lower ROM, which is no entry.
        jump = "POKE &9000,&CF:POKE &9001,&15:POKE &9002,&90:CALL &9000"
        (self.home / "disc.bas").write_text(f'10 {jump}:PRINT "on the ROM"\n')
        self.polybasic("disk", "new", "game.dsk")
        for name in ("level.bas", "disc.bas"):
            self.polybasic("convert", "-m", "cpc6128", name, "tokens.bin")
            self.polybasic("disk", "put", "game.dsk", "tokens.bin", name)
        (self.home / "game.sna").write_bytes(looping_snapshot())
        roms = os.environ["POLYBASIC_ROMS"].split(":")[0]
        with mock.patch.dict(os.environ, POLYBASIC_ROMS=""), self.window("-m", "cpc6128", "game.dsk") as window:
            window.until_is("dialog", "Run a program")
            window.keys("Return")
            window.click("Run on ROM")
            window.click("Add ROMs...")
            window.until_item("This folder")
            window.type(roms + "\n")
            window.click("This folder")
            window.until_row("on the ROM")
            window.until_is("machine", "cpc6128:rom")
            window.until_has("medium", "game.dsk")
            window.until_prompt()

            window.open(str(self.home / "game.sna"))
            window.until_is("prompt", "false")
            window.keys("F5")
            window.until_is("notice", "The editor holds no program to run")
            window.xdotool("key", "ctrl+shift+q")
            self.assertEqual(window.until_ended(), 0)

    @needs_roms
    def test_opens_and_ejects_a_cartridge(self) -> None:
        (self.home / "loop.rom").write_bytes(b"\x00\x05\x20\x05\x20\x18\xfe".ljust(8192, b"\xff"))
        with self.window("-m", "cpc464") as window:
            window.open("loop.rom")
            window.until_is("machine", "m5:rom")
            window.click("Media tab")
            window.click("Eject##cartridge")
            window.until_row("Ready")

    def test_follows_the_machine_of_a_listings_first_row(self) -> None:
        (self.home / "first.bas").write_text("#! m5\n10 PRINT 111*3\n")
        (self.home / "second.bas").write_text("#!/usr/bin/env -S polybasic run -m cpc464\n10 PRINT 222*2\n")
        with self.window("first.bas") as window:
            window.until_is("machine", "m5:native")
            window.until_row("333")
            window.open("second.bas")
            window.until_is("machine", "cpc464:native")

    def test_opens_a_zip_and_serves_a_folder(self) -> None:
        with zipfile.ZipFile(self.home / "two.zip", "w") as archive:
            archive.writestr("one.bas", "10 PRINT 111\n")
            archive.writestr("two.bas", "10 PRINT 222\n")
        game = self.home / "work/game.bas"
        game.parent.mkdir()
        game.write_text("10 PRINT 333\n")
        with self.window("-m", "lm80c", "--disk", "work", "two.zip") as window:
            window.click("two.bas")
            window.until_row("222")
            window.until_prompt()
            game.write_text("10 PRINT 4444\n")
            (self.home / "work/bad.bas").write_text('10 PRINT "\u2603"\n', encoding="utf-8")
            window.until_says("notice", "bad.bas is not on the disk")
            window.type('LOAD "GAME"\nRUN\n')
            window.until_row("4444")
            window.click("Media tab")
            window.until_item("run GAME")
            (self.home / "work/more.bas").write_text("10 END\n")
            window.until_item("run MORE")
            window.keys("ctrl+shift+o")
            window.until_item("file two.zip")
            window.click("file type")
            window.click("Programs")
            window.until("the filter", lambda report: "file two.zip" not in report.items())

    def test_steers_the_joystick_with_the_keys_and_records_them(self) -> None:
        (self.home / "joy.bas").write_text("10 WHILE JOY(0)<>17:WEND:PRINT 1717\n")
        with self.window("-m", "cpc464", "joy.bas") as window:
            window.click("Machine menu")
            window.click("CRTC type 2 (MC6845)")
            window.until_has("on", "CRTC type 2 (MC6845)")
            window.keys("ctrl+F12")
            window.until_has("on", "Record keys...")
            window.until("the program", lambda report: "RUN" in report.rows())
            window.keys("ctrl+shift+j")
            window.until_has("on", "Joystick on the keys")
            window.xdotool("keydown", "Up", "keydown", "z")
            try:
                window.until_row("1717")
            finally:
                window.xdotool("keyup", "Up", "keyup", "z")
            window.keys("ctrl+F12")
            window.click("Save")
            window.until_file_has(self.home / "joy.keys", "down Joy Up")
