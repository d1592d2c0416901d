// After a write to the program or the variables, the run follows the memory, and the rest of the compiled code stays.

#include <gtest/gtest.h>

#include "core/base/text.hpp"
#include "dialects/basic/vm/vm.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

class SelfModifying : public testing::TestWithParam<std::string> {
protected:
    basic::Vm& vm() { return dynamic_cast<basic::Vm&>(machine->engine()); }
    std::string call() const { return GetParam() == "lm80c" ? "SYS" : "CALL"; }

    /// Where these bytes first lie in the program or after it.
    int addressOf(std::string_view bytes) {
        const std::size_t start = vm().code.lines().front().address;
        return static_cast<i16>(asText(vm().ram.range(0, basic::Ram::size)).find(bytes, start));
    }
    std::string type(const std::string& line) { return converse(*machine, {line}).output; }
    int numberFrom(const std::string& line) { return std::stoi(type(line)); }

    std::unique_ptr<Machine> machine = makeMachine(GetParam());
};

}  // namespace

TEST_P(SelfModifying, APokeIntoAStringKeepsTheShortcuts) {
    runListing(*machine, R"(10 END
20 S=0:FOR I=1 TO 90
30 POKE P,64+I/2
40 IF "#">"Z" THEN S=S+1
50 IF I=90 THEN PRINT S:END
60 T=T+I:NEXT I)");
    // The CPC and the M5 round 90.5 up; the LM80C does not.
    EXPECT_EQ(numberFrom(fmt::format("P={}:GOTO 20", addressOf("#"))), GetParam() == "lm80c" ? 37 : 38);
    EXPECT_GT(vm().code.shortcuts.size(), 0);
}

TEST_P(SelfModifying, AQuoteThatIsPokedIntoAStringEndsIt) {
    runListing(*machine, R"(10 END
20 FOR I=1 TO 40:POKE P,48+(I AND 1)+(I=40)*14
30 L=LEN("A#B")
40 NEXT I:PRINT L)");
    const Result result = converse(*machine, {fmt::format("P={}:GOTO 20", addressOf("#"))});
    // The M5 keeps a string's length, and looks for no quote.
    EXPECT_EQ(result.output.starts_with(" 3"), GetParam() == "m5") << result.output;
}

TEST_P(SelfModifying, APokeIntoAStatementChangesWhatItDoes) {
    runListing(*machine, R"(10 END
20 FOR I=1 TO 80:T=T+I
30 S=S+ZZ
40 IF I=60 THEN POKE P,89
50 NEXT I:PRINT S)");
    EXPECT_EQ(numberFrom(fmt::format("P={}:ZZ=1:YZ=100:GOTO 20", addressOf("Z"))), 2060);
}

TEST_P(SelfModifying, MachineCodeInARemarkKeepsTheShortcuts) {
    runListing(*machine, R"(10 END:REM #####0
20 FOR I=1 TO 50:S=S+I
30 )" + call() + R"( P
40 NEXT I:PRINT S+PEEK(P+5))");
    const int code = addressOf("#####0");
    // It counts its calls in its own last byte.
    const std::array<u8, 5> counting{0x21, low8(code + 5), high8(code + 5), 0x34, 0xC9};
    vm().ram.write(code, counting);
    EXPECT_EQ(numberFrom(fmt::format("P={}:GOTO 20", code)), 1275 + '0' + 50);
    EXPECT_GT(vm().code.shortcuts.size(), 0);
}

TEST_P(SelfModifying, AChangedLineNumberRedirectsJumps) {
    runListing(*machine, R"(10 END
20 FOR I=1 TO 60:GOSUB 16706:IF I=50 THEN POKE P,65:POKE Q,66
30 NEXT I:PRINT S:END
16706 S=S+1:RETURN
16707 S=S+100:RETURN)");
    const auto numberAt = [&](int number) {
        const u16 header = vm().code.findLine(number)->address;
        return static_cast<i16>(header + asText(vm().ram.range(header, 5)).rfind(low8(number)));
    };
    EXPECT_EQ(numberFrom(fmt::format("P={}:Q={}:GOTO 20", numberAt(16706), numberAt(16707))), 1050);
}

TEST_P(SelfModifying, ARenamedVariableIsNoLongerFound) {
    runListing(*machine, R"(10 END
20 FOR I=1 TO 60:S=S+ZZ:IF I=50 THEN POKE P,89
30 NEXT I:PRINT S)");
    type("P=0:S=0:I=0:ZZ=1");
    const std::size_t last = asText(vm().ram.range(vm().code.lines().back().address, 100)).find('Z');
    EXPECT_EQ(numberFrom(fmt::format("P={}:GOTO 20", static_cast<i16>(vm().code.lines().back().address + last))), 50);
}

INSTANTIATE_TEST_SUITE_P(Machines, SelfModifying, testing::Values("lm80c", "m5", "cpc6128"),
                         [](const auto& machine) { return machine.param; });

}  // namespace polybasic::test
