#include "dialects/basic/porting/layout.hpp"

#include <algorithm>

#include "dialects/basic/porting/printer.hpp"

namespace polybasic::porting {
namespace {

struct OutputLine {
    std::optional<int> wantedNumber;
    int row = 0;
    std::vector<std::string> labels;
    std::vector<Term> statements;
};

bool leavesForGood(std::span<const Term> statements) {
    const auto last = std::find_if(statements.rbegin(), statements.rend(),
                                   [](const Term& each) { return each.text != "REM" && each.text != "DATA"; });
    return last != statements.rend() && (last->text == "GOTO" || last->text == "RETURN" || last->text == "END");
}

/// It takes the rest of its line.
bool endsLine(const Term& statement) {
    return statement.text == "IF" || statement.text == "REM" || statement.text == "DATA";
}

class Layout {
public:
    Layout(Program& program, const Language& language, const Target& target)
        : program_(program),
          language_(language),
          grammar_(*language.grammar()),
          target_(target),
          names_(program, language, target) {
        program.walk([this](const Term& term) {
            if (term.isStatement("@")) return;
            for (const Term& item : term.children) {
                if (item.kind == Term::Kind::Label) referred_.insert(item.text);
            }
        });
    }

    std::vector<SourceLine> run() {
        for (Block& block : program_.blocks) {
            std::vector<Term> statements = flattened(std::move(block.statements));
            const bool isNeedless = block.row == 0 && statements.size() == 1 && statements[0].text == "END" &&
                                    labels_.empty() && !lines_.empty() && leavesForGood(lines_.back().statements);
            if (isNeedless) continue;
            open_ = false;
            number_ = block.number;
            row_ = block.row > 0 ? block.row : row_;
            placeAll(std::move(statements));
        }
        if (!labels_.empty()) place(Term::statement("END"));
        return numbered();
    }

private:
    /// Without groups, and without the labels that nothing refers to.
    std::vector<Term> flattened(std::vector<Term> statements) {
        std::vector<Term> flat;
        for (Term& statement : statements) {
            if (statement.kind == Term::Kind::Branch) {
                for (Term& part : flattened(std::move(statement.children))) flat.push_back(std::move(part));
                continue;
            }
            if (statement.text == "@" && !referred_.contains(statement.children[0].text)) continue;
            if (statement.text == "IF") {
                for (Term& branch : std::span(statement.children).subspan(1))
                    branch.children = flattened(std::move(branch.children));
                if (statement.children.size() > 2 && statement.children[2].children.empty())
                    statement.children.pop_back();
                if (statement.children[1].children.empty())
                    statement.children[1].children.push_back(Term::statement("REM"));
            }
            flat.push_back(std::move(statement));
        }
        return flat;
    }

    bool fits(std::span<const Term> statements) {
        SourceLine line{std::to_string(grammar_.highestLine)};
        for (const Term& statement : statements)
            line.text += (&statement == statements.data() ? ' ' : ':') + printer_.textOf(statement);
        if (line.text.size() > target_.longestLine) return false;
        try {
            static_cast<void>(language_.tokenise({&line, 1}));
            return true;
        } catch (const ListingError&) {
            return false;
        }
    }

    /// Whether the target would run the IF as it is meant, if it were written in one line.
    bool canStayWhole(const Term& test) {
        const bool hasElse = test.children.size() > 2;
        for (const Term& branch : std::span(test.children).subspan(1)) {
            const bool elseFollows = hasElse && &branch == &test.children[1];
            for (const Term& statement : branch.children) {
                if (statement.text == "@" ||
                    (endsLine(statement) && (elseFollows || &statement != &branch.children.back())))
                    return false;
                if (statement.text != "IF") continue;
                // Where IFs do not nest, the outer one would go on at the inner one's ELSE.
                const bool mistaken = target_.skipsElse != nullptr && !hasElse &&
                                      printer_.textOf(statement).find(":ELSE ") != std::string::npos;
                if (mistaken || !canStayWhole(statement)) return false;
            }
        }
        return !hasElse || target_.skipsElse == nullptr || target_.skipsElse(printer_.textOf(test.children[2]));
    }

    Term newLabel() {
        Term label = program_.newLabel();
        referred_.insert(label.text);
        return label;
    }

    static Term jumpTo(const Term& label) { return Term::statement("GOTO", {label}); }

    void placeAll(std::vector<Term> statements) {
        for (Term& statement : statements) place(std::move(statement));
    }

    void place(Term statement) {
        if (statement.text == "@") {
            labels_.push_back(statement.children[0].text);
            open_ = false;
            return;
        }
        const bool isIf = statement.text == "IF";
        if ((isIf && !canStayWhole(statement)) || !fits({&statement, 1})) {
            const bool onlyJumps = isIf && statement.children.size() == 2 &&
                                   statement.children[1].children[0].text == "GOTO" &&
                                   statement.children[1].children.size() == 1;
            if (isIf && !onlyJumps) return spreadIf(std::move(statement));
            if (splitList(statement) || takeOutValue(statement)) return;
        }
        if (open_) {
            lines_.back().statements.push_back(statement);
            open_ = fits(lines_.back().statements);
            if (!open_) lines_.back().statements.pop_back();
        }
        if (!open_)
            lines_.push_back({std::exchange(number_, std::nullopt), row_, std::exchange(labels_, {}), {statement}});
        open_ = !endsLine(statement);
    }

    void spreadIf(Term test) {
        std::vector<Term> ifTrue = std::move(test.children[1].children);
        const bool hasElse = test.children.size() > 2;
        const Term end = newLabel();
        const bool skipsElse = hasElse && !leavesForGood(ifTrue);
        if (skipsElse) ifTrue.push_back(jumpTo(end));
        Term shorter = Term::statement("IF", {test.children[0], Term::group(ifTrue)});
        if (hasElse && ifTrue.back().text != "IF" && canStayWhole(shorter) && fits({&shorter, 1})) {
            place(std::move(shorter));
        } else {
            const Term otherwise = newLabel();
            place(Term::statement("IF", {negated(test.children[0]), Term::group({jumpTo(otherwise)})}));
            placeAll(std::move(ifTrue));
            place(Term::statement("@", {otherwise}));
        }
        if (hasElse) placeAll(std::move(test.children[2].children));
        if (skipsElse) place(Term::statement("@", {end}));
    }

    /// Makes two statements of a remark or a list that is too long. Returns false if it is neither.
    bool splitList(Term& statement) {
        std::vector<Term>& items = statement.children;
        const bool isPrint = statement.text == "PRINT";
        const bool isText =
            statement.text == "REM" || (isPrint && items.size() <= 2 && items[0].kind == Term::Kind::String);
        Term rest = statement;
        if (isText) {
            const std::string& text = items[0].text;
            const std::size_t blank = text.find(' ', text.size() / 2);
            const std::size_t cut = blank < text.size() * 3 / 4 ? blank : text.size() / 2;
            rest.children[0].text.erase(0, cut);
            items.resize(1);
            items[0].text.resize(cut);
            if (isPrint) items.push_back(Term::word(";"));
        } else {
            const bool isList =
                isPrint || statement.text == "DATA" || statement.text == "DIM" || statement.text == "READ";
            if (!isList || items.size() < 3 || items[0].is(Term::Kind::Unary, "#")) return false;
            auto middle = items.begin() + std::ssize(items) / 2;
            if (middle->kind != Term::Kind::Word) --middle;
            rest.children.assign(middle + 1, items.end());
            items.erase(middle + (isPrint ? 1 : 0), items.end());
        }
        place(std::move(statement));
        place(std::move(rest));
        return true;
    }

    /// Works out the longest part that fits a line of its own beforehand. Returns false if that would gain nothing.
    bool takeOutValue(Term& statement) {
        if (statement.text == "DEF" || statement.text == "INPUT") return false;
        constexpr std::size_t shortestGain = 8;
        Term* longest = nullptr;
        std::size_t length = shortestGain;
        const Term* assigned = statement.text == "LET" || statement.text == "DIM" || statement.text == "READ"
                                   ? statement.children.data()
                                   : nullptr;
        const auto kept = [&](const Term& value) {
            return Term{Term::Kind::Variable, fmt::format("part{}~{}", parts_ + 1, value.isString() ? "$" : "")};
        };
        statement.walk([&](Term& part) {
            const bool isValue = part.kind >= Term::Kind::String && part.kind <= Term::Kind::Bracket &&
                                 &part != assigned && part.text != "TAB" && part.text != "SPC" &&
                                 !part.is(Term::Kind::Unary, "#");
            const std::size_t size = isValue ? printer_.textOf(part).size() : 0;
            if (size <= length) return;
            if (part.kind == Term::Kind::String && size > target_.longestLine / 2) {
                const std::size_t half = part.text.size() / 2;
                part = {
                    Term::Kind::Binary,
                    "+",
                    {{Term::Kind::String, part.text.substr(0, half)}, {Term::Kind::String, part.text.substr(half)}}};
                return;
            }
            const Term trial = Term::assignment(kept(part), part);
            if (!fits({&trial, 1})) return;
            longest = &part;
            length = size;
        });
        if (longest == nullptr) return false;
        const Term variable = kept(*longest);
        ++parts_;
        place(Term::assignment(variable, std::exchange(*longest, variable)));
        place(std::move(statement));
        --parts_;
        return true;
    }

    /// Lines move up only as far as those before them need; if the numbers then run out, all get new ones.
    std::vector<int> chooseNumbers() {
        std::vector<int> numbers;
        const auto lastOwn = std::find_if(lines_.rbegin(), lines_.rend(),
                                          [](const OutputLine& line) { return line.wantedNumber.has_value(); });
        const int lastRow = lastOwn != lines_.rend() ? lastOwn->row : 0;
        bool added = false;
        for (const OutputLine& line : lines_) {
            constexpr int routineSpacing = 100;
            const int next = numbers.empty() ? grammar_.lowestLine : numbers.back() + 1;
            const bool isPastSource =
                lastOwn != lines_.rend() && &line > &*lastOwn &&
                (added || line.row != lastRow || (!line.labels.empty() && line.statements[0].text == "REM"));
            numbers.push_back(!isPastSource ? std::max(line.wantedNumber.value_or(1), next)
                              : added       ? next + 9
                                            : (next / routineSpacing + 1) * routineSpacing);
            added = isPastSource;
        }
        if (numbers.empty() || numbers.back() <= grammar_.highestLine) return numbers;
        const int step = std::clamp(grammar_.highestLine / static_cast<int>(numbers.size()), 1, 10);
        for (std::size_t index = 0; index < numbers.size(); ++index)
            numbers[index] = static_cast<int>(index + 1) * step;
        return numbers;
    }

    std::vector<SourceLine> numbered() {
        const std::vector<int> numbers = chooseNumbers();
        for (std::size_t index = 0; index < lines_.size(); ++index) {
            for (const std::string& label : lines_[index].labels) printer_.lineNumbers[label] = numbers[index];
        }
        std::vector<SourceLine> listing;
        for (std::size_t index = 0; index < lines_.size(); ++index) {
            SourceLine& line = listing.emplace_back(SourceLine{std::to_string(numbers[index]), lines_[index].row});
            for (const Term& statement : lines_[index].statements)
                line.text += (&statement == lines_[index].statements.data() ? ' ' : ':') + printer_.textOf(statement);
        }
        return listing;
    }

    Program& program_;
    const Language& language_;
    const syntax::Grammar& grammar_;
    const Target& target_;
    Names names_;
    Printer printer_{grammar_, target_, names_};
    std::set<std::string> referred_;
    std::vector<OutputLine> lines_;
    /// For the next line.
    std::vector<std::string> labels_;
    std::optional<int> number_;
    int row_ = 1;
    /// Whether the last line may take another statement.
    bool open_ = false;
    int parts_ = 0;
};

}  // namespace

std::vector<SourceLine> layOut(Program& program, const Language& language, const Target& target) {
    return Layout(program, language, target).run();
}

}  // namespace polybasic::porting
