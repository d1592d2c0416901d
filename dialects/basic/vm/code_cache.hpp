#pragma once

#include <forward_list>
#include <functional>
#include <map>
#include <tuple>

#include "dialects/basic/shortcuts/shortcuts.hpp"
#include "dialects/basic/vm/memory_watch.hpp"

namespace polybasic::basic {

struct LineStart {
    int number = 0;
    /// Of the line's header.
    u16 address = 0;
    /// Up to its end. Only a dialect whose search for a line goes by statements counts them.
    u16 statementsSoFar = 0;
};

/// What stands for a byte in a line's outline if only that line's statements depend on it, and if none do.
inline constexpr u8 ownByte = 1, uncompiledByte = 2;

/// All that is derived from the tokenised program and can be made again from it: statements, names and line numbers.
class CodeCache {
public:
    /// Walks the program in memory, and must come to an end whatever is there.
    using LineLister = std::function<std::vector<LineStart>()>;

    /// `uncompiled` is what runs when a statement without ops is reached.
    CodeCache(LineLister listLines, const Op* uncompiled) : listLines_(std::move(listLines)), uncompiled_(uncompiled) {}

    Statement& statementAt(const Place& place);
    Variable& variable(std::string_view name, Type type, bool isArray);

    /// What `Op::step` holds for the step of this name, which must be a literal. The numbers are never saved.
    u8 stepNumber(std::string_view name);
    [[nodiscard]] std::string_view stepName(u8 number) const { return stepNames_[number]; }

    /// In the order of the text.
    const std::vector<LineStart>& lines();
    /// The index in `lines()` of the first line at or above the number; their count if there is none.
    std::size_t firstLineFrom(int number);
    /// Null if there is no such line.
    const LineStart* findLine(int number);

    /// The text has changed between these addresses. Statement objects stay valid, and so do the ops now running.
    void forget(u16 first, u16 last);
    /// The program has changed, or the way that it compiles.
    void forgetAll();
    /// The ops among which a running op lies: the statement's own, or those that it had before it was forgotten.
    [[nodiscard]] std::span<const Op> opsHolding(const Statement& statement, const Op* op) const;
    /// Frees the ops of forgotten statements. None of them may be running.
    void freeForgottenOps() { forgottenOps_.clear(); }
    /// Frees everything. No pointer to a statement or variable may be in use.
    void clear();
    [[nodiscard]] std::size_t size() const { return statementCount_ + variables_.size(); }

    void unbindVariables();
    void unbindArrays();
    /// A variable or an array has been made, and has moved no other.
    void noteNewVariable();
    /// It need not be looked for again until a variable is made.
    void noteMissing(Variable& variable);

    /// The bytes that decided where the bound variables are. Empty once the dialect has changed them.
    MemoryWatch layout;
    Shortcuts shortcuts;

private:
    static constexpr unsigned bucketBytes = 32;

    void forget(Statement& statement);

    LineLister listLines_;
    const Op* uncompiled_;
    /// By address, `bucketBytes` to each.
    std::vector<std::forward_list<Statement>> statements_{Ram::size / bucketBytes};
    std::size_t statementCount_ = 0;
    std::map<std::tuple<std::string, Type, bool>, Variable> variables_;
    std::vector<std::string_view> stepNames_{""};
    std::vector<Variable*> arrays_;
    std::vector<Variable*> missing_;
    std::vector<std::vector<Op>> forgottenOps_;
    std::vector<LineStart> lines_;
    /// The highest number up to each line, which is sorted even if the program is not.
    std::vector<int> highestNumbers_;
    bool linesKnown_ = false;
};

}  // namespace polybasic::basic
