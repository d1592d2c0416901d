"""Who did this, machine code and video memory. These tests are run by window_test.py."""

from window_case import WindowCase

# LD HL,8820; CALL 8807; RET; INC (HL); RET.
CALLING = """10 MEMORY &87FF:DIM BRICK%(9,9):S=5
20 FOR I=0 TO 8:READ B:POKE &8800+I,B:NEXT
30 DATA &21,&20,&88,&CD,7,&88,&C9,&34,&C9
40 CALL &8800
50 S=6:ORIGIN 0,0,200,440,300,100:CLG 1
60 END
"""


class HardwareTest(WindowCase):
    def test_finds_who_did_it_and_debugs_the_machine_code(self) -> None:
        (self.home / "calling.bas").write_text(CALLING)
        with self.window("-m", "cpc6128", "calling.bas") as window:
            window.until_has("editor", "60 END")
            window.until_prompt()
            window.click("BASIC")
            window.click("screen", 3)
            window.click("Who did this?")
            window.until_says("paused", "Line 50 changes the pixel")
            window.click("name S")
            window.click("Who did this?")
            window.until_is("paused", "Line 50 changes S from 5 to 6")

            window.click("Hardware")
            for address in ("1234", "8820"):
                window.click("Address")
                window.type(address + "\n")
                window.until_item(f"cursor ram {address}")
            window.click("Address")
            window.type("12345\n")
            window.until_says("notice", "outside the ram")
            window.click("cursor byte", 3)
            window.click("Who did this?")
            window.until_says("paused", "The instruction at 8807 changes the byte at ram 8820")
            window.click("Calls tab")
            window.until_item("call 8803")
            window.until_item("called from line 40")
            window.keys("F7")
            window.until_is("paused", "Stepped back to 8803")
            window.click("instruction 8807", 3)
            window.click("Assemble here")
            window.type("dec (hl)\n")
            window.keys("Escape")
            window.click("instruction 8806", 3)
            window.click("Run to here")
            window.until_is("paused", "Paused at 8806")
            window.click("Trace tab")
            window.click("traced 8807")
            window.until_is("paused", "Stepped back to 8807")
            window.keys("F11")
            window.until_item("cycles 12")
            window.keys("F5")
            window.until_prompt()
            window.type("CLS:PRINT PEEK(&8820)\n")
            window.until_row("255")

    def test_draws_a_sprite_and_copies_its_basic(self) -> None:
        with self.window("-m", "m5") as window:
            window.until_prompt()
            window.click("Hardware")
            window.click("Sprites tab")
            window.click("sprite 0")
            window.click("Clear")
            window.click("shape")
            window.click("Invert")
            start = 'basic STCHR "FFFFFF'
            window.until("the BASIC", lambda report: any(name.startswith(start) for name in report.items()))
            window.click("First line number")
            window.type("500\n")
            window.click("Copy as BASIC")
            window.click("screen")
            window.keys("ctrl+shift+v")
            window.until("the line", lambda report: report["editor"].upper().startswith('500 STCHR "FFFFFF'))

    def test_keeps_panels_readable_at_twice_the_size(self) -> None:
        settings = self.home / "config/polybasic/window.conf"
        settings.parent.mkdir(parents=True)
        settings.write_text("format=1\nscale=2\narrangement=Hardware\n")
        with self.window("-m", "lm80c") as window:
            window.until_item("meaning R0 1")
