#include <gmock/gmock.h>

#include "machines/session/text_screen.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

/// Runs polybasic on a pseudo-terminal, and `script` against it. Prints the exit status, and whether the terminal's
/// modes are as they were.
std::string atTerminal(const Workspace& folder, const std::string& arguments, const std::string& script) {
    const Workspace::Exit exit = folder.shell("TERM=xterm timeout 60 python3 - " + arguments + R"( <<'END'
import fcntl, os, select, signal, subprocess, sys, termios, time
ours, theirs = os.openpty()
modes = termios.tcgetattr(theirs)
process = subprocess.Popen(["polybasic"] + sys.argv[1:], stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True,
                           preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
seen = b""
def see(text):
    global seen
    while text.encode() not in seen:
        assert select.select([ours], [], [], 20)[0], (text, seen[-400:])
        seen += os.read(ours, 65536)
    seen = seen.split(text.encode(), 1)[1]
def send(text):
    while termios.tcgetattr(theirs)[3] & termios.ICANON: time.sleep(0.01)
    os.write(ours, text.encode())
try:
    for step in """)" + script + R"(""".split("\n"): exec(step.replace("<", "\\"))
    while process.poll() is None:
        if select.select([ours], [], [], 0.05)[0]: os.read(ours, 65536)
finally:
    process.kill()
print(process.returncode, termios.tcgetattr(theirs) == modes)
END)");
    return exit.output + exit.errors;
}

}  // namespace

TEST(Terminal, ReplHasHistoryAndShowsAnOfferedLineForEditing) {
    // In these scripts < stands for a backslash.
    EXPECT_EQ(atTerminal(Workspace(), "repl -m cpc6128 --speed 50", R"py(see("Ctrl-D leaves"); see("Ready")
send("PRINT 6*7<r"); see(" 42"); see("Ready")
send("<x10<x7f8<r"); see(" 48"); see("Ready")
send("10 PRINT 5*5]<r"); time.sleep(0.3); send("RUN<r"); see("Syntax error"); see("10 PRINT 5*5]")
send("<x7f+9<r"); time.sleep(0.3); send("RUN<r"); see(" 34"); see("Ready")
send("<x04"))py"),
              "0 True\n");
}

TEST(Terminal, TheScreenIsShownAndKeysArriveAsPressed) {
    const Workspace folder;
    folder.write("p.bas", "10 PRINT\"PRESS\"\n20 k$=INKEY$:IF k$=\"\" THEN 20\n30 PRINT\"CODE\";ASC(k$):GOTO 20");
    const std::string start = "see('<x1b[?1049h'); see('<x1b[48;'); see('PRESS')\n";
    const std::string arguments = "run -m cpc6128 p.bas --screen";
    EXPECT_EQ(
        atTerminal(
            folder, arguments,
            start + "send('q'); see('CODE 113'); send('<x1b[A'); see('CODE 240'); send('<x03'); see('<x1b[?1049l')"),
        "130 True\n");
    EXPECT_EQ(atTerminal(folder, arguments, start + "process.terminate(); see('<x1b[?1049l')"), "130 True\n");
    EXPECT_EQ(atTerminal(folder, arguments, start + "process.send_signal(signal.SIGUSR1); see('<x1b[?1049l')"),
              "-10 True\n");
    EXPECT_THAT(folder.polybasic(arguments).errors, testing::HasSubstr("needs a terminal"));
}

TEST(TextScreen, HasThePicturesColours) {
    const auto machine = makeMachine("cpc6128");
    runListing(*machine, "10 MODE 1:INK 2,6:INK 3,26:PRINT\"M\";:PEN 2:PAPER 3:PRINT\"M \"");
    const TextScreen screen = textScreenOf(*machine);
    ASSERT_EQ(screen.size(), 25);
    ASSERT_EQ(screen[0].size(), 40);
    EXPECT_EQ(screen[0][0].character, U'M');
    EXPECT_EQ(screen[0][0].paper, screen[24][39].paper);
    EXPECT_EQ(screen[0][1], (TextCell{U'M', 0xFFFF0000, 0xFFFFFFFF}));
    EXPECT_EQ(screen[0][2], (TextCell{U' ', 0xFFFFFFFF, 0xFFFFFFFF}));
}

TEST(Usage, EveryHelpHasAnExampleOfItsOwnCommand) {
    const Workspace::Exit exit = Workspace().shell(R"(visit() {
    polybasic "$@" --help | grep -q "^Example: .*polybasic $*" || echo "$*"
    for word in $(polybasic "$@" --help | awk 'listed && /^  [a-z]/ { print $1 } /^Subcommands:/ { listed = 1 }'); do
        (visit "$@" "$word")
    done
}
visit)");
    EXPECT_EQ(exit.output + exit.errors, "");
}

TEST(MachinesCommand, KeepsItsColumnsApart) {
    EXPECT_EQ(Workspace().shell("polybasic machines | awk -F '  +' 'NF != 4'").output, "");
}

}  // namespace polybasic::test
