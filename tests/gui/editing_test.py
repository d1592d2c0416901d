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
