#include "dialects/tiny/check.hpp"

#include <bitset>
#include <map>
#include <utility>

#include "core/base/text.hpp"
#include "dialects/tiny/compiler/statements.hpp"
#include "dialects/tiny/text/program.hpp"

namespace polybasic::tiny {
namespace {

using Severity = Finding::Severity;
using LineSet = std::bitset<linesPerFile>;

std::string quirkWarning(Bug bug) { return basic::warningAbout(bug, quirkTable()); }

/// One line, what is wrong with it, and where it can lead.
class Trial final : private Hardware {
public:
    Trial(EnteredLine line, int row, Version version)
        : line_(std::move(line)),
          row_(row),
          statements_(workspace_, *this, clock_, version, Quirks(quirkTable(), false)) {
        std::fill_n(&workspace_[Workspace::LineBuffer], lineSize, endOfLine);
        std::ranges::copy(line_.codes, &workspace_[Workspace::LineBuffer]);
        workspace_[Workspace::CurrentLine] = low8(line_.number);
        workspace_[Workspace::Devices] = Workspace::HasSecondDisk | Workspace::HasExpander;
        statements_.takeEveryBranch();
        statements_.beginLine();
        while (tryStatement() && statements_.nextStatement()) {
        }
        if (!hasFailed_) warnOfRest();
        // Once an error is mended the run goes on, so what follows it counts as reachable.
        if ((goesOn_ || conditional_ || hasFailed_) && line_.number + 1 < linesPerFile)
            successors.set(line_.number + 1);
    }

    [[nodiscard]] bool startsWith(Token keyword) const { return line_.codes[0] == codeOf(keyword); }
    void warn(std::size_t position, std::string message) { note(Severity::Warning, position, std::move(message)); }

    std::vector<Finding> findings;
    LineSet successors;
    /// A jump to a fixed line: where it stands, and that line.
    std::optional<std::pair<std::size_t, unsigned>> jump;

private:
    [[nodiscard]] u8 codeAt(std::size_t position) const {
        return position < line_.codes.size() ? line_.codes[position] : endOfLine;
    }
    [[nodiscard]] std::size_t position() { return statements_.reader().position(); }

    void note(Severity severity, std::size_t position, std::string message) {
        const std::size_t place = position < line_.places.size() ? line_.places[position] : line_.places.back() + 1;
        findings.push_back({severity, row_, static_cast<int>(place + 1), std::move(message)});
    }

    /// Returns whether the line goes on.
    bool tryStatement() {
        // With every variable at 1, no index or divisor fails unless a constant makes it.
        for (Variable variable = 0; variable < variableCount; ++variable) workspace_.assign(variable, 1);
        workspace_.assign(timeCounter, unreadTime);
        workspace_.setRunning(true);
        workspace_[Workspace::GosubDepth] = 1;
        output_.clear();
        const std::size_t start = position();
        statements_.run();
        while (statements_.wantsKey()) {
            for (const u8 key : {'1', '\n'}) statements_.giveKey(key);
        }
        if (output_.find(messageOf(Error::MissingOperand)) != std::string::npos && !hasFailed_)
            warn(position(), quirkWarning(Bug::MissingOperand));
        if (workspace_.value(timeCounter) != unreadTime) warn(start, quirkWarning(Bug::ListFillOverrun));
        if (codeAt(line_.codes.size() - 1) == '\\' && position() > line_.codes.size() && position() != lineSize) {
            warn(line_.codes.size() - 1, quirkWarning(Bug::BackslashAtEnd));
        }

        // In an IF, the keyword that acted is the one after the last THEN.
        std::size_t action = start;
        for (std::size_t at = start; at < position(); ++at) {
            if (codeAt(at) != codeOf(Token::Then) || codeAt(start) != codeOf(Token::If)) continue;
            conditional_ = true;
            for (action = at + 1; codeAt(action) == ' ';) ++action;
        }
        if (hasFailed_) return goesOn_ = false;
        return follow(action);
    }

    bool follow(std::size_t action) {
        const auto keyword = static_cast<Token>(codeAt(action));
        bool computed = false;
        for (std::size_t at = action; at < position(); ++at)
            computed = computed || isUpper(codeAt(at)) || codeAt(at) == '@';
        switch (keyword) {
        case Token::Goto:
        case Token::Gosub: {
            const unsigned target = workspace_[Workspace::CurrentLine];
            goesOn_ = keyword == Token::Gosub || target == line_.number;
            if (computed) {
                successors.set();
                return false;
            }
            successors.set(target);
            jump = {action, target};
            if (target == line_.number) warn(action, quirkWarning(Bug::JumpToOwnLine));
            return target == line_.number;
        }
        case Token::Run:
            successors.set(0);
            goesOn_ = line_.number == 0;
            break;
        case Token::Return:
        case Token::End:
        case Token::Copy: goesOn_ = false; break;
        case Token::Delay:
            if (!computed && pause_ < delayedBy(action) * cost::millisecond && pause_ > 0)
                warn(action, quirkWarning(Bug::DelayWraps));
            return !undecided_;
        case Token::Rem: restIsRemark_ = true; return false;
        default: return !undecided_;
        }
        if (keyword != Token::Copy) statements_.reader().pass();
        return false;
    }

    i64 delayedBy(std::size_t action) {
        LineReader& reader = statements_.reader();
        reader.moveTo(low8(action));
        reader.pass();
        return reader.expression().value_or(0);
    }

    void warnOfRest() {
        LineReader& reader = statements_.reader();
        reader.skipBlanks();
        const bool separated = reader.accept(';');
        if (restIsRemark_ || undecided_ || position() >= line_.codes.size() || reader.peek() == codeOf(Token::Rem))
            return;
        warn(position(), separated ? "this statement never runs: a line ends at a jump, or with its third statement"
                                   : "the rest of this line is ignored");
    }

    void printed(u8 code, Speaker /*speaker*/) override { output_ += static_cast<char>(code); }
    void pause(Cycles duration) override { pause_ = duration; }

    void failed(Error error) override {
        const bool dependsOnValue = error == Error::LineOverflow || error == Error::BadGetch;
        if (dependsOnValue && statements_.reader().usedVariable() && line_.number + 1 < linesPerFile) {
            undecided_ = true;
        } else if (!std::exchange(hasFailed_, true)) {
            note(Severity::Error, position(), std::string(messageOf(error)));
        }
    }

    static constexpr i32 unreadTime = -1;

    EnteredLine line_;
    int row_;
    std::array<u8, Workspace::size> ram_{};
    Workspace workspace_{ram_};
    Cycles clock_ = 0;
    Statements statements_;
    std::string output_;
    Cycles pause_ = 0;
    bool hasFailed_ = false;
    /// The statement stopped on a value that only a real run can tell.
    bool undecided_ = false;
    bool conditional_ = false;
    bool goesOn_ = true;
    bool restIsRemark_ = false;
};

using Trials = std::map<unsigned, Trial>;

/// From line 1, where a typed RUN starts.
LineSet reachableLines(const Trials& trials) {
    LineSet reached;
    reached.set(1);
    for (LineSet before; before != reached;) {
        before = reached;
        for (unsigned number = 0; number < linesPerFile; ++number) {
            if (!reached[number]) continue;
            const auto trial = trials.find(number);
            reached |= trial != trials.end() ? trial->second.successors : LineSet().set(number) << 1;
        }
    }
    return reached;
}

}  // namespace

std::vector<Finding> checkListing(std::span<const SourceLine> lines, Version version) {
    std::vector<Finding> findings;
    std::map<unsigned, std::pair<EnteredLine, int>> entered;
    for (const SourceLine& line : lines) {
        const auto keyless =
            std::ranges::find_if(line.text, [](char code) { return !isPrintable(code) || code == '`' || code == '~'; });
        if (keyless != line.text.end()) {
            findings.push_back({Severity::Warning, line.row, static_cast<int>(keyless - line.text.begin() + 1),
                                "this character has no key, and is left out"});
        }
        try {
            EnteredLine next = enterLine(line);
            const unsigned number = next.number;
            entered.erase(number);
            if (!next.codes.empty()) entered[number] = {std::move(next), line.row};
        } catch (const ListingError& error) {
            findings.push_back({Severity::Error, error.row, 1, error.what()});
        }
    }

    Trials trials;
    for (auto& [number, line] : entered) trials.try_emplace(number, std::move(line.first), line.second, version);
    const LineSet reached = reachableLines(trials);
    for (auto& [number, trial] : trials) {
        if (trial.jump && !trials.contains(trial.jump->second)) {
            trial.warn(trial.jump->first,
                       fmt::format("line {} is empty, so the program goes on after it", trial.jump->second));
        }
        if (number == 0 && !trial.startsWith(Token::Rem) && !trial.startsWith(Token::Run)) {
            trial.warn(0, quirkWarning(Bug::RunSkipsLineZero));
        }
        for (Finding& finding : trial.findings) {
            if (!reached[number]) finding.severity = Severity::Warning;
            findings.push_back(std::move(finding));
        }
    }
    std::ranges::stable_sort(findings, {}, &Finding::row);
    return findings;
}

}  // namespace polybasic::tiny
