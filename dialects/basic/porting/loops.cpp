#include "dialects/basic/porting/loops.hpp"

#include <algorithm>

#include "dialects/basic/porting/phrase.hpp"

namespace polybasic::porting {
namespace {

/// A statement, in the order of the text.
struct Site {
    Term* term;
    /// How many IFs it depends on.
    int depth;
};

struct Loop {
    std::size_t start = 0;
    /// Each NEXT, WEND or UNTIL that closes it.
    std::vector<std::size_t> ends;
};

void listSites(Term& term, int depth, std::vector<Site>& sites) {
    if (term.kind == Term::Kind::Statement) sites.push_back({&term, depth});
    for (Term& child : term.children) {
        if (term.kind == Term::Kind::Branch || child.kind == Term::Kind::Branch)
            listSites(child, depth + (term.isStatement("IF") ? 1 : 0), sites);
    }
}

class LoopPorter {
public:
    LoopPorter(Program& program, const Analysis& analysis, const Survey& survey)
        : program_(program), analysis_(analysis), survey_(survey) {
        for (Block& block : program.blocks) {
            for (Term& statement : block.statements) listSites(statement, 0, sites_);
        }
    }

    void run() {
        const std::vector<Loop> counted = paired("For", "Next");
        const std::vector<Loop> whiles = paired("While", "Wend");
        const std::vector<Loop> repeats = paired("Repeat", "Until");
        for (const Loop& loop : counted) narrowVariable(loop);
        std::vector<bool> native;
        native.reserve(counted.size());
        for (const Loop& loop : counted) native.push_back(canStayLoop(loop, counted));
        for (std::size_t index = 0; index < counted.size(); ++index)
            native[index] ? keepLoop(counted[index]) : spellOut(counted[index]);
        for (const Loop& loop : whiles) portWhile(loop);
        for (const Loop& loop : repeats) portRepeat(loop);
    }

private:
    [[nodiscard]] Term& at(std::size_t index) const { return *sites_[index].term; }

    void replace(std::size_t index, std::string_view text, const std::vector<Term>& arguments) {
        const Phrase::Filler fill = [&](const Phrase::Placeholder& wanted) { return arguments.at(wanted.index); };
        at(index) = Term::group(Phrase::statementsOf(text, fill, program_).statements);
    }

    [[nodiscard]] bool closes(std::size_t end, const Loop& loop) const {
        const Term& closer = at(end);
        return closer.text != "Next" || closer.children.empty() ||
               closer.children[0].text == at(loop.start).children[0].text;
    }

    /// Nothing unless the loops nest like brackets.
    [[nodiscard]] std::optional<std::vector<Loop>> nested(std::string_view opener, std::string_view closer) const {
        std::vector<Loop> loops;
        std::vector<std::size_t> open;
        for (std::size_t index = 0; index < sites_.size(); ++index) {
            if (at(index).text == opener) {
                open.push_back(loops.size());
                loops.push_back({index});
            } else if (at(index).text == closer) {
                if (open.empty() || !closes(index, loops[open.back()])) return std::nullopt;
                loops[open.back()].ends.push_back(index);
                open.pop_back();
            }
        }
        return open.empty() ? std::optional(loops) : std::nullopt;
    }

    /// Otherwise an end that depends on an IF leaves its loop open, and one that names a variable finds it anywhere
    /// above.
    [[nodiscard]] std::vector<Loop> paired(std::string_view opener, std::string_view closer) const {
        if (auto loops = nested(opener, closer)) return std::move(*loops);
        std::vector<Loop> loops;
        std::vector<std::size_t> open;
        for (std::size_t index = 0; index < sites_.size(); ++index) {
            if (at(index).text == opener) {
                open.push_back(loops.size());
                loops.push_back({index});
            }
            if (at(index).text != closer) continue;
            const bool named = closer == "Next" && !at(index).children.empty();
            auto loop =
                std::find_if(loops.rbegin(), loops.rend(), [&](const Loop& each) { return closes(index, each); });
            if (!named && !open.empty()) loop = loops.rend() - static_cast<std::ptrdiff_t>(open.back()) - 1;
            if (loop == loops.rend()) continue;
            loop->ends.push_back(index);
            const auto number = static_cast<std::size_t>(loops.rend() - loop - 1);
            if (sites_[index].depth <= sites_[loop->start].depth)
                open.erase(std::ranges::find(open, number), open.end());
        }
        return loops;
    }

    /// Within a body that is left only by its NEXT, the variable lies between the bounds.
    void narrowVariable(const Loop& loop) {
        const std::vector<Term>& items = at(loop.start).children;
        const Facts step = analysis_.factsOf(items[3]);
        if (loop.ends.size() != 1 || items[0].kind != Term::Kind::Variable || (step.low <= 0 && step.high >= 0)) return;
        for (std::size_t index = loop.start + 1; index < loop.ends[0]; ++index) {
            const Term& statement = at(index);
            const bool assigns = statement.text == "LET" || statement.text == "For" || statement.text == "Read";
            const bool mayChange = statement.text == "Input" || statement.text == "Swap" || statement.text == "ON" ||
                                   statement.text.starts_with("GO") || statement.text.starts_with("Dispatch");
            if (mayChange || (assigns && statement.children[0].is(items[0].kind, items[0].text))) return;
        }
        const Facts first = analysis_.factsOf(items[1]);
        const Facts last = analysis_.factsOf(items[2]);
        const Facts range{step.low > 0 ? first.low : std::min(first.low, last.low),
                          step.low > 0 ? std::max(first.high, last.high) : first.high, first.whole && step.whole};
        for (std::size_t index = loop.start + 1; index < loop.ends[0]; ++index) {
            // A function's body runs wherever it is called.
            for (Term& item : at(index).children) {
                if (item.kind == Term::Kind::Branch || at(index).text == "Define") continue;
                item.walk([&](Term& part) {
                    if (part.is(Term::Kind::Variable, items[0].text)) part.facts = range;
                });
            }
        }
    }

    [[nodiscard]] bool canStayLoop(const Loop& loop, const std::vector<Loop>& all) const {
        const std::vector<Term>& items = at(loop.start).children;
        if (items[0].kind != Term::Kind::Variable || analysis_.factsOf(items[3]).within(0, 0)) return false;
        if (!survey_.target.habits.testsLoopsFirst) return true;
        const auto crosses = [&](const Loop& other) {
            return other.ends.size() == 1 && other.start < loop.start && loop.start < other.ends[0] &&
                   other.ends[0] < loop.ends[0];
        };
        return loop.ends.size() == 1 && std::ranges::none_of(all, crosses);
    }

    /// Whether the first value is never past the limit.
    [[nodiscard]] bool alwaysRuns(const std::vector<Term>& items) const {
        const Facts first = analysis_.factsOf(items[1]);
        const Facts last = analysis_.factsOf(items[2]);
        const Facts step = analysis_.factsOf(items[3]);
        return (step.low > 0 && first.high <= last.low) || (step.high < 0 && first.low >= last.high);
    }

    void keepLoop(const Loop& loop) {
        std::vector<Term> items = at(loop.start).children;
        const bool sourceTests = survey_.source.habits.testsLoopsFirst;
        const bool differs = sourceTests != survey_.target.habits.testsLoopsFirst;
        const bool boundsUseVariable = items[2].mentions(items[0]) || items[3].mentions(items[0]);
        const bool guarded = differs && (boundsUseVariable || !alwaysRuns(items));
        items.push_back(program_.newLabel());
        for (const std::size_t end : loop.ends) {
            // A bare NEXT closes whichever loop is open when it runs, but in a dialect that pairs by the text.
            const bool named = sourceTests || !at(end).children.empty();
            replace(end, std::string(named ? "NEXT {1}" : "NEXT") + (end == loop.ends.back() ? ":Here {5}" : ""),
                    items);
        }
        if (!guarded) return;
        if (sourceTests)
            return replace(loop.start, loop.ends.empty() ? "For {1},{2},{3},{4}" : "ForIfAny {1},{2},{3},{4},{5}",
                           items);
        const bool assignsFirst =
            boundsUseVariable || (items[1].kind != Term::Kind::Number && items[1].kind != Term::Kind::Variable);
        replace(loop.start, assignsFirst ? "{1}={2}:ForAtLeastOnce {1},{1},{3},{4}" : "ForAtLeastOnce {1},{2},{3},{4}",
                items);
    }

    /// With assignments and jumps, which every dialect runs alike.
    void spellOut(const Loop& loop) {
        std::vector<Term> items = at(loop.start).children;
        const Facts step = analysis_.factsOf(items[3]);
        items.insert(items.end(), {program_.newLabel(), program_.newLabel()});
        std::string bounds;
        for (const std::size_t index : {2, 3}) {
            const bool isConstant = items[index].kind == Term::Kind::Number;
            items.push_back(isConstant ? items[index]
                                       : Term{Term::Kind::Variable,
                                              fmt::format("{}{}", index == 2 ? "last" : "stride", items[4].text)});
            if (!isConstant) bounds += fmt::format(":{{{}}}={{{}}}:", index + 5, index + 1);
        }
        const bool zeroRunsUp = step.within(0, 0) && !survey_.source.zeroStepEndsAtLimit;
        const std::string goesOn = step.low > 0 || zeroRunsUp ? "{1}<={7}"
                                   : step.high < 0            ? "{1}>={7}"
                                                              : "SGN({1}-{7})<>SGN({8})";
        replace(loop.start,
                survey_.source.habits.testsLoopsFirst
                    ? bounds + "{1}={2}:IF Not(" + goesOn + ") THEN GOTO {6}\nHere {5}"
                    : "{1}={2}" + bounds + ":Here {5}",
                items);
        for (const std::size_t end : loop.ends)
            replace(end, "{1}={1}+{8}:IF " + goesOn + " THEN GOTO {5}\n" + (end == loop.ends.back() ? "Here {6}" : ""),
                    items);
        if (loop.ends.empty()) at(loop.start).children.push_back(Term::statement("@", {items[5]}));
    }

    void portWhile(const Loop& loop) {
        if (loop.ends.empty()) return;
        const std::vector<Term> items{at(loop.start).children[0], program_.newLabel(), program_.newLabel()};
        replace(loop.start, "Here {2}:IF Not({1}) THEN GOTO {3}", items);
        for (const std::size_t end : loop.ends)
            replace(end, end == loop.ends.back() ? "GOTO {2}:Here {3}" : "GOTO {2}", items);
    }

    void portRepeat(const Loop& loop) {
        const Term top = program_.newLabel();
        replace(loop.start, "Here {1}", {top});
        for (const std::size_t end : loop.ends) replace(end, "IF Not({1}) THEN GOTO {2}", {at(end).children[0], top});
    }

    Program& program_;
    const Analysis& analysis_;
    const Survey& survey_;
    std::vector<Site> sites_;
};

}  // namespace

void portLoops(Program& program, const Analysis& analysis, const Survey& survey) {
    LoopPorter(program, analysis, survey).run();
}

}  // namespace polybasic::porting
