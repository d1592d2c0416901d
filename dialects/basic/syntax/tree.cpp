#include "dialects/basic/syntax/tree.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/argument_parser.hpp"

namespace polybasic::syntax {
namespace {

/// Reads a line's statements, and the IFs that hold them.
class StatementParser {
    using Kind = Node::Kind;

public:
    StatementParser(ArgumentParser& text, const Grammar& grammar, std::vector<Problem>& problems)
        : text_(text), grammar_(grammar), problems_(problems) {}

    /// To the end of the line, or within `depth` IFs to an ELSE.
    std::vector<Node> statements(int depth, bool inBranch) {
        std::vector<Node> list;
        for (bool first = true;; first = false) {
            text_.beginStatement();
            const bool empty = text_.atEnd() || text_.at(grammar_.separator) || text_.at("ELSE");
            if (!empty) {
                list.push_back(statement(depth, first && inBranch));
            } else if (!takesEmptyStatement(first && !inBranch)) {
                text_.miss("a statement");
                problems_.push_back(text_.problem());
            }
            if (text_.atEnd() || (text_.at("ELSE") && depth > 0)) return list;
            if (text_.at("ELSE")) {
                list.push_back(strayElse());
                return list;
            }
            text_.accept(grammar_.separator);
        }
    }

private:
    /// More than a line that any machine takes can hold.
    static constexpr int mostBranches = 100;

    [[nodiscard]] bool takesEmptyStatement(bool beginsLine) const {
        using enum Grammar::EmptyStatements;
        return grammar_.emptyStatements == Anywhere ||
               (text_.atEnd() && (beginsLine || grammar_.emptyStatements == AtLineEnd));
    }

    Node statement(int depth, bool beginsBranch) {
        const std::size_t first = text_.position;
        const Lexeme& lead = text_.peek();
        Node node{Kind::Statement, lead.meaning, lead.start};
        const bool isWord = text_.at(lead.meaning);
        if (isWord && lead.meaning.size() > 1 && lead.meaning[0] == '$') {
            node.text = "$";
            node.children.push_back(text_.take(Kind::Label));
        } else if (isWord && grammar_.statement(lead.meaning) != nullptr) {
            ++text_.position;
        } else if (lead.kind == Lexeme::Kind::Name && !grammar_.needsLet) {
            node.text = "LET";
        } else if ((grammar_.targets == Grammar::Targets::LiteralOrComputed && !isLetter(lead.meaning[0])) ||
                   (beginsBranch && lead.kind == Lexeme::Kind::JumpTarget)) {
            node.text = "GOTO";
        } else {
            text_.miss("a statement");
            return recovered(std::move(node), first);
        }
        if (node.text == "IF" && ++branches_ <= mostBranches) return conditional(std::move(node), depth);
        const Form* form = grammar_.statement(node.text);
        if (form == nullptr || !text_.match(form->pattern, node.children, !grammar_.ignoresLeftovers) ||
            (!text_.atStatementEnd() && text_.failedFurtherOn()))
            return recovered(std::move(node), first);
        node.end = text_.previousEnd();
        for (std::vector<Node> ignored; !text_.atStatementEnd();) text_.skip(ignored);
        return node;
    }

    Node recovered(Node node, std::size_t first, std::string_view stop = ":") {
        problems_.push_back(text_.problem());
        node.broken = true;
        node.children.clear();
        text_.position = first;
        do {
            text_.skip(node.children);
        } while (!text_.atStatementEnd() && !text_.at(stop));
        node.end = text_.previousEnd();
        return node;
    }

    Node conditional(Node node, int depth) {
        const std::size_t first = text_.position - 1;
        const bool sound = text_.match(grammar_.statement("IF")->pattern, node.children) &&
                           (text_.at("THEN") || (grammar_.takesIfGoto && text_.at("GOTO")) || text_.miss("THEN"));
        if (!sound) node = recovered(std::move(node), first, "THEN");
        if (!text_.accept("THEN") && node.broken) return node;
        node.children.push_back(branch(depth + 1));
        if (text_.accept("ELSE")) node.children.push_back(branch(depth));
        node.end = text_.previousEnd();
        return node;
    }

    /// An ELSE that belongs to no IF ends its line like a remark.
    Node strayElse() {
        Node node = text_.take(Kind::Statement);
        while (!text_.atEnd()) text_.skip(node.children);
        node.end = text_.previousEnd();
        return node;
    }

    Node branch(int depth) {
        Node node{Kind::Branch, "", text_.peek().start};
        node.children = statements(depth, true);
        node.end = std::max(node.start, text_.previousEnd());
        return node;
    }

    ArgumentParser& text_;
    const Grammar& grammar_;
    std::vector<Problem>& problems_;
    int branches_ = 0;
};

int leadingNumber(std::string_view digits) {
    int number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

}  // namespace

int numberOf(const Node& target) { return leadingNumber(target.text); }

Line parseLine(const SourceLine& source, const Language& language) {
    Line line{source};
    const Grammar* grammar = language.grammar();
    std::vector<Lexeme> lexemes = language.scan(source.text);
    const std::size_t scanned = lexemes.empty() ? 0 : lexemes.back().start + lexemes.back().length;
    if (!lexemes.empty() && lexemes.front().kind == Lexeme::Kind::LineNumber) {
        line.number = leadingNumber(lexemes.front().meaning);
        lexemes.erase(lexemes.begin());
    }
    if (grammar == nullptr) return line;
    if (grammar->regroup != nullptr) grammar->regroup(lexemes, source.text);
    ArgumentParser text(std::move(lexemes), source.text.size(), *grammar);
    line.statements = StatementParser(text, *grammar, line.problems).statements(0, false);

    const std::string_view rest = trimmed(std::string_view(source.text).substr(std::min(scanned, source.text.size())));
    if (line.problems.empty() && std::ranges::any_of(rest, isPrintable))
        line.problems.push_back({scanned, source.text.size(), "the machine would not take this"});
    return line;
}

std::vector<Line> parseProgram(std::span<const SourceLine> sources, const Language& language) {
    std::map<int, Line> byNumber;
    for (const SourceLine& source : sources) {
        Line line = parseLine(source, language);
        if (!line.number) continue;
        const int number = *line.number;
        if (source.text.find_first_not_of("0123456789 ") == std::string::npos) {
            byNumber.erase(number);
        } else {
            byNumber[number] = std::move(line);
        }
    }
    std::vector<Line> lines;
    lines.reserve(byNumber.size());
    for (auto& entry : byNumber) lines.push_back(std::move(entry.second));
    return lines;
}

}  // namespace polybasic::syntax
