#pragma once

#include "dialects/basic/compiler/statement_compiler.hpp"
#include "dialects/basic/vm/ops/control.hpp"
#include "dialects/basic/vm/ops/strings.hpp"
#include "dialects/lm80c/compiler/cursor.hpp"
#include "dialects/lm80c/compiler/statements.hpp"
#include "dialects/lm80c/runtime/interpreter.hpp"

namespace polybasic::lm80c {

using basic::Kind;
using ControlOps = basic::ControlOps<Interpreter>;
using StringOps = basic::StringOps<Interpreter>;
using VariableOps = basic::VariableOps<Interpreter>;

/// Compiles one statement. The statements themselves are in the files beside this one, by subject.
///
/// FRE and Out of Memory depend on how deep the original's stack is within an expression. `stack` arguments give the
/// bytes that it has pushed at that point.
class Compiler final : public basic::CompilerFor<Interpreter> {
public:
    /// Kinds of Place. A statement's detail is where its IF starts, if it has one; a body's is its parameter's name.
    enum PlaceKind : u8 { ProgramEnd = 1, Junk, FunctionBody, NextInList };

    /// A variable or element that has been read from the text. An element's subscripts have been compiled.
    struct Reference {
        basic::Variable& variable;
        unsigned subscripts = 0;
    };

    Compiler(basic::Builder& target, const Place& start, const Workspace& memory, const Keywords& words,
             const Quirks& bugs, bool checksStack);

    /// What the original has pushed while it evaluates a function's argument.
    static constexpr int argumentStack = 10;

    [[nodiscard]] u16 errorAddress() override { return text.position(); }

    Kind anyExpression(int stack, int precedence = 0);
    void number(int stack = 2) { require(Kind::Number, anyExpression(stack)); }
    /// A function's only argument, with its brackets.
    Kind argument();
    void numberArgument() { require(Kind::Number, argument()); }
    /// For the functions that do not test its type.
    void uncheckedArgument();
    /// These leave an Integer.
    void integer(int stack = 2);
    void byte(unsigned limit = 0x100, Error beyondLimit = Error::IllegalFunctionCall, int stack = 4);
    /// After a comma; 0 if the statement ends instead.
    void optionalByte();
    void toInteger();
    void toByte(unsigned limit = 0x100, Error beyondLimit = Error::IllegalFunctionCall);
    /// Moves the Integer just compiled to a scratch field, where `%` can get at it as in the original.
    void holdByte(Field scratch);
    void holdWord(Field scratch);
    /// Tells `check` if an argument is being held.
    void noteScratchOverwritten(std::string_view culprit);

    /// As it is stored; see VariableStore.
    u16 takeName();
    basic::Variable& variableNamed(u16 name, bool isArray = false);
    Reference takeReference(int stack);

    /// What follows a statement that ends at this address.
    [[nodiscard]] Place following(u16 address) const;
    Place following() { return following(text.position()); }
    /// For a statement that may turn out, when it runs, to end here: the op then enters `second.statement`.
    /// Returns true if nothing more is to be compiled.
    bool mayEndHere(Op& op);
    basic::Jump takeJump(bool fromStart = false);
    void requireProgramLine() const {
        if (place.line == Place::direct) fail(Error::IllegalDirect);
    }
    void requireDirectLine() const {
        if (place.line != Place::direct) fail(Error::IllegalIndirect);
    }
    /// The start of the statement, or of the IF that it belongs to.
    [[nodiscard]] Place wholeStatement() const {
        return {place.detail != 0 ? place.detail : place.address, place.line};
    }
    [[nodiscard]] int stackDepth() const { return stack_; }

    const Workspace& workspace;
    const Keywords& keywords;
    const Quirks& quirks;
    Cursor text;

private:
    void compilePlace() override;
    Place finishStatement() override;
    Kind operand() override;
    const basic::Operator* takeOperator(int precedence) override;
    Kind rightOperand(const basic::Operator& taken, Kind left) override;

    void compileStatement();
    Kind symbolOperand();
    Kind variableOperand();
    void decimalLiteral();
    void stringLiteral();
    void radixLiteral(unsigned radix);
    void userFunction();

    bool checksStack_;
    int stack_ = 0;
    bool holdsArgument_ = false;
};

/// A number after &H, &B, $ or %, wrapped to 16 bits with a sign, and how much of the text it took.
std::pair<int, std::size_t> readRadixNumber(ByteView text, unsigned radix);

/// `stack` as for `Compiler::anyExpression`.
void compileAssignment(Compiler& compiler, const Compiler::Reference& target, int stack);

}  // namespace polybasic::lm80c
