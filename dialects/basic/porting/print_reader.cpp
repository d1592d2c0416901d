#include "dialects/basic/porting/print_reader.hpp"

#include <algorithm>

namespace polybasic::porting {
namespace {

using Kind = Term::Kind;

bool isSeparator(const syntax::Node& item) { return item.is(Kind::Word, ",") || item.is(Kind::Word, ";"); }

/// Puts the target's control codes for the source's, where they are written out.
void translateControls(Term& item, const Survey& survey) {
    if (item.is(Kind::Binary, "+") || item.kind == Kind::Bracket || item.is(Kind::Call, "Repeat$")) {
        for (Term& part : item.children) translateControls(part, survey);
    }
    if (!item.is(Kind::Call, "CHR$") || item.children[0].kind != Kind::Number || item.children[0].value >= ' ') return;
    using Controls = Habits::Controls;
    for (const auto control : {&Controls::bell, &Controls::clear, &Controls::home, &Controls::newLine, &Controls::left,
                               &Controls::right, &Controls::up, &Controls::down}) {
        const u8 own = survey.source.habits.controls.*control;
        if (own == 0 || item.children[0].value != own) continue;
        const u8 theirs = survey.target.habits.controls.*control;
        item = control == &Controls::newLine ? Term{Kind::Call, "NewLine$"}
               : theirs == 0                 ? Term{Kind::Call, "NoControl$"}
                                             : Term{Kind::Call, "CHR$", {Term::number(theirs)}};
        return;
    }
    item = {Kind::Call, "NoControl$"};
}

/// Where the target's TAB does not start a new row as the source's does, an item beside it does.
void addItem(Term item, std::vector<Term>& printed, const Survey& survey) {
    const bool tabsOnNewRow = item.is(Kind::Call, "TabOrNextRow");
    const bool mayBreak = tabsOnNewRow || item.is(Kind::Call, "TabOrNewLine");
    if (!mayBreak || ruleFor(item.text, survey.target.rules) != nullptr) return printed.push_back(std::move(item));
    const Term tab{Kind::Call, "Tab", item.children};
    const Term lineBreak{Kind::Call, "BreakPast$", item.children};
    // As a person would, this takes a PRINT to start its row.
    if (printed.empty()) return printed.push_back(tab);
    printed.insert(printed.end(), {tabsOnNewRow ? lineBreak : tab, Term::word(";"), tabsOnNewRow ? tab : lineBreak});
}

/// A format of PRINT USING: text, a field, text, and so on.
class UsingFormat {
public:
    explicit UsingFormat(std::string_view format) : format_(format) {}

    /// Only fields of digits, with a point or without, and whole strings are ported.
    [[nodiscard]] bool isPortable() const {
        const auto has = [&](std::string_view part) { return format_.find(part) != std::string_view::npos; };
        return format_.find_first_of("#&") != std::string_view::npos &&
               format_.find_first_of("!\\_^") == std::string_view::npos &&
               std::ranges::none_of(std::array{"+#", "#+", "#-", "#,", "**", "$$"}, has);
    }

    /// The text up to the next field, or to the end.
    Term text() {
        const std::size_t start = place_;
        place_ = std::min({format_.find_first_of("#&", place_), format_.find(".#", place_), format_.size()});
        return {Kind::String, std::string(format_.substr(start, place_ - start))};
    }

    void addField(Term value, std::vector<Term>& items) {
        items.push_back(text());
        if (place_ == format_.size()) {
            place_ = 0;
            items.push_back(text());
        }
        if (format_[place_] == '&') {
            ++place_;
            return items.push_back(std::move(value));
        }
        const auto digits = [&] {
            const std::size_t start = place_;
            place_ = std::min(format_.find_first_not_of('#', place_), format_.size());
            return Term::number(static_cast<double>(place_ - start));
        };
        Term before = digits();
        place_ += format_.substr(place_).starts_with(".#") ? 1 : 0;
        items.push_back({Kind::Call, "Field$", {std::move(value), std::move(before), digits()}});
    }

private:
    std::string_view format_;
    std::size_t place_ = 0;
};

/// Returns false if the format cannot be ported.
bool readUsing(std::span<const syntax::Node> items, ExpressionReader& values, std::vector<Term>& printed) {
    const Term written = values.read(items[0]);
    UsingFormat format(written.text);
    if (written.kind != Kind::String || !format.isPortable()) return false;
    std::vector<Term> parts;
    for (const syntax::Node& item : items.subspan(1)) {
        if (!isSeparator(item)) format.addField(values.read(item), parts);
    }
    parts.push_back(format.text());
    for (Term& part : parts) {
        if (!part.is(Kind::String, "")) printed.insert(printed.end(), {std::move(part), Term::word(";")});
    }
    if (!isSeparator(items.back())) printed.pop_back();
    return true;
}

}  // namespace

Term readPrint(std::span<const syntax::Node> items, ExpressionReader& values, const Survey& survey) {
    std::vector<Term> statements;
    std::vector<Term> printed;
    const auto separate = [&] {
        if (!printed.empty() && printed.back().kind != Kind::Word) printed.push_back(Term::word(";"));
    };
    bool holdsLine = false;
    for (; !items.empty(); items = items.subspan(1)) {
        const syntax::Node& item = items.front();
        holdsLine = item.kind == Kind::Word;
        if (isSeparator(item)) {
            item.text == "," ? printed.push_back(Term::word(",")) : separate();
            continue;
        }
        separate();
        if (item.is(Kind::Word, "USING")) {
            if (!readUsing(items.subspan(1), values, printed))
                return values.phrase("!only a plain format in quotes is ported: # and . for numbers, & for strings", {},
                                     true);
            break;
        }
        // TAB and the like reach to their closing bracket.
        const auto close =
            std::ranges::find_if(items, [](const syntax::Node& next) { return next.is(Kind::Word, ")"); });
        const auto count = item.kind == Kind::Word ? static_cast<std::size_t>(close - items.begin()) : 0;
        Term value = count > 0 ? values.byRule({Kind::Call, item.text}, items.subspan(1, count)) : values.read(item);
        items = items.subspan(count);
        if (value.kind == Kind::Call && value.text.starts_with("Do")) {
            // A rule has made a statement of it.
            if (!printed.empty()) statements.push_back(Term::statement("Print", std::exchange(printed, {})));
            statements.push_back(Term::statement(value.text.substr(2), std::move(value.children)));
            continue;
        }
        translateControls(value, survey);
        values.translateSymbols(value);
        addItem(std::move(value), printed, survey);
        if (holdsLine) separate();
    }
    if (!printed.empty() || !holdsLine) statements.push_back(Term::statement("Print", std::move(printed)));
    return Term::group(std::move(statements));
}

Term readInput(std::span<const syntax::Node> items, ExpressionReader& values) {
    std::vector<Term> arguments{{Kind::String, ""}, Term::number(1)};
    bool hasPrompt = false;
    for (const syntax::Node& item : items) {
        const bool beforeVariables = arguments.size() == 2;
        if (item.kind == Kind::String && beforeVariables) {
            arguments[0].text += values.read(item).text;
            hasPrompt = true;
        } else if (item.is(Kind::Word, ",") && beforeVariables) {
            arguments[1] = Term::number(0);
        } else if (item.kind == Kind::Variable || item.kind == Kind::Element) {
            arguments.push_back(values.read(item));
        } else if (item.kind != Kind::Word && hasPrompt) {
            return values.phrase("!this INPUT works out its prompt", {}, true);
        }
    }
    return Term::statement("Input", std::move(arguments));
}

}  // namespace polybasic::porting
