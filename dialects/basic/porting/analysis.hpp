#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::porting {

/// What holds for a program's values wherever they are used. It spares the port conversions and tests that could
/// never change anything.
class Analysis {
public:
    /// Fills in the rest of the survey too.
    Analysis(Program& program, Survey& survey);

    [[nodiscard]] Facts factsOf(const Term& term) const;
    /// The values that a variable is ever given, if all are written out.
    [[nodiscard]] std::optional<std::set<double>> constantsOf(const Term& term) const;
    /// Whether every number in DATA is whole.
    [[nodiscard]] bool dataIsWhole() const { return dataNumbers_.whole; }

private:
    struct Assignment {
        std::string key;
        /// Null if `given` holds instead.
        const Term* value;
        /// For the variable of a loop: `value` is its limit, which it passes by this much.
        const Term* step = nullptr;
        Facts given;
    };

    void noteData(const Term& statement);
    void collect(Program& program);
    void findFirstValues(Program& program);
    void findConstants();
    void settle();
    void complete(Program& program, Survey& survey) const;
    [[nodiscard]] Facts factsOfName(const Term& name) const;
    [[nodiscard]] Facts factsOfOperation(const Term& term) const;
    [[nodiscard]] Facts factsOfCall(const Term& call) const;

    /// They point into the program, and are dropped before that changes.
    std::vector<Assignment> assignments_;
    std::map<std::string, std::optional<std::set<double>>> constants_;
    std::map<std::string, Facts> known_;
    /// The variables that are given a value before anything can read them.
    std::set<std::string> setFirst_;
    Facts dataNumbers_{0, 0, true};
    Facts dataStrings_{0, 0, true};
};

}  // namespace polybasic::porting
