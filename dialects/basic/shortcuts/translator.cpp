#include "dialects/basic/shortcuts/translator.hpp"

#include <utility>

#include "dialects/basic/vm/ops/arithmetic.hpp"

namespace polybasic::basic {
namespace {

using Code = Instruction::Code;
using Role = Op::Role;

/// Follows the ops with a stack of operands in place of values.
class Translator {
public:
    Translator(Vm& vm, const Rules& rules, RealWriter writeReal) : vm_(vm), rules_(rules), writeReal_(writeReal) {}

    Shortcut translate(const Op* first) {
        const Op* op = first;
        while (!stored_ && follow(*op)) ++op;
        if (op->role == Role::Branch && !stored_ && operands_.size() <= 1 && areNumbers(1) &&
            !(called_ && operands_.empty())) {
            branch(*op);
        } else if (op != first || op->role == Role::GoTo) {
            putOperands();
            finish({.code = op->role == Role::GoTo ? Code::GoTo : Code::Continue}, *op);
        }
        return std::move(made_);
    }

private:
    /// In the order of the codes that put them on the value stack.
    enum class Form : u8 { Integer, Real, Address, String };
    struct Operand {
        Form form = Form::Integer;
        const u8* bytes = nullptr;
        bool isConstant = false;

        [[nodiscard]] bool isReal() const { return form == Form::Real; }
    };

    static Form formOf(Type type) {
        return type == Type::Integer ? Form::Integer : type == Type::Real ? Form::Real : Form::String;
    }
    static Value integerIn(const Operand& constant) {
        return Value::integer(static_cast<i16>(readWord(constant.bytes)));
    }
    static Code variant(Code first, int steps) { return static_cast<Code>(low8(first) + steps); }

    /// Returns false, having done nothing, for an op that has to run by itself.
    bool follow(const Op& op) {
        switch (op.role) {
        case Role::Constant: return constant({op.first.bits, op.firstType});
        case Role::Bind: return op.first.variable->bytes != nullptr;
        case Role::Read:
        case Role::Address: return reference(*op.first.variable, op.number, op.role == Role::Read);
        case Role::Assign: return assign(*op.first.variable);
        case Role::AssignThrough: return assignThrough(op.firstType);
        case Role::Call: return call(op);
        case Role::Other:
        case Role::GoTo:
        case Role::Branch: return false;
        default: break;
        }
        if (called_ || !areNumbers(op.role == Role::Whole || op.role == Role::Negate ? 1 : 2)) return false;
        operands_.push_back(calculate(op));
        return true;
    }

    Operand calculate(const Op& op) {
        const Operand right = pop();
        if (op.role == Role::Whole) return whole(right, op.lowest, op.highest);
        if (op.role == Role::Negate)
            return emit({.code = right.isReal() ? Code::NegateReal : Code::NegateInteger}, right.form, right);
        const Operand left = pop();
        switch (op.role) {
        case Role::Add: return widened(Code::AddIntegers, Code::AddReals, left, right);
        case Role::Subtract: return widened(Code::SubtractIntegers, Code::SubtractReals, left, right);
        case Role::Multiply: return widened(Code::MultiplyIntegers, Code::MultiplyReals, left, right);
        case Role::Compare: {
            const Operand truth = widened(Code::CompareIntegers, Code::CompareReals, left, right);
            made_.instructions.back().relation = low8(op.number);
            return {Form::Integer, truth.bytes};
        }
        case Role::Divide: {
            const Code code = variant(Code::DivideIntegers, (left.isReal() ? 2 : 0) + (right.isReal() ? 1 : 0));
            return emit({.code = code},
                        code == Code::DivideIntegers && rules_.wholeQuotients ? Form::Integer : Form::Real, left,
                        right);
        }
        default: {
            const Operand leftBits = whole(left);
            return emit({.code = variant(Code::And, low8(op.role) - low8(Role::And))}, Form::Integer, leftBits,
                        whole(right));
        }
        }
    }

    Operand widened(Code onIntegers, Code onReals, const Operand& left, const Operand& right) {
        if (!left.isReal() && !right.isReal()) return emit({.code = onIntegers}, Form::Integer, left, right);
        if (left.form != right.form) cost_ += rules_.mixedOperandsCost;
        const Operand leftReal = real(left);
        return emit({.code = onReals}, Form::Real, leftReal, real(right));
    }

    Operand real(const Operand& number) {
        if (number.isReal()) return number;
        if (!number.isConstant) return emit({.code = Code::Widen}, Form::Real, number);
        return realConstant(integerIn(number));
    }

    Operand whole(const Operand& number, int lowest = -0x8000, int highest = 0x7FFF) {
        if (!number.isReal() && lowest == -0x8000 && highest == 0x7FFF) return number;
        return emit(
            {.code = number.isReal() ? Code::WholeOfReal : Code::WholeOfInteger, .low = lowest, .high = highest},
            Form::Integer, number);
    }

    bool constant(Value value) {
        if (value.isInteger() && !fitsInteger(value.asInteger())) return false;
        operands_.push_back(value.type == Type::Real ? realConstant(value)
                                                     : wordConstant(formOf(value.type), value.asAddress()));
        return true;
    }

    bool reference(const Variable& variable, unsigned subscripts, bool reads) {
        if (variable.isMissing && reads && variable.type != Type::String) {
            cost_ += variable.searchCost;
            const Operand zero = wordConstant(Form::Integer, 0);
            operands_.push_back(variable.type == Type::Real ? real(zero) : zero);
            return true;
        }
        if (variable.bytes != &vm_.ram[variable.address]) return false;
        if (variable.isArray && (called_ || subscripts != variable.extents.size() || !areNumbers(subscripts)))
            return false;
        cost_ += variable.searchCost;
        const Form form = reads ? formOf(variable.type) : Form::Address;
        if (variable.isArray) {
            operands_.push_back(element(variable, form));
        } else {
            operands_.push_back(form <= Form::Real ? Operand{form, variable.bytes}
                                                   : wordConstant(form, variable.address));
        }
        return true;
    }

    /// Goes from the last subscript to the first.
    Operand element(const Variable& array, Form form) {
        const std::span<const u16> extents = array.extents;
        Operand reached = wordConstant(Form::Address, array.address);
        for (std::size_t index = extents.size(); index-- > 0;) {
            int stride = array.elementSize;
            for (const u16 faster : rules_.firstSubscriptFastest ? extents.first(index) : extents.subspan(index + 1))
                stride = low16(i64{stride} * faster);
            const Code byInteger = index > 0 || form > Form::Real ? Code::AddressByInteger
                                   : form == Form::Real           ? Code::RealByInteger
                                                                  : Code::IntegerByInteger;
            const Operand subscript = pop();
            reached =
                emit({.code = variant(byInteger, subscript.isReal() ? 1 : 0), .low = stride, .high = extents[index]},
                     form, subscript, reached);
        }
        return reached;
    }

    bool call(const Op& op) {
        const Function& function = *op.second.function;
        std::array<const u8*, 3> operands{};
        for (unsigned index = function.operandCount; index-- > 0;) operands.at(index) = popWord().bytes;
        const Operand result = emit(
            {.run = function.run, .code = Code::Call, .third = operands[2], .op = &op, .cost = std::exchange(cost_, 0)},
            formOf(function.result.value_or(Type::Integer)), {.bytes = operands[0]}, {.bytes = operands[1]});
        if (function.result) operands_.push_back(result);
        return called_ = true;
    }

    bool assignString(const Operand& string, const Operand& address) {
        made_.instructions.push_back({.code = Code::AssignString,
                                      .left = string.bytes,
                                      .right = address.bytes,
                                      .cost = std::exchange(cost_, 0)});
        return stored_ = true;
    }

    /// A store may fail, so nothing may be left to put on the value stack, and after a call there may be no rounding.
    [[nodiscard]] bool canStoreNumber(std::size_t operandCount, Type type) const {
        return operands_.size() <= operandCount && areNumbers(1) &&
               (!called_ || (!operands_.empty() && (type == Type::Real || !operands_.back().isReal())));
    }

    bool assign(const Variable& variable) {
        const bool isString = variable.type == Type::String;
        if (variable.bytes == nullptr || (!isString && !canStoreNumber(1, variable.type))) return false;
        cost_ += variable.searchCost;
        if (isString) return assignString(popWord(), wordConstant(Form::Address, variable.address));
        stored_ = true;
        const Operand value = popToStore(variable.type);
        if (isLastResult(value) && value.form == formOf(variable.type)) {
            made_.instructions.back().result = variable.bytes;
        } else {
            made_.instructions.push_back({.code = storeCode(Code::IntegerToInteger, value, variable.type),
                                          .result = variable.bytes,
                                          .left = value.bytes});
        }
        return true;
    }

    bool assignThrough(Type type) {
        if (type == Type::String) {
            const Operand string = popWord();
            return assignString(string, popWord());
        }
        if (!canStoreNumber(2, type)) return false;
        stored_ = true;
        const Operand value = popToStore(type);
        const Operand address = popWord();
        made_.instructions.push_back(
            {.code = storeCode(Code::IntegerToIntegerAt, value, type), .left = value.bytes, .right = address.bytes});
        return true;
    }

    Operand popToStore(Type type) {
        const Operand value = pop();
        return type == Type::Real && value.isConstant && !value.isReal() ? realConstant(integerIn(value), true) : value;
    }

    static Code storeCode(Code first, const Operand& value, Type type) {
        return variant(first, (type == Type::Real ? 2 : 0) + (value.isReal() ? 1 : 0));
    }

    void branch(const Op& op) {
        const Operand condition = pop();
        if (!isLastResult(condition) || made_.instructions.back().relation == 0) {
            const Operand zero = wordConstant(Form::Integer, 0);
            emit({.code = condition.isReal() ? Code::CompareReals : Code::CompareIntegers,
                  .relation = relation::less | relation::greater},
                 Form::Integer, condition, condition.isReal() ? real(zero) : zero);
        }
        Instruction comparison = made_.instructions.back();
        made_.instructions.pop_back();
        comparison.code = comparison.code == Code::CompareReals ? Code::BranchOnReals : Code::BranchOnIntegers;
        finish(comparison, op);
    }

    void putOperands() {
        for (const Operand& operand : operands_)
            made_.instructions.push_back(
                {.code = variant(Code::PutInteger, low8(operand.form)), .depth = --taken_, .left = operand.bytes});
    }

    void finish(Instruction last, const Op& op) {
        if (last.code != Code::Continue && taken_ != 0)
            made_.instructions.push_back({.code = Code::Drop, .depth = taken_});
        last.depth = taken_;
        last.cost = cost_;
        last.op = &op;
        made_.instructions.push_back(last);
    }

    [[nodiscard]] bool areNumbers(std::size_t count) const {
        for (std::size_t depth = 0; depth < count; ++depth) {
            const Form form = depth < operands_.size()
                                  ? operands_.rbegin()[depth].form
                                  : formOf(vm_.peek(low16(taken_ + depth - operands_.size())).type);
            if (form > Form::Real) return false;
        }
        return true;
    }

    Operand pop() {
        if (operands_.empty())
            return vm_.peek(taken_).isInteger() ? take(Code::TakeInteger, Form::Integer)
                                                : take(Code::TakeReal, Form::Real);
        const Operand top = operands_.back();
        operands_.pop_back();
        return top;
    }
    /// For an operand whose type the compiler has made sure of.
    Operand popWord() { return operands_.empty() ? take(Code::TakeWord, Form::Address) : pop(); }
    Operand take(Code code, Form form) { return emit({.code = code, .depth = taken_++}, form, {}); }

    Operand emit(Instruction instruction, Form form, const Operand& left) { return emit(instruction, form, left, {}); }
    Operand emit(Instruction instruction, Form form, const Operand& left, const Operand& right) {
        instruction.result = newCell();
        instruction.left = left.bytes;
        instruction.right = right.bytes;
        made_.instructions.push_back(instruction);
        return {form, instruction.result};
    }
    [[nodiscard]] bool isLastResult(const Operand& operand) const {
        return !made_.instructions.empty() && made_.instructions.back().result == operand.bytes;
    }

    u8* newCell() { return made_.cells.emplace_front().data(); }
    Operand wordConstant(Form form, u16 value) {
        u8* cell = newCell();
        writeWord(cell, value);
        return {form, cell, true};
    }
    Operand realConstant(Value number, bool isStored = false) {
        u8* cell = newCell();
        const Cycles before = vm_.clock.now;
        writeReal_(vm_, cell, number);
        const Cycles cost = std::exchange(vm_.clock.now, before) - before;
        if (isStored) cost_ += cost;
        return {Form::Real, cell, true};
    }

    Vm& vm_;
    const Rules& rules_;
    RealWriter writeReal_;
    Shortcut made_;
    std::vector<Operand> operands_;
    /// By how much the value stack is lower than at the start.
    int taken_ = 0;
    Cycles cost_ = 0;
    /// Since a call, nothing may fail.
    bool called_ = false;
    bool stored_ = false;
};

}  // namespace

Shortcut translate(Vm& vm, const Op* first, const Rules& rules, RealWriter writeReal) {
    return Translator(vm, rules, writeReal).translate(first);
}

}  // namespace polybasic::basic
