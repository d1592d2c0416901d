#include "machines/edit/outline.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"

namespace polybasic {
namespace {

using syntax::Node;

std::set<std::string> calledKeys(const SourceText& text, std::span<const Mention> mentions) {
    std::set<std::string> called;
    for (const syntax::Line& line : text.lines()) {
        line.walk([&](const Node& statement) {
            if (statement.kind != Node::Kind::Statement) return;
            bool calls = statement.text == "GOSUB";
            for (const Node& item : statement.children) {
                calls = calls || item.is(Node::Kind::Word, "GOSUB");
                if (!calls || (item.kind != Node::Kind::Target && item.kind != Node::Kind::Label)) continue;
                if (const Mention* target = mentionAt(mentions, {line.source.row, item.start}))
                    called.insert(target->key);
            }
        });
    }
    return called;
}

/// Of a line that begins with one, without the signs that people frame a heading with.
std::string remarkOf(const SourceText& text, const syntax::Line* line) {
    if (line == nullptr || line->statements.empty()) return "";
    const Node& first = line->statements.front();
    if ((first.text != "REM" && first.text != "'" && first.text != "!") || first.children.empty()) return "";
    const std::string remark = text.textOf(*line, first.children.front());
    constexpr std::string_view frame = " *-=#";
    const std::size_t start = remark.find_first_not_of(frame);
    return start == std::string::npos ? "" : remark.substr(start, remark.find_last_not_of(frame) + 1 - start);
}

std::string routineName(const SourceText& text, const syntax::Line& line, const Mention& definition) {
    std::string name = text.textOf(line, {.start = definition.start, .end = definition.end});
    if (definition.kind == Mention::Kind::UserFunction) return "FN" + name;
    if (definition.kind == Mention::Kind::Label) return name;
    std::string remark = remarkOf(text, &line);
    if (remark.empty()) remark = remarkOf(text, text.lineAt(definition.row - 1));
    return remark.empty() ? name : name + " " + remark;
}

bool returnsForCertain(const syntax::Line& line) {
    return std::ranges::any_of(line.statements, [](const Node& statement) { return statement.text == "RETURN"; });
}

}  // namespace

std::vector<Routine> outlineOf(const SourceText& text, std::span<const Mention> mentions) {
    const std::set<std::string> called = calledKeys(text, mentions);
    std::vector<Routine> routines;
    constexpr std::size_t none = SIZE_MAX;
    std::size_t open = none;
    for (const syntax::Line& line : text.lines()) {
        for (const Mention& mention : mentionsInRow(mentions, line.source.row)) {
            const bool isPlace = mention.kind == Mention::Kind::Line || mention.kind == Mention::Kind::Label;
            const bool begins = isPlace ? called.contains(mention.key) : mention.kind == Mention::Kind::UserFunction;
            if (mention.role != Mention::Role::Definition || !begins) continue;
            if (isPlace) open = routines.size();
            routines.push_back({routineName(text, line, mention), mention, mention.row});
        }
        if (open != none) routines[open].lastRow = line.source.row;
        if (returnsForCertain(line)) open = none;
    }
    return routines;
}

}  // namespace polybasic
