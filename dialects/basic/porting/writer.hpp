#pragma once

#include "dialects/basic/porting/analysis.hpp"

namespace polybasic::porting {

/// Applies the target's rules until nothing neutral is left. What an expression needs to be done first, such as a call
/// of a routine, goes before its statement.
class Writer {
public:
    Writer(Program& program, const Analysis& analysis, const Survey& survey);

    /// Rewrites the program, and adds what sets it up and the routines that it calls.
    void run();

private:
    using Statements = std::vector<Term>;
    /// A DEF FN of the source.
    struct Function {
        std::vector<Term> definitions;
        /// Whether the target can define it too; if not, it becomes a routine.
        std::optional<bool> kept;
    };

    // writer.cpp
    Statements writeAll(Statements statements);
    void write(Term statement, Statements& out);
    void writeSourceStatement(Term group, Statements& out);
    void writePlain(Term statement, Statements& out);
    void writeExpression(Term& term, Statements& before);
    void writeParts(Term& term, Statements& before);
    void limitPendingStrings(Term& term, Statements& before);
    [[nodiscard]] const Rule* findRule(std::string_view shape) const;
    /// Leaves a value in `term`, and puts statements into `out`.
    void apply(std::string_view text, Term& term, Statements& out);
    void keepInTemporary(Term& value, Statements& before);

    // routines.cpp
    bool keeps(const std::string& name);
    void writeDefinition(Term definition, Statements& out);
    void writeCall(Term& call, Statements& before);
    void writeDispatch(Term statement, Statements& out);
    /// Its temporaries are its own.
    Statements writeApart(Statements statements, const std::string& name);
    Statements writeRule(const Rule& rule, const std::string& name);
    [[nodiscard]] bool startsWithClear() const;
    void addRoutinesAndSetUp();
    /// For the arrays that the source uses without a DIM.
    [[nodiscard]] Statements missingDimensions();

    Program& program_;
    const Analysis& analysis_;
    const Survey& survey_;
    std::map<std::string, Function> functions_;
    std::vector<Block> routines_;

    int row_ = 0;
    int column_ = 0;
    int depth_ = 0;
    std::string statement_;
    /// Why the source's statement cannot be ported, or may be left out.
    std::optional<Finding> trouble_;
    std::string scope_;
    int temporaries_ = 0;
};

}  // namespace polybasic::porting
