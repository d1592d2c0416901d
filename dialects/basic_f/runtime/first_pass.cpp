#include "dialects/basic_f/runtime/first_pass.hpp"

#include "core/base/archive.hpp"
#include "dialects/basic_f/costs.hpp"

namespace polybasic::basic_f {

Cycles lineSearchTime(basic::CodeCache& code, std::optional<int> number) {
    const std::vector<basic::LineStart>& lines = code.lines();
    const std::size_t index = number ? code.firstLineFrom(*number) : lines.size();
    const Cycles statements = index == 0 ? 0 : lines[index - 1].statementsSoFar;
    return cost::lineSearch + cost::searchedLine * static_cast<Cycles>(index) + cost::searchedStatement * statements;
}

Cycles FirstPass::timeAt(const basic::Place& place) {
    const bool isChoice = place.kind == OnChoice;
    if (place.line == basic::Place::direct || (place.kind != WholeStatement && !isChoice)) return 0;
    const u16 address = low16(place.address + (isChoice ? low8(place.detail) : 0));
    const std::optional<StoredStatement> statement = program_.statementAt(place.address);
    if (!statement || bit(passed_[address / 8], address % 8)) return 0;
    passed_[address / 8] |= low8(1 << address % 8);
    if (isChoice) return timeOfDestination(OperandReader(statement->program, address).peek());

    OperandReader reader = statement->operands();
    const Token first = reader.peek().token;
    const bool chooses = statement->verb == Verb::On && first != Token::Error && first != Token::Event;
    Cycles time = 0;
    while (!endsStatement(reader.peek().token)) {
        const Operand operand = reader.take();
        if (isName(operand.token))
            time += variables_.searchTime(operand.text, typeOfName(operand.token), reader.peek().token == Token::Open);
        if (!chooses) time += timeOfDestination(operand);
    }
    return time;
}

Cycles FirstPass::timeOfDestination(const Operand& operand) {
    // A label is looked for to the end, since it might be defined twice.
    if (operand.token == Token::Label) return lineSearchTime(code_);
    return operand.token == Token::LineNumber ? lineSearchTime(code_, operand.number) : 0;
}

void FirstPass::serialize(Archive& archive) { archive.block(passed_); }

}  // namespace polybasic::basic_f
