"""The editor, and that it loses nothing. These tests are run by window_test.py."""

from window_case import WindowCase

GAME = '10 PRINT "game"\n20 END\n'


class EditingTest(WindowCase):
    def test_saves_over_neither_another_program_nor_another_editors_changes(self) -> None:
        game = self.home / "game.bas"
        game.write_text(GAME)
        with self.window("-m", "cpc6128", "game.bas") as window:
            window.until_row("game")
            window.click("BASIC")
            changed = GAME + "30 REM outside\n"
            game.write_text(changed)
            window.until_has("editor", "30 REM outside")
            window.click("editor")
            window.keys("ctrl+Home", "F9", "ctrl+End")
            window.type("40 REM inside")
            game.write_text(changed + "50 REM again\n")
            window.keys("ctrl+s")
            window.until_is("dialog", "The file has changed")
            window.click("Overwrite it")
            window.until_file_has(game, "40 REM inside")
            window.keys("F5")
            window.until_is("paused", "Breakpoint at line 10")
            window.type("CLS\n")
            window.until_says("notice", "takes no keys")
            window.keys("F5")
            window.until_prompt()
            window.type("RENUM 100\n")
            report = window.until_is("breakpoint", "100")
            self.assertNotIn("CLS", report.rows())

            kept = game.read_text()
            window.type("NEW\n")
            window.until_prompt()
            window.type("100 PRINT 1\n")
            window.until_is("title", "Untitled")
            window.until_is("breakpoint", "")
            window.keys("ctrl+shift+s")
            window.until_is("dialog", "Save the program")
            self.assertEqual(game.read_text(), kept)
            window.click("Cancel")
            window.click("File menu")
            window.until_item("Open recent menu")
            window.keys("Escape")
            window.until("the menu to close", lambda report: "Open recent menu" not in report.items())

    def test_offers_the_work_of_a_window_that_was_killed(self) -> None:
        with self.window("-m", "m5") as window:
            window.keys("ctrl+shift+n")
            window.type("10 print 77")
            drafts = self.home / "data/polybasic/drafts"
            window.until("the draft", lambda _: any("77" in path.read_text() for path in drafts.glob("*.bas")))
            window.process.kill()
        with self.window("-m", "lm80c") as window:
            window.until_is("dialog", "Recovered work")
            window.click("Open it")
            window.until_is("machine", "m5:native")
            window.until_has("editor", "10 print 77")

    def test_runs_again_after_keys_that_were_not_read(self) -> None:
        (self.home / "deaf.bas").write_text("10 PRINT 1717\n20 GOTO 20\n")
        with self.window("-m", "m5", "deaf.bas") as window:
            window.until_row("1717")
            window.click("screen")
            window.type("10")
            window.keys("ctrl+shift+F5")
            window.until("a second run", lambda report: report.rows().count("1717") == 2)

    def test_compares_what_follows_an_input(self) -> None:
        with self.window() as window:
            window.click("Compare")
            window.until_prompt()
            window.type("10 INPUT A\n20 PRINT A/3\n30 END")
            for answer, verdict in (("7", "value"), ("9", "spacing")):
                window.keys("F5")
                window.until("the question", lambda report: set(report.all("asking")) == {"true"})
                window.type(answer + "\n")
                window.until_prompt()
                window.until_item(f"verdict {verdict}")
                if answer == "7":
                    window.until_item("excerpt 2.33333")
            self.assertEqual(window.settle().all("editor")[-1], "30 END")

    def test_numbers_completes_finds_renumbers_and_ports(self) -> None:
        with self.window("-m", "cpc464") as window:
            window.keys("ctrl+shift+n")
            window.type("1 total=0:GOTO 21\n")
            window.until_item("next number 11")
            window.type("REM none\nPRI")
            window.until_item("choice PRINT")
            window.keys("Tab")
            window.type(" to")
            window.keys("ctrl+space")
            window.until("the variable", lambda report: "choice total" in map(str.lower, report.items()))
            window.keys("Return")
            window.until("three lines", lambda report: report.all("editor")[-1].upper() == "21 PRINT TOTAL")
            window.keys("ctrl+Home", "ctrl+j")
            window.until_is("caret", "3")
            window.keys("F9", "ctrl+g")
            window.type("11\n")
            window.until_is("caret", "2")
            window.keys("ctrl+h")
            window.type("tot")
            window.until_item("matches 2 of 2")
            window.click("Replace with")
            window.type("fin")
            window.click("All")
            window.until_is("editor", "1 final=0:GOTO 21")
            window.click("editor", 3)
            window.click("Renumber...")
            window.click("Renumber")
            window.until_is("editor", "10 final=0:GOTO 30")
            window.until_is("breakpoint", "30")
            window.keys("ctrl+End")
            window.type("\n20 REM twin")
            window.until("the twin", lambda report: any(name.startswith("problem ") for name in report.items()))
            window.click("Edit menu")
            window.click("Port to...")
            window.click("Sord M5")
            window.until_is("machine", "m5:native")
            window.until_is("title", "Untitled-m5.bas")
