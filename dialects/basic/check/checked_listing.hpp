#pragma once

#include <memory>

#include "dialects/basic/compiler/statement_compiler.hpp"
#include "dialects/basic/syntax/tree.hpp"
#include "dialects/basic/vm/ram.hpp"

namespace polybasic::basic {

/// A listing, tokenised into a memory of its own, as `check` sees it. A dialect's constructor fills `ram`.
class CheckedListing {
public:
    /// Where a tokenised line came from.
    struct Origin {
        int row = 0;
        /// Of the byte that `columns` begins with.
        u16 address = 0;
        /// Where each byte stood in the row, from 0. The last also stands for all that follows.
        std::vector<std::size_t> columns;
    };
    /// Both from 1.
    struct Position {
        int row = 0;
        int column = 1;
    };

    CheckedListing(std::span<const SourceLine> lines, const Language& language)
        : tree(syntax::parseProgram(lines, language)) {}
    CheckedListing(const CheckedListing&) = delete;
    CheckedListing& operator=(const CheckedListing&) = delete;
    virtual ~CheckedListing() = default;

    [[nodiscard]] virtual std::vector<LineStart> listLines() const = 0;
    [[nodiscard]] virtual Place firstStatementOf(const LineStart& line) const = 0;
    /// The dialect's real compiler.
    [[nodiscard]] virtual std::unique_ptr<StatementCompiler> makeCompiler(Builder& builder,
                                                                          const Place& place) const = 0;
    /// What to say of an error that the compiler met at this address.
    [[nodiscard]] virtual std::string describeError(int errorCode, int line, u16 address) const = 0;
    /// Nothing if the listing has no such line.
    [[nodiscard]] virtual std::optional<Origin> originOf(int line) const = 0;

    /// The statement that begins at a column, from 0, of a line that exists.
    [[nodiscard]] virtual Place statementAt(int line, std::size_t column) const;

    [[nodiscard]] Position positionOf(int line, u16 address) const;

    const std::vector<syntax::Line> tree;

private:
    Bytes memory_ = Bytes(Ram::size);

protected:
    const Ram ram{std::span(memory_).first<Ram::size>()};
};

/// Compiles every statement, and adds what it finds. What would fail is an error if a run can get there, and a warning
/// if none can.
void checkProgram(const CheckedListing& program, std::vector<Finding>& findings);

/// Runs `load`. If it throws a ListingError, that becomes a finding and the result is false.
bool loads(const std::function<void()>& load, std::vector<Finding>& findings);

}  // namespace polybasic::basic
