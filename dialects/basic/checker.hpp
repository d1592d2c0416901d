#pragma once

#include "dialects/basic/builder.hpp"
#include "dialects/engine/language.hpp"

namespace polybasic::basic {

/// A tokenised program in a memory of its own, as `check` sees it.
class CheckedProgram {
public:
    /// Where the compiler met an error, and what the machine calls it.
    struct Failure {
        u16 address = 0;
        std::string message;
    };
    struct Position {
        int row = 0;
        int column = 1;
    };

    virtual ~CheckedProgram() = default;

    [[nodiscard]] virtual std::vector<LineStart> listLines() const = 0;
    [[nodiscard]] virtual Place firstStatementOf(const LineStart& line) const = 0;
    /// The dialect's real compiler.
    virtual void compile(Builder& builder, const Place& place) = 0;
    /// Called right after `compile` has thrown.
    [[nodiscard]] virtual Failure describeFailure(int errorCode) const = 0;
    /// Where a byte of a tokenised line stood in the file.
    [[nodiscard]] virtual Position positionOf(int line, u16 address) const = 0;
};

/// Compiles every statement. What would fail is an error if a run can get there, and a warning if none can.
std::vector<Finding> checkProgram(CheckedProgram& program);

}  // namespace polybasic::basic
