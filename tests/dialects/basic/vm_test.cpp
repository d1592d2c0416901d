#include <gtest/gtest.h>

#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

/// It rests in the middle of expressions, in a function, in machine code, in a fill and in INPUT.
constexpr std::string_view restlessProgram = R"(10 DEF FNA(X)=X+INKEY(12)+USR(X):DIM A$(3)
20 DOKE &HB000,&H0006:DOKE &HB002,&HFE10:POKE &HB004,201:DOKE &H5408,&HB000
30 FOR I=1 TO 3:GOSUB 100:NEXT
40 SCREEN 2:CIRCLE 30,30,9:PAINT 30,30:SCREEN 1
50 INPUT A,B:PRINT A+B;T;A$(2):END
100 T=T+2*(1+FNA(I)):A$(I)=STR$(T)+"X":SOUND 1,4000,3:PAUSE 5:RETURN
)";

std::unique_ptr<Machine> restlessMachine() {
    auto machine = makeMachine("lm80c");
    converse(*machine, {});
    machine->engine().loadProgram(UserFile("listing", asBytes(restlessProgram)).programFor(machine->profile()));
    for (const char* line : {"RUN", "1", "2"}) machine->engine().typeLine(line);
    return machine;
}

void runUntil(Machine& machine, Cycles end) {
    while (machine.now() < end) machine.engine().run(end);
}

}  // namespace

TEST(Vm, ARunIsTheSameHoweverItIsSlicedSavedAndLoaded) {
    const auto whole = restlessMachine();
    const Cycles end = whole->cyclesIn(4);
    runUntil(*whole, end);
    ASSERT_EQ(shownRows(*whole), (std::vector<std::string>{"? 1", "?? 2", " 3  56  42X", "Ok"}));

    auto sliced = restlessMachine();
    auto spare = makeMachine("lm80c");
    while (sliced->now() < end) {
        runUntil(*sliced, std::min(sliced->now() + 23456, end));
        spare->loadState(sliced->saveState());
        std::swap(sliced, spare);
    }
    EXPECT_EQ(sliced->now(), whole->now());
    EXPECT_TRUE(sliced->dump("ram") == whole->dump("ram"));
    EXPECT_TRUE(sliced->dump("vram") == whole->dump("vram"));
}

TEST(Vm, AProgramThatPokesItselfRunsItsNewText) {
    EXPECT_EQ(runListing(*makeMachine("lm80c"), "10 PRINT 1;:IF PEEK(&H5615)=49 THEN POKE &H5615,50:GOTO 10").output,
              " 1  2 ");
}

TEST(Vm, ASyntaxErrorComesOnlyAfterWhatPrecedesIt) {
    const Result result = runListing(*makeMachine("lm80c"), "10 IF 0 THEN )(\n20 PRINT 1;2+*3");
    EXPECT_EQ(result.output, " 1 ");
    EXPECT_EQ(result.outcome.error.value_or(BasicError{}).line, 20);
}

TEST(Vm, FunctionsThatCallEachOtherEndlesslyMeetTheTimeLimitOrTheStacksEnd) {
    std::string listing = "10 DEF FNA(X)=X\n";
    for (char name = 'B'; name <= 'M'; ++name)
        listing += fmt::format("{0} DEF FN{1}(X)=FN{2}(X)+FN{2}(X)+FN{2}(X)+FN{2}(X)+FN{2}(X)+FN{2}(X)\n", int{name},
                               name, static_cast<char>(name - 1));
    EXPECT_EQ(runListing(*makeMachine("lm80c"), listing + "100 PRINT FNM(1)", {}, 2).outcome.end,
              Outcome::End::TimeLimit);
    EXPECT_EQ(runListing(*makeMachine("lm80c"), "10 DEF FNA(X)=FNA(X):PRINT FNA(1)")
                  .outcome.error.value_or(BasicError{})
                  .message,
              "Out of Memory Error");
}

}  // namespace polybasic::test
