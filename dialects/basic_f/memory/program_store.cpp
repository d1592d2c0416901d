#include "dialects/basic_f/memory/program_store.hpp"

#include <map>

#include "core/base/text.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {

std::vector<basic::LineStart> ProgramStore::lineStarts() const {
    std::vector<basic::LineStart> starts;
    u16 count = 0;
    for (auto statement = StoredStatement::at(bytes(), 0); statement; statement = statement->next()) {
        if (statement->lineNumber) starts.push_back({*statement->lineNumber, low16(start() + statement->offset)});
        starts.back().statementsSoFar = ++count;
    }
    return starts;
}

basic::Place ProgramStore::placeAt(std::size_t address, i32 line) const {
    const std::optional<StoredStatement> statement = statementAt(low16(address));
    if (!statement) return {low16(address), line, ProgramEnd};
    if (statement->lineNumber) line = *statement->lineNumber == 0 ? basic::Place::direct : *statement->lineNumber;
    return {low16(address), line};
}

basic::Place ProgramStore::after(const basic::Place& place) const {
    std::optional<StoredStatement> statement = statementAt(place.address);
    if (!statement) return placeAt(place.address, place.line);
    std::size_t end = statement->end;
    if (statement->endMark() == Token::Else) {
        for (statement = statement->next(); statement && !statement->lineNumber; statement = statement->next())
            end = statement->end;
    }
    return placeAt(end, place.line);
}

std::pair<basic::Place, int> ProgramStore::alternativeOf(const basic::Place& place) const {
    std::size_t end = place.address;
    int passed = 0;
    int openIfs = 0;
    for (auto statement = statementAt(place.address); statement; statement = statement->next(), ++passed) {
        end = statement->end;
        if (statement->verb == Verb::If) ++openIfs;
        if (statement->endMark() == Token::EndOfLine || (statement->endMark() == Token::Else && --openIfs == 0)) break;
    }
    return {placeAt(end, place.line), passed};
}

std::optional<ProgramStore::Label> ProgramStore::findLabel(std::string_view name) const {
    const std::string wanted = upperCased(name);
    std::optional<Label> found;
    u16 line = 0;
    for (auto statement = StoredStatement::at(bytes(), 0); statement; statement = statement->next()) {
        line = statement->lineNumber.value_or(line);
        if (statement->verb != Verb::Label || statement->text != wanted) continue;
        if (!quirks_.has(Bug::ThenLabel) && statement->followsCondition()) continue;
        if (found) return Label{found->place, true};
        found = {placeAt(start() + statement->offset, line)};
    }
    return found;
}

void ProgramStore::requireUnprotected(Protection protection) const {
    if (!bytes().empty() && (bytes().back() & protection) != 0) fail(Error::BadArgument);
}

void ProgramStore::clear() {
    ram_.setWord(start(), 0);
    ram_.setWord(at::variablesStart, start() + programEndSize);
    ram_.setWord(at::variablesEnd, start() + programEndSize);
}

void ProgramStore::replace(std::size_t offset, std::size_t end, ByteView replacement, unsigned limit) {
    const std::span<u8> rest = ram_.between(low16(start() + end), ram_.word(at::variablesEnd));
    Bytes moved(replacement.begin(), replacement.end());
    moved.insert(moved.end(), rest.begin(), rest.end());
    const std::span<u8> room = ram_.between(low16(start() + offset), limit - 1);
    if (moved.size() > room.size()) fail(Error::OutOfMemory);
    std::ranges::copy(moved, room.begin());
    for (const u16 pointer : {at::variablesStart, at::variablesEnd}) {
        ram_.setWord(pointer, ram_.word(pointer) + replacement.size() - (end - offset));
    }
}

std::optional<u16> ProgramStore::lineWithLooseReference() const {
    const std::vector<StoredLine> lines = linesOf(bytes());
    std::optional<u16> found;
    forEachOperand(bytes(), [&](const StoredStatement& statement, const Operand& operand) {
        if (found || operand.token != Token::LineNumber || operand.number == 0) return;
        if (std::ranges::find(lines, operand.number, &StoredLine::number) != lines.end()) return;
        found = std::ranges::upper_bound(lines, statement.offset, {}, &StoredLine::end)->number;
    });
    return found;
}

void ProgramStore::renumber(const Renumbering& plan) {
    const std::span<u8> program = bytes();
    std::map<u16, u16> newNumbers;
    u16 number = plan.firstNumber;
    for (auto statement = StoredStatement::at(program, plan.firstOffset); statement; statement = statement->next()) {
        if (!statement->lineNumber) continue;
        newNumbers.emplace(*statement->lineNumber, number);
        writeWord(&program[statement->lineNumberOffset()], number);
        number = low16(number + plan.step);
    }
    forEachOperand(program, [&](const StoredStatement&, const Operand& operand) {
        const auto found = newNumbers.find(operand.number);
        if (operand.token == Token::LineNumber && found != newNumbers.end())
            writeWord(&program[operand.offset + 1], found->second);
    });
}

}  // namespace polybasic::basic_f
