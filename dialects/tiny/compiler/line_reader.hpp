#pragma once

#include <optional>

#include "dialects/tiny/costs.hpp"
#include "dialects/tiny/firmware/screen.hpp"
#include "dialects/tiny/quirks.hpp"
#include "dialects/tiny/runtime/hardware.hpp"

namespace polybasic::tiny {

/// Reads and evaluates the line buffer, and prints what goes wrong in it.
///
/// A part that fails keeps what it has consumed, and an error does not unwind: the caller decides what comes next.
class LineReader {
public:
    LineReader(Workspace workspace, Hardware& hardware, Cycles& clock, Quirks quirks)
        : workspace_(workspace), hardware_(hardware), clock_(clock), quirks_(quirks) {}

    [[nodiscard]] u8 position() const { return workspace_[Workspace::Position]; }
    void moveTo(unsigned place) const { workspace_[Workspace::Position] = low8(place); }
    [[nodiscard]] u8 peek() const {
        return position() < lineSize ? workspace_[Workspace::LineBuffer + position()] : endOfLine;
    }
    void advance() const { moveTo(position() + 1); }
    void skipBlanks() const {
        for (; peek() == ' '; advance()) clock_ += cost::blank;
    }
    /// Goes past one symbol and the blanks after it.
    void pass() const {
        clock_ += cost::symbol;
        advance();
        skipBlanks();
    }
    [[nodiscard]] bool accept(u8 symbol) const {
        if (peek() != symbol) return false;
        pass();
        return true;
    }

    std::optional<i32> number();
    std::optional<Variable> variable();
    std::optional<i32> expression();

    // These raise the error if the part is missing.
    std::optional<i32> number(Error missing) { return required(number(), missing); }
    std::optional<Variable> variable(Error missing) { return required(variable(), missing); }
    std::optional<i32> expression(Error missing) { return required(expression(), missing); }
    /// Allows blanks on both sides.
    bool expect(u8 symbol, Error missing);

    void print(u8 code, Speaker speaker = Speaker::Program);
    void print(std::string_view text, Speaker speaker = Speaker::Program);
    void printNumber(i32 value, Speaker speaker = Speaker::Program);
    void fail(Error error);

    void beginStatement() { abandoned_ = usedVariable_ = false; }
    /// With bugs fixed, an error gives up the rest of the line.
    [[nodiscard]] bool abandoned() const { return abandoned_; }
    /// Whether any value in the statement so far came from a variable.
    [[nodiscard]] bool usedVariable() const { return usedVariable_; }
    Screen& screen() { return screen_; }

private:
    template <class Part>
    Part required(Part part, Error missing) {
        if (!part) fail(missing);
        return part;
    }
    std::optional<i32> factor();
    std::optional<i32> term();
    std::nullopt_t missOperand();

    Workspace workspace_;
    Hardware& hardware_;
    Cycles& clock_;
    Quirks quirks_;
    Screen screen_{workspace_, clock_};
    bool abandoned_ = false;
    bool usedVariable_ = false;
};

/// Arithmetic wraps at 32 bits.
constexpr i32 wrapped(i64 value) { return static_cast<i32>(value); }

}  // namespace polybasic::tiny
