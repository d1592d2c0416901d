#pragma once

#include "dialects/basic/compiler/statement_compiler.hpp"
#include "dialects/basic_f/compiler/statements.hpp"
#include "dialects/basic_f/keywords.hpp"
#include "dialects/basic_f/quirks.hpp"
#include "dialects/basic_f/runtime/interpreter.hpp"

namespace polybasic::basic_f {

using basic::Kind;

/// Compiles what lies at one place. It reads tokens and arguments; the statements and functions are in files of
/// their own.
class Compiler final : public basic::CompilerFor<Interpreter> {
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

    Compiler(basic::Builder& target, const Place& start, const Workspace& workspace, Quirks bugs);

    const ProgramStore program;
    const Quirks quirks;
    /// An empty REM if none lies there.
    const StoredStatement statement;
    OperandReader tokens;
    Shape shape;

    [[nodiscard]] Token peek() const { return tokens.peek().token; }
    [[nodiscard]] bool atEnd() const { return endsStatement(peek()); }
    [[nodiscard]] u16 errorAddress() override { return lastAddress_; }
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
        if (known) builder.charge(roundingTime(*known));
        chargeConversion(true);
        if (known) return constant(Convert(*known));
        Op& op = emit([](Interpreter& machine) {
            machine.charge(roundingTime(machine.top()));
            machine.top() = Value::integer(Convert(machine.top()));
        });
        if (Convert == toInteger) op.makesWhole(-0x8000, 0x7FFF);
        if (Convert == toIntegerIn<0, 255>) op.makesWhole(0, 255);
    }
    void chargeConversion(bool toInteger);
    /// For a function, to say what it has left.
    Kind givesInteger() { return gives({.integer = true}, Kind::Number); }
    Kind givesReal() { return gives({.computed = true}, Kind::Number); }
    Kind givesString() { return gives({.integer = true}, Kind::String); }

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
    /// What the expression has in the work area at this point, besides strings.
    [[nodiscard]] unsigned heldBytes() const { return realBytes_ + stackBytes_; }

    /// A line or label written out, or nothing if a computed destination has been compiled instead.
    std::optional<Place> destination();
    /// Leaves any destination in `Interpreter::destination`.
    void resolveDestination();
    [[nodiscard]] Place after() const { return program.after(place); }

    /// Whether the firmware's bug applies here, which `check` then mentions.
    bool hits(Bug bug);

private:
    void compilePlace() override;
    Place finishStatement() override { return after(); }
    void compileStatement();
    Kind operand() override;
    const basic::Operator* takeOperator(int precedence) override;
    Kind rightOperand(const basic::Operator& taken, Kind left) override;
    Kind nested(unsigned callDepth, int precedence);
    Kind gives(const Shape& result, Kind kind) {
        shape = result;
        return kind;
    }
    Kind variableOperand();
    Kind prefixed(Token token);
    void imitateLostLogarithm(const Shape& left, Token operation);
    void putRealAside(unsigned callDepth);

    u16 lastAddress_;
    Token operator_ = Token::Plus;
    // The firmware's work area, as far as the text decides it.
    int nesting_ = 0;
    unsigned stackBytes_ = 0;
    unsigned realBytes_ = 0;
    bool newExpression_ = true;
    bool holdsString_ = false;
};

// The parts of statements that have places of their own.
void compileOnChoice(Compiler& compiler);
void compileTapeWait(Compiler& compiler);
void compileDiskDialogue(Compiler& compiler);
void compileCalcExpression(Compiler& compiler);

/// The column and row of LOCATE, or those of CURSOR up to its closing bracket.
void compileLocation(Compiler& compiler, bool bracketed);
/// An optional `#` and channel, which is left in `RunState::channel`.
void compileChannel(Compiler& compiler);
/// Stores the next item of DATA or of an answer in the variable at the address on the stack, and moves past it.
void storeItem(Interpreter& machine, const basic::Variable& variable, std::string_view& text);

/// The table's row for an operator; null for any other token.
const basic::Operator* operatorFor(Token token);

}  // namespace polybasic::basic_f
