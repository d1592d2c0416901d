#include "dialects/basic_f/text/program.hpp"

#include "dialects/basic/vm/code_cache.hpp"

namespace polybasic::basic_f {

Operand OperandReader::take() {
    const Operand taken = current_;
    if (!endsStatement(taken.token)) advance();
    return taken;
}

void OperandReader::advance() {
    current_ = {.offset = next_};
    if (next_ >= bytes_.size()) return;
    const auto token = static_cast<Token>(bytes_[next_]);
    const bool named = isName(token) || token == Token::Label;
    const bool numbered = named || token == Token::Integer || token == Token::Hexadecimal ||
                          token == Token::LineNumber || token == Token::LineAddress;
    const std::size_t fixedSize = numbered ? 2 : token == Token::Real ? HexReal::size : 0;
    const std::size_t textPlace = next_ + 1 + fixedSize;
    const bool hasText = named || token == Token::String;
    const std::size_t end = hasText && textPlace < bytes_.size() ? textPlace + 1 + bytes_[textPlace] : textPlace;
    if (end >= bytes_.size() && !endsStatement(token)) return;

    current_.token = token;
    if (numbered) current_.number = readWord(&bytes_[next_ + 1]);
    if (token == Token::Real) current_.real = HexReal::load(&bytes_[next_ + 1]);
    if (hasText) current_.text = asText(bytes_.subspan(textPlace + 1, bytes_[textPlace]));
    next_ = end;
}

std::optional<StoredStatement> StoredStatement::at(ByteView program, std::size_t offset) {
    if (offset >= program.size()) return std::nullopt;
    const bool beginsLine = offset == 0 || program[offset - 1] == low8(Token::EndOfLine);
    StoredStatement statement{program, offset, offset + (beginsLine ? 5 : 3), offset + 1 + program[offset]};
    if (statement.end > program.size() || statement.operandsOffset >= statement.end) return std::nullopt;
    statement.blanks = program[offset + 1];
    statement.verb = static_cast<Verb>(program[offset + 2]);
    if (beginsLine) statement.lineNumber = readWord(&program[statement.lineNumberOffset()]);
    if (holdsText(statement.verb)) {
        const ByteView rest = program.subspan(statement.operandsOffset, statement.end - statement.operandsOffset);
        statement.text = asText(rest).substr(1, rest[0]);
        statement.operandsOffset += 1 + statement.text.size();
    }
    return statement;
}

std::vector<StoredLine> linesOf(ByteView program) {
    std::vector<StoredLine> lines;
    for (auto statement = StoredStatement::at(program, 0); statement; statement = statement->next()) {
        if (statement->lineNumber) lines.push_back({*statement->lineNumber, statement->offset});
        lines.back().end = statement->end;
    }
    return lines;
}

StoredLine findLine(ByteView program, u16 number) {
    std::size_t end = 0;
    for (const StoredLine& line : linesOf(program)) {
        if (line.number == number) return line;
        if (line.number > number) break;
        end = line.end;
    }
    return {number, end, end};
}

Bytes withoutCaches(ByteView program, u16 address) {
    Bytes clean(program.begin(), program.end());
    forEachOperand(program, [&](const StoredStatement&, const Operand& operand) {
        u8* bytes = &clean[operand.offset];
        if (isName(operand.token) || operand.token == Token::Label) writeWord(bytes + 1, 0);
        if (operand.token != Token::LineAddress) return;
        const auto target = StoredStatement::at(program, low16(operand.number - address));
        bytes[0] = low8(Token::LineNumber);
        writeWord(bytes + 1, target ? target->lineNumber.value_or(0) : 0);
    });
    return clean;
}

Bytes outlineOf(ByteView line) {
    Bytes outline(line.begin(), line.end());
    const auto markText = [&](std::string_view text) {
        if (!text.empty())
            std::fill_n(&outline[asBytes(text).data() - line.data()], text.size(), basic::uncompiledByte);
    };
    for (auto statement = StoredStatement::at(line, 0); statement; statement = statement->next()) {
        // Other lines look at a label's name and at the type of a loop's variable, and at no other text or operand.
        if (statement->verb == Verb::Label) continue;
        const std::size_t first =
            statement->operandsOffset - statement->text.size() + (statement->verb == Verb::For ? 1 : 0);
        for (std::size_t at = first; at + 1 < statement->end; ++at) outline[at] = basic::ownByte;
        markText(statement->text);
        for (OperandReader reader = statement->operands(); !endsStatement(reader.peek().token); reader.take()) {
            if (reader.peek().token == Token::String) markText(reader.peek().text);
        }
    }
    return outline;
}

}  // namespace polybasic::basic_f
