#pragma once

#include "dialects/basic/vm/code_cache.hpp"
#include "dialects/basic/vm/ram.hpp"
#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive {

using basic::Place;

/// Values of `Place::kind`. A statement's `detail` is how far it lies behind the IF that it belongs to.
enum PlaceKind : u8 {
    StatementPlaceKind = Place::statementKind,
    EndOfProgram,
    EndOfCommand,
    /// The condition of a WHILE.
    WhileTest,
    /// A further variable in a NEXT. With a `detail` of 1 its loop is only tested.
    NextInList,
    /// Just after the name in a DEF FN.
    FunctionBody,
    /// Where a statement should have ended, and does not.
    Malformed,
    /// The separator after a CALL or a bar command whose machine code is running.
    AfterCall,
    /// A program is being read from the open file. The address is a `Loading`, and the detail CHAIN's line.
    LoadingProgram,
};

/// Reads the items of tokenised text, without the blanks between them.
class TokenReader {
public:
    TokenReader(basic::Ram ram, u16 address) : ram_(ram) { seek(address); }

    void seek(unsigned address);
    [[nodiscard]] u16 position() const { return position_; }
    [[nodiscard]] const Item& item() const { return item_; }
    [[nodiscard]] u16 token() const { return item_.token; }
    [[nodiscard]] bool atEnd() const { return item_.endsStatement(); }

    /// Stays at the end of a line.
    Item take();
    bool accept(u16 wanted);
    void skipStatement();
    void skipLine();

    /// For the firmware's pace.
    unsigned itemsPassed = 0;
    unsigned blanksPassed = 0;

private:
    basic::Ram ram_;
    u16 position_ = 0;
    Item item_;
};

std::vector<basic::LineStart> lineStartsIn(basic::Ram ram);
/// As `basic::Vm::outlineOf`. FOR and WHILE look for their ends among the items, and NEXT's names have to fit.
Bytes outlineOf(ByteView line);
inline Place firstStatementOf(const basic::LineStart& line) {
    return {low16(line.address + ProgramLine::headerSize), line.number};
}
/// What follows the colon or the end of a line at that address.
Place placeAfter(basic::Ram ram, u16 separator, i32 line);
inline Place placeAtStart(basic::Ram ram) { return placeAfter(ram, programStart - 1, 0); }
/// Where RESUME and CONT take up a statement that failed.
Place wholeStatementOf(Place place);

}  // namespace polybasic::locomotive
