#include "machines/edit/source_text.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/edit/labels.hpp"

namespace polybasic {
namespace {

using syntax::Node;

/// One code for each character, so that columns stay as they are.
SourceLine sourceOfRow(std::u32string_view text, int row, const Language& language) {
    std::string codes;
    bool plainQuoted = false;
    for (const char32_t character : text) {
        plainQuoted = plainQuoted != (character == U'"');
        if (character == U'\t' || character == U'\u00A0' || character == U'\uFEFF') {
            codes += ' ';
        } else if (!plainQuoted && (character == U'“' || character == U'”')) {
            codes += '"';
        } else {
            codes += static_cast<char>(character == U'↑' ? '^' : language.encode(character).value_or('?'));
        }
    }
    const std::size_t indent = std::min(codes.find_first_not_of(' '), codes.size());
    return {std::string(trimmed(codes)), row, static_cast<int>(indent)};
}

/// Turns places in the parsed text into columns, and the numbers that stood in for labels back into labels.
void placeInRow(Node& node, std::size_t shift, std::span<const Labels::Use> uses, std::size_t prefix) {
    const auto use = std::ranges::find(uses, node.start - prefix, &Labels::Use::start);
    if (node.kind == Node::Kind::Target && use != uses.end())
        node = {Node::Kind::Label, use->name, node.start, node.start + use->name.size()};
    node.start += shift - prefix;
    node.end += shift - prefix;
    for (Node& child : node.children) placeInRow(child, shift, uses, prefix);
}

void placeInRow(syntax::Line& line, std::span<const Labels::Use> uses = {}, std::size_t prefix = 0) {
    const auto indent = static_cast<std::size_t>(line.source.indent);
    for (Node& statement : line.statements) placeInRow(statement, indent, uses, prefix);
    for (syntax::Problem& problem : line.problems) {
        problem.start = std::max(problem.start, prefix) + indent - prefix;
        problem.end = std::max(problem.end, prefix) + indent - prefix;
    }
    line.source = {std::string(indent, ' ') + line.source.text.substr(prefix), line.source.row};
}

bool isJump(const Node& node) { return node.kind == Node::Kind::Target || node.kind == Node::Kind::Label; }

}  // namespace

SourceText::SourceText(std::string_view text, const Language& language) : language_(language) {
    std::vector<SourceLine> sources;
    for (bool more = true; more;) {
        const std::string_view row = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(row.size());
        more = !text.empty();
        rowEnds_.emplace_back(text.substr(0, text.starts_with("\r\n") ? 2 : 1));
        text.remove_prefix(rowEnds_.back().size());
        rows_.push_back(fromUtf8(row).value_or(std::u32string(asBytes(row).begin(), asBytes(row).end())));
        SourceLine source = sourceOfRow(rows_.back(), static_cast<int>(rows_.size()), language);
        if (!source.text.empty() && !(source.row == 1 && source.text.starts_with("#!")))
            sources.push_back(std::move(source));
    }
    const auto hasNumber = [](const SourceLine& source) { return isDigit(source.text[0]); };
    numbered_ = sources.empty() || std::ranges::any_of(sources, hasNumber);
    if (!numbered_) readLabelledRows(sources);
    for (const SourceLine& source : sources) {
        if (hasNumber(source)) placeInRow(lines_.emplace_back(syntax::parseLine(source, language)));
    }
    for (const syntax::Line& line : lines_) {
        if (line.number) rowsByNumber_[*line.number] = line.source.row;
        line.walk([&](const Node& node) {
            if (node.is(Node::Kind::Statement, "$") && !node.children.empty())
                rowsByLabel_.emplace(node.children[0].text, line.source.row);
        });
    }
}

void SourceText::readLabelledRows(const std::vector<SourceLine>& sources) {
    constexpr std::string_view prefix = "1 ";
    const Labels labels(sources, language_);
    for (SourceLine source : sources) {
        if (const std::optional<std::string> name = labels.definedBy(source)) {
            const Node label{Node::Kind::Label, *name, 0, name->size()};
            lines_.push_back({source, std::nullopt, {{Node::Kind::Statement, "$", 0, source.text.size(), {label}}}});
            placeInRow(lines_.back());
            continue;
        }
        const std::vector<Labels::Use> uses = labels.usesIn(source.text);
        for (const Labels::Use& use : uses)
            source.text.replace(use.start, use.name.size(), fmt::format("{:<{}}", 1, use.name.size()));
        source.text.insert(0, prefix);
        syntax::Line& line = lines_.emplace_back(syntax::parseLine(source, language_));
        line.number.reset();
        placeInRow(line, uses, prefix.size());
    }
}

const syntax::Line* SourceText::lineAt(int row) const {
    const auto found = std::ranges::lower_bound(lines_, row, {}, [](const auto& line) { return line.source.row; });
    return found != lines_.end() && found->source.row == row ? &*found : nullptr;
}

const Node* SourceText::referenceAt(SourcePosition position) const {
    const Node* found = nullptr;
    const syntax::Line* line = lineAt(position.row);
    if (line == nullptr) return nullptr;
    line->walk([&](const Node& node) {
        const bool isName =
            node.kind == Node::Kind::Variable || node.kind == Node::Kind::Element || node.kind == Node::Kind::UserCall;
        if ((isName || isJump(node)) && node.start <= position.column && position.column <= node.end) found = &node;
    });
    return found;
}

std::optional<int> SourceText::rowOfLine(int number) const {
    const auto found = rowsByNumber_.find(number);
    return found != rowsByNumber_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<int> SourceText::rowOf(const Node& reference) const {
    if (reference.kind == Node::Kind::Target) return rowOfLine(syntax::numberOf(reference));
    const auto found = rowsByLabel_.find(reference.text);
    return reference.kind == Node::Kind::Label && found != rowsByLabel_.end() ? std::optional(found->second)
                                                                              : std::nullopt;
}

std::optional<int> SourceText::jumpTargetAt(SourcePosition position) const {
    const Node* jump = referenceAt(position);
    if (jump != nullptr && !isJump(*jump)) jump = nullptr;
    if (const syntax::Line* line = lineAt(position.row)) {
        line->walk([&](const Node& node) {
            if (jump == nullptr && isJump(node)) jump = &node;
        });
    }
    return jump != nullptr ? rowOf(*jump) : std::nullopt;
}

std::string SourceText::textOf(const syntax::Line& line, const Node& node) const {
    const std::u32string_view row = rows_[line.source.row - 1];
    return toUtf8(row.substr(std::min(node.start, row.size()), node.end - node.start));
}

std::string SourceText::edited(std::vector<SourceEdit> edits) const {
    std::ranges::stable_sort(edits, {},
                             [](const SourceEdit& edit) { return std::tuple(edit.row, edit.start, edit.end); });
    std::string text;
    auto edit = edits.begin();
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        const std::u32string_view row = rows_[index];
        std::size_t copied = 0;
        for (; edit != edits.end() && edit->row == static_cast<int>(index) + 1; ++edit) {
            text += toUtf8(row.substr(copied, std::max(edit->start, copied) - copied)) + edit->text;
            copied = std::clamp(edit->end, copied, row.size());
        }
        text += toUtf8(row.substr(copied)) + rowEnds_[index];
    }
    return text;
}

}  // namespace polybasic
