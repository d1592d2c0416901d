#include <gmock/gmock.h>

#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

/// The sanitizers reserve terabytes of addresses, so under them only the time is capped.
std::string capped(const std::string& arguments, int megabytes) {
#ifdef __SANITIZE_ADDRESS__
    megabytes = 0;
#endif
    return (megabytes > 0 ? "ulimit -v " + std::to_string(megabytes * 1024) + "; " : "") + "ulimit -t 5; polybasic " +
           arguments;
}

}  // namespace

TEST(NothingLost, AFullDiskLeavesEveryFileAsItWas) {
    const Workspace folder;
    folder.write("p.bas", "10 OPEN \"F\",1,1:CLOSE 1\n");
    ASSERT_EQ(folder
                  .shell("polybasic disk new card -m lm80c --format 1M && polybasic run -m lm80c p.bas --save-state "
                         "state && sha1sum card state >sums")
                  .status,
              0);
    // The limit on a file's size fails a write part of the way through, as a full disk does.
    for (const std::string command :
         {"run -m lm80c p.bas --disk card", "disk put card p.bas", "run -m lm80c p.bas --save-state state"}) {
        const Workspace::Exit exit = folder.shell("ulimit -f 2; polybasic " + command);
        EXPECT_EQ(exit.status, 2) << command;
        EXPECT_THAT(exit.errors, testing::HasSubstr("cannot write"));
    }
    EXPECT_EQ(folder.shell("sha1sum --quiet -c sums && ls").output, "card\np.bas\nstate\nsums\n");
}

TEST(NothingLost, AKillAtAnyMomentLeavesTheImageWhole) {
    const Workspace::Exit exit = Workspace().shell(R"(polybasic disk new card -m lm80c --format 8M && python3 - <<'END'
import subprocess, time
seen = 0
for attempt in range(12):
    repl = subprocess.Popen("polybasic repl -m lm80c --disk card".split(), stdin=-1, stdout=-1, text=True)
    repl.stdin.write("".join(f'SAVE "F{attempt}-{n}",&H6000,&H7FFF\n' for n in range(5)))
    repl.stdin.flush()
    while repl.stdout.readline() != "Saving file... \n": pass
    time.sleep(attempt * 0.0007)
    repl.kill()
    repl.wait()
    files = subprocess.run("polybasic disk list card".split(), capture_output=True, text=True, check=True).stdout.splitlines()
    assert len(files) >= seen and all(line.endswith(" 8192") for line in files), files
    seen = len(files)
print("whole")
END)");
    EXPECT_EQ(exit.output, "whole\n") << exit.errors;
}

TEST(NothingLost, TerminationSavesTheDiskAndASecondCopyIsRefusedMeanwhile) {
    const Workspace::Exit exit = Workspace().shell(R"(polybasic disk new card -m lm80c && python3 - <<'END'
import subprocess
first = subprocess.Popen("polybasic repl -m lm80c --disk card".split(), stdin=-1, stdout=-1, text=True)
print('10 OPEN "KEPT",1,1:CLOSE 1:PRINT "DONE"\n20 GOTO 20\nRUN', file=first.stdin, flush=True)
while "DONE" not in first.stdout.readline(): pass
print(subprocess.run("polybasic repl -m lm80c --disk card".split(), stdin=subprocess.DEVNULL).returncode, flush=True)
first.terminate()
first.wait()
END
polybasic disk list card)");
    EXPECT_THAT(exit.output, testing::StartsWith("2\nKEPT"));
    EXPECT_THAT(exit.errors, testing::HasSubstr("card is in use by another polybasic"));
}

TEST(NothingLetIn, ANameInsideAnImageLeadsNowhereAndControlsNothing) {
    const Workspace folder;
    folder.write("data", "x");
    folder.shell("polybasic disk new disc.dsk && polybasic disk put disc.dsk data AAAAAAAA.BBB");
    std::string disc = folder.read("disc.dsk");
    disc.replace(disc.find("AAAAAAAABBB"), 8, "../\x1B[2JX");
    folder.write("disc.dsk", disc);
    EXPECT_THAT(folder.polybasic("disk list disc.dsk").output,
                testing::AllOf(testing::HasSubstr("BBB"), testing::Not(testing::HasSubstr("\x1B"))));
    folder.shell("mkdir in && cd in && polybasic disk get ../disc.dsk \"$(printf '../\\033[2JX.BBB')\"");
    EXPECT_EQ(folder.shell("ls").output, "data\ndisc.dsk\nin\n");
}

TEST(Limits, WhatIsTooLargeIsRefusedAtOnce) {
    const Workspace folder;
    folder.write("p.bas", "10 PRINT 1");
    folder.write("greedy.json", R"({"extends": "lm80c", "memories": {"more": {"size": "0x1000000"}}})");
    folder.write("deep.json", std::string(500'000, '['));
    folder.shell("truncate -s 100G huge && truncate -s 1G large && yes '10 PRINT 1' | head -c 9000000 >long.bas");
    for (const std::string arguments :
         {"run -m lm80c huge", "run -m lm80c large", "run -m lm80c long.bas", "check long.bas",
          "run -m lm80c /dev/zero", "run -m cpc6128 --disk large p.bas", "run -m m5 --tape large p.bas",
          "run -m greedy.json p.bas", "run -m deep.json p.bas", "repl -m lm80c </dev/zero", "repl --load-state large",
          "disk list huge"}) {
        const Workspace::Exit exit = folder.shell(capped(arguments, 512));
        EXPECT_EQ(exit.status, 2) << arguments;
        EXPECT_THAT(exit.errors, testing::Not(testing::HasSubstr("out of memory"))) << arguments;
    }
}

TEST(Limits, EndlessPrintingAndLongSoundNeedNoMoreMemory) {
    const Workspace folder;
    folder.write("print.bas", "10 SCREEN 2\n20 PRINT \"" + std::string(70, 'X') + "\":GOTO 20");
    folder.write("sound.bas", "10 VOLUME 1,9:SOUND 1,3000,0\n20 PAUSE 9999:GOTO 20");
#ifndef __SANITIZE_ADDRESS__
    EXPECT_EQ(folder.shell("(" + capped("run -m lm80c print.bas", 48) + ") | head -c 60000000 | wc -c").output,
              "60000000\n");
    EXPECT_GT(
        std::stol(
            folder.shell("(" + capped("run -m lm80c sound.bas --time-limit 700 --wav /dev/stdout", 48) + ") | wc -c")
                .output),
        60'000'000);
#else
    GTEST_SKIP() << "memory cannot be capped under the sanitizers";
#endif
}

}  // namespace polybasic::test
