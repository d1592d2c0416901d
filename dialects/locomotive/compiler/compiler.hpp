#pragma once

#include "dialects/basic/compiler/statement_compiler.hpp"
#include "dialects/basic/vm/ops/control.hpp"
#include "dialects/basic/vm/ops/strings.hpp"
#include "dialects/locomotive/compiler/statements.hpp"
#include "dialects/locomotive/keywords.hpp"
#include "dialects/locomotive/runtime/interpreter.hpp"

namespace polybasic::locomotive {

using basic::Kind;
using ControlOps = basic::ControlOps<Interpreter>;
using StringOps = basic::StringOps<Interpreter>;
using VariableOps = basic::VariableOps<Interpreter>;

/// All that compiling depends on.
struct CompileContext {
    basic::Ram ram;
    Version version;
    Quirks quirks;
    bool tracing = false;
    /// Null where the text is only checked.
    ResolvedItems* resolved = nullptr;
};

/// Compiles what is at one place. The statements themselves are in the files beside this one, by subject.
class Compiler final : public basic::CompilerFor<Interpreter> {
public:
    /// What an argument that was left out pushes.
    static constexpr int absent = -1;

    Compiler(basic::Builder& target, const Place& start, const CompileContext& given)
        : CompilerFor(target, start), context(given), text(given.ram, start.address) {}

    [[nodiscard]] u16 errorAddress() override { return text.position(); }

    /// A step for a `bool(Interpreter&)` that returns false while its work on a file is unfinished.
    template <class Attempt>
    void emitRetried(std::string_view step, Attempt /*attempt*/) {
        emitStep(step, [](Interpreter& machine, const Op* op) {
            return Attempt{}(machine) ? machine.next(op) : machine.retry(op);
        });
    }

    /// Calls the firmware's entry with A: the number on the stack, or a constant.
    void emitCallWithNumber(Entry entry);
    void emitCall(Entry entry, u8 a = 0);

    void charge(cost::Part part, Cycles count = 1) { builder.charge(count * cost::of(part, context.version)); }
    void chargeKeyword(u16 keyword) { builder.charge(cost::ofKeyword(keyword, context.version)); }

    [[nodiscard]] bool isBasic11() const { return context.version == Version::Basic11; }
    void expect(u16 wanted);
    bool comma() { return text.accept(','); }
    void requireEnd() const;
    /// A syntax error at the keyword that has just been taken.
    [[noreturn]] void rejectKeyword();

    // Each compiles an expression and leaves its value on the stack.
    Kind anyExpression();
    void number() { require(Kind::Number, anyExpression()); }
    void string() { require(Kind::String, anyExpression()); }
    /// Out of these bounds it is an Improper argument.
    void integer(int lowest = -0x8000, int highest = 0x7FFF);
    /// For a number that has been compiled already.
    void toInteger(int lowest, int highest);
    void byte() { integer(0, 0xFF); }
    /// From -32768 to 65535.
    void address();
    /// After a comma. With no comma, or with `skippable` and a second comma, it is the fallback.
    void optionalInteger(int lowest, int highest, int fallback = absent, bool skippable = false);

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
    /// Of the name that the reader is at.
    [[nodiscard]] Type typeOf(const TokenReader& name) const;

    u16 lineNumber();
    basic::Jump jump();
    /// The place of a line that has to exist.
    Place existingLine();
    /// The statement that follows this one, which has to end here.
    Place following();

    const CompileContext context;
    TokenReader text;
    /// The names of the parameters, in a function's body.
    std::vector<const Variable*> parameters;
    /// What the statement takes only this once, to look up names and lines.
    Cycles searchTime = 0;

private:
    void compilePlace() override;
    Place finishStatement() override;
    Kind operand() override;
    const basic::Operator* takeOperator(int precedence) override;
    Kind rightOperand(const basic::Operator& taken, Kind left) override;
    Kind variableOperand();
    void statement();
    void passRemark(const Item& remark);
    Item takeKeyword();
    [[nodiscard]] ResolvedItems* resolved() const { return place.line == Place::direct ? nullptr : context.resolved; }

    u16 keywordStart_ = 0;
    bool selectedStream_ = false;
};

/// What addresses and sizes are.
inline Value unsignedValue(unsigned number) { return Value::real(real40::fromMagnitude(number)); }

// What one file of statements needs of another.
void compileBarCommand(Compiler& compiler, u16 nameAddress);
void compileAfterCall(Compiler& compiler);
void compileProgramLoading(Compiler& compiler);
void compileFunctionBody(Compiler& compiler);
void compileWhileTest(Compiler& compiler);
/// One variable of a NEXT. Unless it `steps`, the loop is only tested.
void compileLoopEnd(Compiler& compiler, bool steps);
void compileRunFile(Compiler& compiler);
/// Closes the files, and goes to the prompt.
void compileEnding(Compiler& compiler);
/// `[first][-[last]]`, as the low and high words.
u32 compileLineRange(Compiler& compiler);
/// To the selected stream.
void listLines(Interpreter& machine, u32 range);

}  // namespace polybasic::locomotive
