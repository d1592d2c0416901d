#pragma once

#include "dialects/basic/compiler/builder.hpp"
#include "dialects/basic/vm/ram.hpp"
#include "dialects/lm80c/keywords.hpp"

namespace polybasic::lm80c {

/// The address of the next `stopper` outside quotes, or of the line's end.
u16 scanLineFor(const basic::Ram& ram, u16 from, u8 stopper);

/// Reads tokenised text, passing over blanks, and charges the statement for each byte.
class Cursor {
public:
    Cursor(basic::Builder& builder, const basic::Ram& ram, const Keywords& keywords)
        : builder_(builder), ram_(ram), keywords_(keywords) {}

    /// Of the next byte other than a blank.
    u16 position();
    void moveTo(u16 address) { address_ = address; }
    /// Moves over text that is only looked at, such as a remark.
    void skipTo(u8 stopper);

    /// An ASCII code or a Token.
    u8 peek() { return keywords_.meaningOf(ram_[position()]); }
    void advance(unsigned count = 1);
    bool take(u8 wanted);
    /// Throws a Syntax error if it is not there.
    void expect(u8 wanted);
    bool atStatementEnd() { return peek() == 0 || peek() == ':'; }
    void expectStatementEnd();
    /// No digits read as 0.
    int takeLineNumber();

private:
    basic::Builder& builder_;
    const basic::Ram& ram_;
    const Keywords& keywords_;
    unsigned address_ = 0;
};

}  // namespace polybasic::lm80c
