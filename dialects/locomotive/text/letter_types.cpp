#include "dialects/locomotive/text/letter_types.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::locomotive {
namespace {

/// From text such as "a-d,x".
u32 lettersIn(std::string_view ranges) {
    u32 letters = 0;
    for (const std::string_view part : split(ranges, ',')) {
        const std::string range = upperCased(trimmed(part));
        if (range.empty() || !isUpper(range.front()) || !isUpper(range.back())) continue;
        for (int letter = low8(range.front()); letter <= range.back(); ++letter) letters |= 1U << (letter - 'A');
    }
    return letters;
}

}  // namespace

void LetterTypes::Definition::applyTo(Table& table) const {
    for (unsigned letter = 0; letter < table.size(); ++letter) {
        if (bit(letters, letter)) table[letter] = type;
    }
}

LetterTypes::LetterTypes(std::span<const syntax::Line> program) {
    using enum syntax::Node::Kind;
    for (const syntax::Line& line : program) {
        line.walk([&](const syntax::Node& node) {
            const Position position{line.number.value_or(0), node.start};
            const bool branches = node.kind == Target || node.is(Statement, "IF") || node.is(Statement, "FOR") ||
                                  node.is(Statement, "WHILE") || node.is(Statement, "DEF");
            if (branches && !firstJump_) firstJump_ = position;
            const bool defines =
                node.is(Statement, "DEFINT") || node.is(Statement, "DEFREAL") || node.is(Statement, "DEFSTR");
            if (!defines || node.children.empty()) return;
            const basic::Type type = node.text == "DEFINT"   ? basic::Type::Integer
                                     : node.text == "DEFSTR" ? basic::Type::String
                                                             : basic::Type::Real;
            definitions_.push_back({position, type, lettersIn(node.children[0].text)});
        });
    }
}

std::vector<LetterTypes::Table> LetterTypes::tablesAt(int line, std::size_t column) const {
    const Position here{line, column};
    Table certain;
    certain.fill(basic::Type::Real);
    const Position straightEnd = std::min(here, firstJump_.value_or(here));
    for (const Definition& definition : definitions_) {
        if (definition.position < straightEnd) definition.applyTo(certain);
    }
    if (!firstJump_ || here < *firstJump_) return {certain};

    // The nearest definition above counts; for a letter with none, one below is taken to have been called first.
    Table likeliest = certain;
    std::for_each(definitions_.rbegin(), definitions_.rend(),
                  [&](const Definition& below) { below.applyTo(likeliest); });
    for (const Definition& definition : definitions_) {
        if (definition.position < here) definition.applyTo(likeliest);
    }
    std::vector<Table> tables{likeliest};
    const auto add = [&](const Table& table) {
        constexpr std::size_t mostTables = 16;
        if (tables.size() < mostTables && std::ranges::count(tables, table) == 0) tables.push_back(table);
    };
    add(certain);
    for (const Definition& definition : definitions_) {
        if (definition.position < straightEnd) continue;
        definition.applyTo(certain);
        add(certain);
    }
    return tables;
}

}  // namespace polybasic::locomotive
