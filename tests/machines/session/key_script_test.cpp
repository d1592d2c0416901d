#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "machines/session/key_recorder.hpp"
#include "machines/session/scripted_host.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

class KeyScriptHost final : public ScriptedHost {
public:
    using ScriptedHost::ScriptedHost;
    void screenshot(const std::string& path, const Picture& /*picture*/) override { events += path + ";"; }
    void warn(const std::string& message) override { events += message + ";"; }

    std::string events;
};

class KeyScripts : public testing::TestWithParam<std::tuple<std::string, EngineKind>> {
protected:
    void SetUp() override {
        const auto& [id, engine] = GetParam();
        if (engine == EngineKind::Rom) {
            SKIP_WITHOUT_ROM(id);
        }
        machine = makeMachine(id, engine);
    }

    /// What the program prints, without blanks and line ends.
    std::string play(std::string_view listing, std::string_view script, std::vector<std::string> lines = {}) {
        const KeyScript keys = KeyScript::parse(asBytes(script), "keys");
        KeyScriptHost host(std::move(lines));
        Session session(*machine, host, {.timeLimit = 20, .keys = &keys});
        outcome = listing.empty() ? session.converse() : session.run(UserFile("", asBytes(listing)).prepare(*machine));
        events = host.events;
        std::string output = host.output();
        std::erase_if(output, [](char code) { return code == ' ' || code == '\n'; });
        return output;
    }

    /// Prints the codes of three keys.
    [[nodiscard]] std::string keyReader() const {
        const std::string_view family = machine->profile().needLanguage().family();
        const std::string read =
            family == "tiny" ? "20 INKEY K\n"
            : family == "lm80c"
                ? "20 K=INKEY(0)\n"
                : "20 K$=INKEY$:K=0:IF K$<>\"\" THEN K=" + std::string(family == "basic-f" ? "ASCII" : "ASC") +
                      "(K$)\n";
        return "5 LET N=0\n10 PRINT \"GO\"\n" + read +
               "30 IF K<32 THEN GOTO 20\n40 PRINT K\n50 LET N=N+1\n60 IF N<3 THEN GOTO 20\n";
    }

    std::unique_ptr<Machine> machine;
    Outcome outcome;
    std::string events;
};

std::string scriptRefusal(std::string_view script) {
    try {
        const KeyPlayer player(KeyScript::parse(asBytes(script), "keys"), *makeMachine("cpc6128"));
    } catch (const InputError& error) {
        return error.what();
    }
    return "none";
}

}  // namespace

TEST_P(KeyScripts, ReachAProgramThatPollsTheKeys) {
    EXPECT_EQ(play(keyReader(), "until GO\ntype 11\npress space\nuntil 32\nscreenshot a.png\n"), "GO494932");
    EXPECT_EQ(outcome.end, Outcome::End::Finished);
    EXPECT_EQ(events, "a.png;");
}

TEST_P(KeyScripts, AnswerInputOnceTheHostsLinesAreUsedUp) {
    EXPECT_THAT(play("10 INPUT A\n20 INPUT B\n30 PRINT A*B\n", "wait 2\ntype 21\npress Return\n", {"3"}),
                testing::EndsWith("63"));
    EXPECT_EQ(outcome.end, Outcome::End::Finished);
}

TEST_P(KeyScripts, StopAtTheirOwnTime) {
    play("10 LET A=1\n20 GOTO 10\n", "wait 1.5\nstop\n");
    EXPECT_EQ(outcome.end, Outcome::End::Finished);
    EXPECT_NEAR(outcome.machineSeconds, 1.5, 0.02);
}

TEST_P(KeyScripts, SayWhichTextNeverCame) {
    play("10 INPUT A\n", "# first\nuntil NEVER\nscreenshot a.png\n");
    EXPECT_EQ(outcome.end, Outcome::End::InputEnded);
    EXPECT_THAT(events, testing::StartsWith("keys:2: warning: 'NEVER' never appeared"));
}

TEST_P(KeyScripts, BeginAtRunInAConversation) {
    std::vector<std::string> lines;
    const std::string listing = keyReader() + "RUN";
    for (const std::string_view line : split(listing, '\n')) lines.emplace_back(line);
    EXPECT_THAT(play("", "wait 0.5\ntype 123\n", lines), testing::HasSubstr("GO495051"));
}

TEST_P(KeyScripts, PlayBackWhatWasRecorded) {
    const auto recorded = makeMachine(machine->profile().id);
    KeyRecorder recorder(*recorded);
    for (const char* name : {"1", "2", "Space"}) {
        for (const bool down : {true, false}) {
            recorded->runFor(down ? 0.5 : 0.08);
            recorder.note(recorded->profile().keys.keyNamed(name).value_or(0), down);
        }
    }
    EXPECT_EQ(play(keyReader(), recorder.script()), "GO495032") << recorder.script();
}

INSTANTIATE_TEST_SUITE_P(Every, KeyScripts,
                         testing::Combine(testing::Values("cpc464", "cpc6128", "lm80c", "m5", "tinybasrv"),
                                          testing::Values(EngineKind::Native, EngineKind::Rom)));

TEST(KeyScript, AMistakeIsNamedByFileAndRow) {
    EXPECT_THAT(scriptRefusal("\njump 1\n"), testing::StartsWith("keys:2: 'jump' is not a row"));
    EXPECT_THAT(scriptRefusal("wait -1\n"), testing::StartsWith("keys:1: expected 0 to"));
    EXPECT_THAT(scriptRefusal("press Joy Sideways\n"), testing::HasSubstr("no key 'Joy Sideways'"));
    EXPECT_THAT(scriptRefusal("type é\n"), testing::HasSubstr("no key that types 'é'"));
    EXPECT_EQ(scriptRefusal("press Fire 1\r\nPRESS fire 1 2 # long\r\npress 1 2\r\nup Pad Left\r\n"), "none");
}

}  // namespace polybasic::test
