#include "machines/edit/renaming.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/edit/row_lexemes.hpp"

namespace polybasic {
namespace {

std::string_view typeSignOf(std::string_view name) {
    const bool hasSign = !name.empty() && std::string_view("$%!#").find(name.back()) != std::string_view::npos;
    return name.substr(name.size() - (hasSign ? 1 : 0));
}

std::string spellingOf(const SourceText& text, const Mention& mention) {
    const std::u32string_view row = text.rows()[mention.row - 1];
    return toUtf8(row.substr(std::min(mention.start, row.size()), mention.end - mention.start));
}

/// The name without FN, a label's `$` or the sign of its type.
std::string stemFor(const Mention& named, std::string_view name, const Language& language) {
    std::string_view stem = name;
    if (named.kind == Mention::Kind::UserFunction && upperCased(stem).starts_with("FN")) stem = trimmed(stem.substr(2));
    if (named.key.starts_with('$') && stem.starts_with('$')) stem.remove_prefix(1);
    const std::string_view sign = typeSignOf(stem);
    stem.remove_suffix(sign.size());
    const auto inName = [](char code) { return isLetter(code) || isDigit(code) || code == '_' || code == '.'; };
    if (stem.empty() || isDigit(stem.front()) || !std::ranges::all_of(stem, inName))
        refuse("'{}' is not a name: it has to start with a letter, and go on with letters and digits", name);
    if (!sign.empty() && sign != typeSignOf(named.key)) refuse("{} would be of another type", name);
    if (named.kind == Mention::Kind::Label) return std::string(stem);

    const std::string_view keptSign = typeSignOf(named.key) == "$" ? "$" : "";
    const std::string lead = named.kind == Mention::Kind::UserFunction ? "1 PRINT FN" : "1 PRINT ";
    for (const Lexeme& lexeme : language.scan(fmt::format("{}{}{}", lead, stem, keptSign))) {
        if (lexeme.kind != Lexeme::Kind::Keyword || lexeme.start < lead.size()) continue;
        if (lexeme.length >= stem.size()) refuse("{} is a keyword of {}", lexeme.meaning, language.title());
        refuse("{} hides the keyword {}", name, lexeme.meaning);
    }
    return std::string(stem);
}

/// The machine's own reading of the new text decides.
void requireSameProgram(const SourceText& text, std::span<const Mention> before, const Mention& named,
                        const std::vector<SourceEdit>& edits, std::string_view name) {
    const SourceText renamed(text.edited(edits), text.language());
    const std::vector<Mention> after = mentionsIn(renamed);
    const auto refuseRow = [&](int row) {
        refuse("{} would not read {} as one name in row {}", text.language().title(), name, row);
    };
    auto edit = edits.begin();
    for (std::size_t index = 0; index < before.size(); ++index) {
        const Mention& old = before[index];
        if (index >= after.size() || after[index].kind != old.kind || after[index].row != old.row) refuseRow(old.row);
        if (!old.namesSameAs(named)) continue;
        if (after[index].end - after[index].start != (edit++)->text.size()) refuseRow(old.row);
        if (typeSignOf(after[index].key) != typeSignOf(old.key)) refuse("{} would be of another type", name);
    }
    if (after.size() != before.size()) refuseRow(edits.back().row);

    const Mention& now = after[&named - before.data()];
    for (std::size_t index = 0; index < before.size(); ++index) {
        if (before[index].namesSameAs(named) == after[index].namesSameAs(now)) continue;
        refuse("{} collides with {} in row {}", name,
               before[index].namesSameAs(named) ? "a parameter" : spellingOf(text, before[index]), before[index].row);
    }
    int checkedRow = 0;
    for (const SourceEdit& made : edits) {
        if (std::exchange(checkedRow, made.row) == made.row) continue;
        const syntax::Line* old = text.lineAt(made.row);
        const syntax::Line* line = renamed.lineAt(made.row);
        if (old == nullptr || line == nullptr || line->problems.size() > old->problems.size()) {
            refuseRow(made.row);
        } else if (!machineTakes(renamed, *line) && machineTakes(text, *old)) {
            refuse("with {}, row {} would be too long for the machine", name, made.row);
        }
    }
}

}  // namespace

const Mention& renamableAt(std::span<const Mention> mentions, SourcePosition position) {
    const Mention* named = mentionAt(mentions, position);
    if (named == nullptr) refuse("there is no variable, function or label here");
    if (named->kind == Mention::Kind::Line) refuse("line numbers are changed with Renumber");
    return *named;
}

std::vector<SourceEdit> renameAt(const SourceText& text, std::span<const Mention> mentions, SourcePosition position,
                                 std::string_view newName) {
    const Mention& named = renamableAt(mentions, position);
    const std::string stem = stemFor(named, trimmed(newName), text.language());
    std::vector<SourceEdit> edits;
    for (const Mention& mention : mentions) {
        if (!mention.namesSameAs(named)) continue;
        const std::string spelling = spellingOf(text, mention);
        edits.push_back({mention.row, mention.start, mention.end,
                         fmt::format("{}{}{}", named.key.starts_with('$') ? "$" : "", stem, typeSignOf(spelling))});
    }
    requireSameProgram(text, mentions, named, edits, trimmed(newName));
    return edits;
}

}  // namespace polybasic
