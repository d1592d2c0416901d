#pragma once

#include <optional>

#include "dialects/basic_f/text/tokens.hpp"
#include "dialects/numbers/hex_real.hpp"

/// Readers of tokenised programs. They stay in bounds whatever the bytes are.
namespace polybasic::basic_f {

inline constexpr u16 lastLineNumber = 0x7FFF;
/// A zero count, and the byte that protects the program.
inline constexpr std::size_t programEndSize = 2;

/// Bits of a program's last byte.
enum Protection : u8 { StartsOnLoading = 1, NoSaving = 2, NoEditing = 4, NoListing = 8 };

struct Operand {
    Token token = Token::EndOfLine;
    /// Where its token lies among the bytes.
    std::size_t offset = 0;
    /// An integer or a line number; for a name or label, what the firmware has cached.
    u16 number = 0;
    HexReal real;
    std::string_view text;
};

/// Gives a statement's operands one by one, and then its end mark for ever.
class OperandReader {
public:
    OperandReader(ByteView bytes, std::size_t offset) : bytes_(bytes), next_(offset) { advance(); }

    [[nodiscard]] const Operand& peek() const { return current_; }
    Operand take();

private:
    void advance();

    ByteView bytes_;
    std::size_t next_;
    Operand current_;
};

/// A count of the bytes that follow, leading blanks, the verb, the line number if it begins a line, text or operands,
/// and an end mark.
struct StoredStatement {
    /// Nothing at the end of the program.
    static std::optional<StoredStatement> at(ByteView program, std::size_t offset);
    [[nodiscard]] std::optional<StoredStatement> next() const { return at(program, end); }

    [[nodiscard]] OperandReader operands() const { return {program.first(end), operandsOffset}; }
    [[nodiscard]] Token endMark() const { return static_cast<Token>(program[end - 1]); }
    /// Whether it comes right after THEN or ELSE.
    [[nodiscard]] bool followsCondition() const { return !lineNumber && program[offset - 1] != low8(Token::Colon); }
    [[nodiscard]] std::size_t lineNumberOffset() const { return offset + 3; }

    ByteView program;
    std::size_t offset = 0;
    std::size_t operandsOffset = 0;
    std::size_t end = 0;
    u8 blanks = 0;
    Verb verb = Verb::Rem;
    /// Only for the first statement of a line.
    std::optional<u16> lineNumber;
    std::string_view text;
};

struct StoredLine {
    u16 number = 0;
    std::size_t offset = 0;
    std::size_t end = 0;
};

std::vector<StoredLine> linesOf(ByteView program);
/// As `basic::Vm::outlineOf`.
Bytes outlineOf(ByteView line);
/// Where the line with this number lies; if there is none, the empty stretch where it would go.
StoredLine findLine(ByteView program, u16 number);

/// Calls `visit(statement, operand)` for every operand of the program.
template <class Visitor>
void forEachOperand(ByteView program, Visitor visit) {
    for (auto statement = StoredStatement::at(program, 0); statement; statement = statement->next()) {
        for (OperandReader reader = statement->operands(); !endsStatement(reader.peek().token);) {
            visit(*statement, reader.take());
        }
    }
}

/// A copy without the addresses that the firmware caches in a program that lies at `address`.
Bytes withoutCaches(ByteView program, u16 address);

}  // namespace polybasic::basic_f
