#pragma once

#include "dialects/basic/expression_compiler.hpp"
#include "dialects/basic_f/quirks.hpp"
#include "dialects/basic_f/runtime/interpreter.hpp"

namespace polybasic::basic_f {

using basic::Kind;

/// Compiles what lies at one place. It reads tokens and arguments; the statements and functions are in files of
/// their own. An error that it throws is raised when execution gets that far.
class Compiler final : public basic::ExpressionCompiler {
public:
    /// What the compiler knows of the number just compiled, which decides its time and its room in the work area.
    struct Shape {
        bool integer = false;
        /// A real that is no variable or constant, and that the firmware has to put aside.
        bool computed = false;
        bool bareCalc = false;
        bool bareLogarithm = false;
    };

    /// The bytes on the firmware's stack while it evaluates an argument, beyond those of the expression around it.
    static constexpr unsigned usualCallDepth = 8;

    Compiler(basic::Builder& target, const Workspace& workspace, bool fixesBugs, const Place& where);
    void compile();

    const ProgramStore program;
    const bool fixBugs;
    const Place place;
    /// An empty REM if none lies there.
    const StoredStatement statement;
    OperandReader tokens;
    Shape shape;

    [[nodiscard]] Token peek() const { return tokens.peek().token; }
    [[nodiscard]] bool atEnd() const { return endsStatement(peek()); }
    /// The token that a complaint is about.
    [[nodiscard]] u16 lastAddress() const { return lastAddress_; }
    Operand take();
    bool accept(Token token);
    /// Err 2 for any other.
    void expect(Token token);
    /// For an optional first argument, and for an optional one after a comma, which it takes.
    [[nodiscard]] bool hasFirstArgument() const { return !atEnd() && peek() != Token::Comma; }
    bool hasNextArgument() { return accept(Token::Comma) && hasFirstArgument(); }

    // Each compiles an expression, and leaves it checked and converted.
    Kind argument(unsigned callDepth = usualCallDepth);
    void number(unsigned callDepth = usualCallDepth) { require(Kind::Number, argument(callDepth)); }
    void string(unsigned callDepth = usualCallDepth);
    void integer() { converted<toInteger>(); }
    void byte() { converted<toIntegerIn<0, 255>>(); }
    void signedByte() { converted<toIntegerIn<-128, 127>>(); }
    void flag() { converted<toIntegerIn<0, 1>>(); }
    void address();
    /// The argument if `given`, and otherwise the constant.
    void optional(bool given, void (Compiler::*compileArgument)(), int fallback);
    void constant(int number) { builder.constant(Value::integer(number)); }
    /// Like `require`, but a wrong kind is this error.
    void insist(Kind wanted, Kind found, Error error);

    template <int (*Convert)(Value)>
    void converted() {
        number();
        convert<Convert>();
    }
    template <int (*Convert)(Value)>
    void convert() {
        const std::optional<Value> known = builder.takeConstant();
        if (known && !known->isInteger() && known->bits == 0) builder.charge(cost::zeroToInteger - cost::realToInteger);
        chargeConversion(true);
        if (known) return constant(Convert(*known));
        emit([](Interpreter& machine) { machine.top() = Value::integer(Convert(machine.top())); });
    }
    void chargeConversion(bool toInteger);

    /// A variable, or an array with its subscripts compiled. Err 2 if no name is there.
    struct Reference {
        basic::Variable& variable;
        unsigned subscripts;
    };
    Reference reference();
    /// The same, leaving its address on the stack.
    basic::Variable& target();

    /// Before an op that makes a string, which the firmware does with this much more on its stack.
    void prepareTemporary(unsigned callDepth);

    /// A line or label written out, or nothing if a computed destination has been compiled instead.
    std::optional<Place> destination();
    /// Leaves any destination in `Interpreter::destination`.
    void resolveDestination();
    [[nodiscard]] Place after() const { return program.after(place); }
    /// The statement's last op goes elsewhere, so nothing is to be added to it.
    void finished() { finished_ = true; }

    template <class Action>
    Op& emit(Action action, u32 number = 0) {
        return builder.action<Interpreter>(action, number);
    }
    /// Whether the firmware's bug applies here, which `check` then mentions.
    bool hits(Bug bug);

private:
    Kind operand() override;
    const basic::Operator* takeOperator(int precedence) override;
    Kind rightOperand(const basic::Operator& taken, Kind left) override;
    Kind nested(unsigned callDepth, int precedence);
    Kind variableOperand();
    Kind prefixed(Token token);
    void imitateLostLogarithm(const Shape& left);
    void putRealAside(unsigned callDepth);

    u16 lastAddress_;
    bool finished_ = false;
    Token operator_ = Token::Plus;
    // The firmware's work area, as far as the text decides it.
    int nesting_ = 0;
    unsigned stackBytes_ = 0;
    unsigned realBytes_ = 0;
    bool newExpression_ = true;
    bool holdsString_ = false;
};

// Each returns false, having compiled nothing, if the verb or function is not among its own.
bool compileFlowStatement(Compiler& compiler, Verb verb);
bool compileLoopStatement(Compiler& compiler, Verb verb);
bool compileDataStatement(Compiler& compiler, Verb verb);
bool compileTextStatement(Compiler& compiler, Verb verb);
bool compileScreenStatement(Compiler& compiler, Verb verb);
bool compileGraphicsStatement(Compiler& compiler, Verb verb);
bool compileFileStatement(Compiler& compiler, Verb verb);
bool compileProgramStatement(Compiler& compiler, Verb verb);
bool compileMachineStatement(Compiler& compiler, Verb verb);
bool compileNumberFunction(Compiler& compiler, Token function);
bool compileStringFunction(Compiler& compiler, Token function);
bool compileMachineFunction(Compiler& compiler, Token function);

// The parts of statements that have places of their own.
void compileOnChoice(Compiler& compiler);
void compileTapeWait(Compiler& compiler);
void compileDiskDialogue(Compiler& compiler);
void compileCalcExpression(Compiler& compiler);
/// CALC itself, whose kind shows only when it runs.
void compileCalc(Compiler& compiler);
void compileExe(Compiler& compiler);

/// The column and row of LOCATE, or those of CURSOR up to its closing bracket.
void compileLocation(Compiler& compiler, bool bracketed);
/// An optional `#` and channel, which is left in `RunState::channel`.
void compileChannel(Compiler& compiler);
/// Stores the next item of DATA or of an answer in the variable at the address on the stack, and moves past it.
void storeItem(Interpreter& machine, const basic::Variable& variable, std::string_view& text);

/// The table's row for an operator; null for any other token.
const basic::Operator* operatorFor(Token token);

}  // namespace polybasic::basic_f
