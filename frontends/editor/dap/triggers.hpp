#pragma once

#include "machines/debug/debugger.hpp"

namespace polybasic::editor {

/// Which passes of a breakpoint count: "3" or "=3" the third, ">3", ">=3", "<3", "<=3", or "%3" every third.
class HitCondition {
public:
    /// Every pass, which an empty text means too.
    HitCondition() = default;
    /// Throws an InputError.
    explicit HitCondition(std::string_view text);
    [[nodiscard]] bool holds(long long hits) const;

private:
    std::string sign_ = ">";
    long long count_ = 0;
};

/// One of the editor's breakpoints.
struct Trigger {
    enum class Kind : u8 { Line, Data, Instruction };

    Kind kind = Kind::Line;
    int id = 0;
    /// Of a line: whether it was set in the program's file or in the listing of memory, and where.
    bool inFile = true;
    int row = 0;
    std::optional<int> line;
    u32 address = 0;
    /// Of data, with its value when last looked at.
    std::string expression;
    std::string value;

    std::string condition;
    HitCondition hitCondition;
    /// If there is one it is shown, with the values of its `{expressions}`, and the program goes on.
    std::string logMessage;
    long long hits = 0;
};

/// Why the program has stopped, in the protocol's words.
struct Halt {
    std::string reason;
    std::string description;
    std::vector<int> breakpoints;
};

/// The debugger halts at every breakpoint; these say whether the user is to see that.
class Triggers {
public:
    /// Gives the debugger their places.
    void install(StopRules& rules) const;
    /// Takes the variables as they are now for unchanged.
    void rebase(const Machine& machine);
    /// Counts the breakpoints that the debugger has reached since the last call, and adds their messages to `log`.
    std::optional<Halt> pass(StopRules& rules, const Machine& machine, std::string& log);
    /// For the past, where nothing is counted or logged: the one that stands here, or whose variable is yet to get the
    /// value of the last `rebase`.
    [[nodiscard]] std::optional<Halt> findInPast(const StatementPlace& place, const Machine& machine) const;

    std::vector<Trigger> all;
};

}  // namespace polybasic::editor
