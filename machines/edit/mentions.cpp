#include "machines/edit/mentions.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/grammar.hpp"
#include "dialects/locomotive/text/letter_types.hpp"

namespace polybasic {
namespace {

using syntax::Node;

/// Rows stand for line numbers, which a listing may lack.
locomotive::LetterTypes letterTypesOf(const SourceText& text) {
    locomotive::LetterTypes byNumber(text.lines());
    if (byNumber.empty()) return byNumber;
    std::vector<syntax::Line> lines = text.lines();
    for (syntax::Line& line : lines) line.number = line.source.row;
    return locomotive::LetterTypes(lines);
}

class MentionFinder {
    using Kind = Mention::Kind;
    using Role = Mention::Role;

public:
    MentionFinder(const SourceText& text, const syntax::Grammar& grammar)
        : text_(text), grammar_(grammar), letterTypes_(letterTypesOf(text)) {}

    std::vector<Mention> find() {
        for (const syntax::Line& line : text_.lines()) {
            if (line.number) numbers_.insert(*line.number);
        }
        for (const syntax::Line& line : text_.lines()) {
            row_ = line.source.row;
            if (line.number) {
                const std::string& codes = line.source.text;
                const std::size_t start = codes.find_first_not_of(' ');
                found_.push_back({Kind::Line, std::to_string(*line.number), Role::Definition, row_, start,
                                  std::min(codes.find_first_not_of("0123456789", start), codes.size())});
            }
            for (const Node& statement : line.statements) readStatement(statement);
        }
        return std::move(found_);
    }

private:
    [[nodiscard]] Role roleOfItemsIn(const Node& statement) const {
        const std::string& verb = statement.text;
        if (statement.broken) return Role::Use;
        if (verb == "$" || verb == "DEF" || verb == "DIM") return Role::Definition;
        const syntax::Form* form = grammar_.statement(verb);
        const bool assigns = verb == "FOR" || (form != nullptr && form->pattern.find('v') != std::string_view::npos);
        return assigns && verb != "NEXT" ? Role::Assignment : Role::Use;
    }

    /// Such as the B of SAVE "name",B.
    [[nodiscard]] bool isFileType(const Node& statement, std::size_t index) const {
        const syntax::Form* form = statement.text == "SAVE" && index == 2 ? grammar_.statement("SAVE") : nullptr;
        return form != nullptr && form->pattern.starts_with("x[,n");
    }

    void readStatement(const Node& statement) {
        Role role = roleOfItemsIn(statement);
        const bool erasesArrays = statement.text == "ERASE" && typesByLetter_;
        for (std::size_t index = 0; index < statement.children.size(); ++index) {
            const Node& item = statement.children[index];
            if (item.kind == Node::Kind::Branch) {
                for (const Node& inner : item.children) readStatement(inner);
            } else if (item.is(Node::Kind::Word, "=")) {
                role = Role::Use;
            } else if (erasesArrays && item.kind == Node::Kind::Variable) {
                add(Kind::Array, keyOf(item), Role::Use, item);
            } else if (!isFileType(statement, index)) {
                if (statement.text == "DEF" && role == Role::Definition && item.kind == Node::Kind::Variable)
                    parameters_[keyOf(item)] = fmt::format("{}:{}:{}", row_, statement.start, keyOf(item));
                const bool isChannel = index > 0 && statement.children[index - 1].is(Node::Kind::Word, "#");
                item.walk([&](const Node& node) { read(node, &node == &item && !isChannel ? role : Role::Use); });
            }
        }
        parameters_.clear();
    }

    void read(const Node& node, Role role) {
        switch (node.kind) {
        case Node::Kind::Variable: {
            std::string key = keyOf(node);
            if (const auto own = parameters_.find(key); own != parameters_.end()) key = own->second;
            return add(Kind::Variable, std::move(key), role, node);
        }
        case Node::Kind::Element: return add(Kind::Array, keyOf(node), role, node);
        case Node::Kind::UserCall: return add(Kind::UserFunction, keyOf(node), role, node);
        case Node::Kind::Label: return add(Kind::Label, node.text, role, node);
        case Node::Kind::Target: return readTarget(node);
        default: return;
        }
    }

    void readTarget(const Node& node) {
        int number = syntax::numberOf(node);
        if (number < grammar_.lowestLine) return;
        // Where targets are computed, an empty line leads on to the next.
        const auto next = numbers_.lower_bound(number);
        if (grammar_.targets == syntax::Grammar::Targets::Computed && next != numbers_.end()) number = *next;
        add(Kind::Line, std::to_string(number), Role::Use, node);
    }

    [[nodiscard]] std::string keyOf(const Node& name) const {
        if (!typesByLetter_ || name.text.empty() || !isUpper(name.text.front()) ||
            std::string_view("$%!").find(name.text.back()) != std::string_view::npos)
            return name.text;
        if (letterTypes_.empty()) return name.text + '!';
        const basic::Type type = letterTypes_.tablesAt(row_, name.start).front()[name.text.front() - 'A'];
        return name.text + (type == basic::Type::Integer ? '%' : type == basic::Type::String ? '$' : '!');
    }

    void add(Kind kind, std::string key, Role role, const Node& node) {
        found_.push_back({kind, std::move(key), role, row_, node.start, node.end});
    }

    const SourceText& text_;
    const syntax::Grammar& grammar_;
    /// A name without a sign is then the same as one with the sign of its letter's type.
    bool typesByLetter_ = grammar_.statement("DEFINT") != nullptr;
    locomotive::LetterTypes letterTypes_;
    std::set<int> numbers_;
    std::map<std::string, std::string> parameters_;
    std::vector<Mention> found_;
    int row_ = 1;
};

}  // namespace

std::vector<Mention> mentionsIn(const SourceText& text) {
    const syntax::Grammar* grammar = text.language().grammar();
    return grammar != nullptr ? MentionFinder(text, *grammar).find() : std::vector<Mention>();
}

std::span<const Mention> mentionsInRow(std::span<const Mention> mentions, int row) {
    return {std::ranges::lower_bound(mentions, row, {}, &Mention::row),
            std::ranges::upper_bound(mentions, row, {}, &Mention::row)};
}

const Mention* mentionAt(std::span<const Mention> mentions, SourcePosition position) {
    const Mention* found = nullptr;
    for (const Mention& mention : mentionsInRow(mentions, position.row)) {
        const std::size_t lead = mention.kind == Mention::Kind::UserFunction ? std::string_view("FN").size() : 0;
        if (mention.start <= position.column + lead && position.column <= mention.end) found = &mention;
    }
    return found;
}

const Mention* definitionOf(std::span<const Mention> mentions, const Mention& named) {
    const Mention* best = nullptr;
    for (const Mention& mention : mentions) {
        if (!mention.namesSameAs(named)) continue;
        const bool replacesLine = mention.kind == Mention::Kind::Line && mention.role == Mention::Role::Definition;
        if (best == nullptr || mention.role > best->role || replacesLine) best = &mention;
    }
    const bool needsNone = named.kind == Mention::Kind::Variable || named.kind == Mention::Kind::Array;
    return best != nullptr && (needsNone || best->role == Mention::Role::Definition) ? best : nullptr;
}

}  // namespace polybasic
