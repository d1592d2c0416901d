#include "dialects/basic/check/checked_listing.hpp"

#include <algorithm>
#include <set>

namespace polybasic::basic {
namespace {

class Checker {
public:
    explicit Checker(const CheckedListing& program)
        : program_(program), code_([&program] { return program.listLines(); }, nullptr) {}

    std::vector<Finding> run() {
        if (!code_.lines().empty()) queueLine(0);
        visitQueued(true);
        queueAllLines();
        visitQueued(false);
        std::ranges::stable_sort(findings_, {},
                                 [](const Finding& finding) { return std::pair(finding.row, finding.column); });
        return std::move(findings_);
    }

private:
    void queue(const Place& place) {
        if (seen_.insert(place).second) queued_.push_back(place);
    }
    void queueLine(std::size_t index) {
        if (index < code_.lines().size()) queue(program_.firstStatementOf(code_.lines()[index]));
    }
    void queueAllLines() {
        if (std::exchange(allLinesQueued_, true)) return;
        for (std::size_t index = 0; index < code_.lines().size(); ++index) queueLine(index);
    }

    void visitQueued(bool reachable) {
        while (!queued_.empty()) {
            const Place place = queued_.back();
            queued_.pop_back();
            visit(place, reachable);
        }
    }

    void queueTargets(const syntax::Node& statement) {
        for (const syntax::Node& item : statement.children) {
            if (item.kind != syntax::Node::Kind::Target) continue;
            if (const LineStart* line = code_.findLine(syntax::numberOf(item))) queue(program_.firstStatementOf(*line));
        }
    }

    /// Past the end of the list comes the next line.
    void queueStatement(int line, std::span<const syntax::Node> list) {
        if (list.empty()) return queueLine(code_.firstLineFrom(line + 1));
        const syntax::Node& first = list.front();
        // A line number alone is a statement only for the IF that it follows.
        const bool isBareJump =
            !first.children.empty() && first.text == "GOTO" && first.children[0].start == first.start;
        isBareJump ? queueTargets(first) : queue(program_.statementAt(line, first.start));
    }

    /// Once an error is mended the run goes on, so wherever the statement would lead counts as reachable.
    void queueAfterFailure(const Place& place) {
        const auto line = std::ranges::lower_bound(program_.tree, place.line, {}, &syntax::Line::number);
        if (line == program_.tree.end() || line->number != place.line) return;
        const auto column = static_cast<std::size_t>(program_.positionOf(place.line, place.address).column - 1);
        std::span<const syntax::Node> list = line->statements;
        for (;;) {
            while (list.size() > 1 && list[1].start <= column) list = list.subspan(1);
            if (list.empty()) return queueStatement(place.line, list);
            const std::vector<syntax::Node>& items = list.front().children;
            const auto branch = std::find_if(items.rbegin(), items.rend(), [&](const syntax::Node& item) {
                return item.kind == syntax::Node::Kind::Branch && item.start <= column;
            });
            if (branch == items.rend()) break;
            list = branch->children;
        }
        const syntax::Node& failed = list.front();
        queueTargets(failed);
        for (const syntax::Node& item : failed.children) {
            if (item.kind == syntax::Node::Kind::Branch) queueStatement(place.line, item.children);
        }
        const bool leaves = failed.text == "GOTO" || failed.text == "RETURN" || failed.text == "END";
        if (!leaves) queueStatement(place.line, list.subspan(1));
    }

    void visit(const Place& place, bool reachable) {
        CompileNotes notes;
        Builder builder(code_, &notes);
        Statement unused;
        const std::unique_ptr<StatementCompiler> compiler = program_.makeCompiler(builder, place);
        if (const auto error = builder.build(unused, [&] { compiler->compile(); })) {
            const u16 address = compiler->errorAddress();
            notes.remarks.push_back({address, program_.describeError(error->code, place.line, address), true});
            queueAfterFailure(place);
        } else if (std::ranges::any_of(notes.remarks, &CompileNotes::Remark::isError)) {
            // A jump to a missing line, once mended, most likely leads on.
            queueAfterFailure(place);
            queueLine(code_.firstLineFrom(place.line + 1));
        }
        for (const auto& [address, message, isError] : notes.remarks) {
            const auto [row, column] = program_.positionOf(place.line, address);
            if (!reported_.emplace(row, column, message).second) continue;
            findings_.push_back({isError && reachable ? Finding::Severity::Error : Finding::Severity::Warning, row,
                                 column,
                                 isError && !reachable ? message + ", in code that is never reached" : message});
        }
        for (const Place& successor : notes.successors) queue(successor);
        if (notes.leadsAnywhere) queueAllLines();
    }

    const CheckedListing& program_;
    CodeCache code_;
    std::set<Place> seen_;
    std::vector<Place> queued_;
    bool allLinesQueued_ = false;
    std::set<std::tuple<int, int, std::string>> reported_;
    std::vector<Finding> findings_;
};

}  // namespace

CheckedListing::Position CheckedListing::positionOf(int line, u16 address) const {
    const std::optional<Origin> origin = originOf(line);
    if (!origin) return {};
    const std::size_t offset = std::min<std::size_t>(low16(address - origin->address), origin->columns.size() - 1);
    return {origin->row, static_cast<int>(origin->columns[offset]) + 1};
}

Place CheckedListing::statementAt(int line, std::size_t column) const {
    const Origin origin = originOf(line).value_or(Origin{});
    return {low16(origin.address + (std::ranges::lower_bound(origin.columns, column) - origin.columns.begin())), line};
}

void checkProgram(const CheckedListing& program, std::vector<Finding>& findings) {
    for (Finding& finding : Checker(program).run()) findings.push_back(std::move(finding));
}

bool loads(const std::function<void()>& load, std::vector<Finding>& findings) {
    try {
        load();
        return true;
    } catch (const ListingError& error) {
        findings.push_back({.row = error.row, .message = error.what()});
        return false;
    }
}

}  // namespace polybasic::basic
