#pragma once

#include <optional>

#include "dialects/engine/language.hpp"
#include "dialects/lm80c/keywords.hpp"

namespace polybasic::lm80c {

inline constexpr int highestLineNumber = 65529;
/// The most that the screen editor passes on as one line.
inline constexpr std::size_t longestTypedLine = 86;

struct TokenisedLine {
    std::optional<int> number;
    /// Without the closing zero.
    Bytes bytes;
    /// Where each byte came from in the typed text, and after them where the text ends.
    std::vector<std::size_t> columns;
};

/// Throws a Syntax error if the line number is too high.
TokenisedLine tokeniseLine(std::string_view text, const Keywords& keywords);

/// With `expandsQuoted`, graphic characters in strings and remarks are taken for keywords, as LIST takes them.
std::string spellLine(ByteView bytes, const Keywords& keywords, bool expandsQuoted);

std::vector<Lexeme> scanLine(std::string_view text, const Keywords& keywords);

/// Follows a line byte by byte, and knows where its text is kept as typed.
class LiteralTracker {
public:
    [[nodiscard]] bool inLiteral() const { return quoted_ || inData_ || inRemark_; }

    void pass(u8 meaning) {
        if (inRemark_) return;
        if (meaning == '"') quoted_ = !quoted_;
        if (quoted_) return;
        inRemark_ = meaning == Rem;
        inData_ = meaning == Data || (inData_ && meaning != ':');
    }

private:
    bool quoted_ = false;
    bool inData_ = false;
    bool inRemark_ = false;
};

}  // namespace polybasic::lm80c
