#pragma once

#include "dialects/basic/expression_compiler.hpp"
#include "dialects/basic/ops/control.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"

namespace polybasic::locomotive {

using basic::Kind;
using Control = basic::ControlOps<Interpreter>;
using Variables = basic::VariableOps<Interpreter>;

/// All that compiling depends on.
struct CompileContext {
    basic::Ram ram;
    Version version;
    Quirks quirks;
    bool tracing = false;
};

/// Compiles what is at one place. The statements are compiled by the functions declared below, out of these parts.
class Compiler final : public basic::ExpressionCompiler {
public:
    /// What an argument that was left out pushes.
    static constexpr int absent = -1;

    Compiler(basic::Builder& target, const CompileContext& given, const Place& start)
        : ExpressionCompiler(target, Interpreter::rules.errors),
          context(given),
          place(start),
          text(given.ram, start.address) {}

    void compile();

    template <class Action>
    Op& emit(Action action, u32 number = 0) {
        return builder.action<Interpreter>(action, number);
    }
    /// For a `bool(Interpreter&)` that returns false while it waits for a key.
    template <class Attempt>
    void emitRetried(Attempt /*attempt*/) {
        emit([](Interpreter& basic, const Op* op) {
            return Attempt{}(basic) ? basic.next(op) : basic.waitForEvent(op);
        });
    }

    [[nodiscard]] bool isBasic11() const { return context.version == Version::Basic11; }
    void expect(u16 wanted);
    bool comma() { return text.accept(','); }
    void requireEnd() const;

    // Each compiles an expression and leaves its value on the stack.
    Kind any();
    void number() { require(Kind::Number, any()); }
    void string() { require(Kind::String, any()); }
    /// Out of these bounds it is an Improper argument.
    void integer(int lowest = -0x8000, int highest = 0x7FFF);
    /// For a number that has been compiled already.
    void toInteger(int lowest, int highest);
    void byte() { integer(0, 0xFF); }
    /// From -32768 to 65535.
    void address();
    /// After a comma. With no comma, or with `skippable` and a second comma, it is the fallback.
    void optionalInteger(int lowest, int highest, int fallback = absent, bool skippable = false);
    void constant(int value) { builder.constant(Value::integer(value)); }

    /// Selects the stream that follows a `#`, until the end of the statement.
    void optionalStream(int highest);

    struct Reference {
        Variable& variable;
        unsigned subscripts;
    };
    /// Takes a name.
    Variable& name(bool isArray);
    /// Takes a name, and compiles its subscripts.
    Reference reference();
    /// Pushes the address of a variable or element, which is created if need be.
    Type target();
    [[nodiscard]] Type typeOf(const Item& name) const;

    u16 lineNumber();
    basic::Jump jump();
    /// The place of a line that has to exist.
    Place existingLine();
    /// The statement that follows this one, which has to end here.
    Place following();
    /// The statement has gone somewhere by itself.
    void markEnded() { ended_ = true; }
    void goTo(const Place& next);

    const CompileContext context;
    const Place place;
    TokenReader text;
    /// The names of the parameters, in a function's body.
    std::vector<const Variable*> parameters;

private:
    Kind operand() override;
    const basic::Operator* takeOperator(int precedence) override;
    Kind rightOperand(const basic::Operator& taken, Kind left) override;
    Kind variableOperand();
    void statement();
    void assignment();

    bool ended_ = false;
    bool selectedStream_ = false;
};

inline Value realValue(Real bits) { return Value::real(bits); }
/// What addresses and sizes are.
inline Value unsignedValue(unsigned number) { return Value::real(real40::fromMagnitude(number)); }

// Each is called with the keyword taken, and returns false, or nothing, for one that is not its own.
bool compileControlStatement(Compiler& compiler, u16 keyword);
bool compileLoopStatement(Compiler& compiler, u16 keyword);
bool compileEventStatement(Compiler& compiler, u16 keyword);
bool compilePrintStatement(Compiler& compiler, u16 keyword);
bool compileInputStatement(Compiler& compiler, u16 keyword);
bool compileTextStatement(Compiler& compiler, u16 keyword);
bool compileGraphicsStatement(Compiler& compiler, u16 keyword);
bool compileSoundStatement(Compiler& compiler, u16 keyword);
bool compileVariableStatement(Compiler& compiler, u16 keyword);
bool compileMachineStatement(Compiler& compiler, u16 keyword);
bool compileProgramStatement(Compiler& compiler, u16 keyword);
bool compileFileStatement(Compiler& compiler, u16 keyword);
std::optional<Kind> compileNumberFunction(Compiler& compiler, u16 keyword);
std::optional<Kind> compileStringFunction(Compiler& compiler, u16 keyword);
std::optional<Kind> compileMachineFunction(Compiler& compiler, u16 keyword);

void compileBarCommand(Compiler& compiler, u16 nameAddress, std::size_t nameLength);
Kind compileFunctionCall(Compiler& compiler);
void compileFunctionBody(Compiler& compiler);
void compileWhileTest(Compiler& compiler);
void compileNext(Compiler& compiler, bool steps);
void compileRunFile(Compiler& compiler);
/// Closes the files, and goes to the prompt.
void compileEnding(Compiler& compiler);
/// `[first][-[last]]`, as the low and high words.
u32 compileLineRange(Compiler& compiler);
/// To the selected stream.
void listLines(Interpreter& basic, u32 range);

}  // namespace polybasic::locomotive
