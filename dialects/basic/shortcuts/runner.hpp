#pragma once

#include "dialects/basic/shortcuts/translator.hpp"
#include "dialects/basic/vm/ops/arithmetic.hpp"

namespace polybasic::basic {

/// Carries out instructions. It works with the same operations as the ops do, so results and times are theirs.
/// `QuickReals` is the class in numbers/quick_reals.hpp for its format, and `Division` its operation for `/`.
template <Dialect D, class QuickReals, class Division>
class Runner {
public:
    static Shortcut makeShortcut(D& engine, const Op* first) {
        Shortcut made = translate(engine, first, D::rules, [](Vm& vm, u8* bytes, Value number) {
            engineOf<D>(vm).storeNumber(real, bytes, number);
        });
        for (Instruction& instruction : made.instructions) {
            if (instruction.code != Code::Call) instruction.run = functionFor(instruction.code);
        }
        if (!instructionsChain && !made.instructions.empty()) made.instructions.front().run = runInLoop;
        return made;
    }

private:
    using Code = Instruction::Code;
    static constexpr Type integer = Type::Integer;
    static constexpr Type real = Type::Real;

    static decltype(Instruction::run) functionFor(Code code) {
        if constexpr (instructionsChain) {
            return []<std::size_t... Codes>(std::index_sequence<Codes...>) {
                return std::array{runFrom<static_cast<Code>(Codes)>...};
            }
            (std::make_index_sequence<Instruction::codeCount>())[low8(code)];
        }
        return nullptr;
    }

    template <Code First>
    static const Op* runFrom(Vm& vm, const Instruction* at, unsigned reach) {
        D& engine = engineOf<D>(vm);
        if constexpr (First >= Code::Continue) {
            return finish(engine, *at, First, [&](const Op* op, const Instruction*& link) {
                if (op == nullptr || --reach == 0) [[unlikely]]
                    return op;
                if (link == nullptr)
                    return op->shortcut == nullptr ? op->run(vm, op) : vm.code.shortcuts.link(link, op);
                vm.beginAttempt(op);
                return link->run(vm, link, reach);
            });
        }
        if (perform(engine, *at, First)) [[likely]]
            return at[1].run(vm, at + 1, reach);
        return isRealArithmetic(First) ? runPlainlyFrom(engine, at, reach) : vm.giveUpAttempt();
    }
    /// Apart, so that the quick path need not make room for it.
    [[gnu::noinline]] static const Op* runPlainlyFrom(D& engine, const Instruction* at, unsigned reach) {
        calculatePlainly(engine, *at);
        return at[1].run(engine, at + 1, reach);
    }

    /// Also goes on with what follows, for as long as it can.
    static const Op* runInLoop(Vm& vm, const Instruction* first, unsigned /*reach*/) {
        D& engine = engineOf<D>(vm);
        for (const Instruction* next = first;;) {
            const Instruction* at = next++;
            if (perform(engine, *at, at->code)) [[likely]]
                continue;
            if (at->code >= Code::Continue) {
                const Op* op = finish(engine, *at, at->code, [&](const Op* reached, const Instruction*& link) {
                    next = link;
                    if (link == nullptr && startsLoop(reached)) vm.code.shortcuts.link(link, reached);
                    return reached;
                });
                if (op == nullptr || next == nullptr) {
                    while (op != nullptr && op->shortcut == nullptr) op = op->run(vm, op);
                    if (!startsLoop(op)) return op;
                    next = op->shortcut;
                }
                vm.beginAttempt(op);
            } else if (at->code == Code::Call) {
                at->op->second.function->run(vm, at, 0);
            } else if (isRealArithmetic(at->code)) {
                calculatePlainly(engine, *at);
            } else {
                return vm.giveUpAttempt();
            }
        }
    }
    static bool startsLoop(const Op* op) {
        return op != nullptr && op->shortcut != nullptr && op->shortcut->run == runInLoop;
    }

    static constexpr bool isRealArithmetic(Code code) { return code >= Code::AddReals && code <= Code::MultiplyReals; }
    static void calculatePlainly(D& engine, const Instruction& at) {
        const u64 left = realIn(at.left);
        const u64 right = realIn(at.right);
        putReal(engine, at,
                at.code == Code::AddReals        ? engine.addReals(left, right)
                : at.code == Code::SubtractReals ? engine.subtractReals(left, right)
                                                 : engine.multiplyReals(left, right));
    }

    /// Returns false if it fails, and for a call or a last instruction.
    POLYBASIC_INLINE static bool perform(D& engine, const Instruction& at, Code code) {
        switch (code) {
        case Code::TakeInteger:
            return engine.peek(at.depth).isInteger() && putIfFits(at, engine.peek(at.depth).asInteger());
        case Code::TakeReal:
            if (engine.peek(at.depth).type != real) return false;
            putReal(engine, at, engine.peek(at.depth).bits);
            break;
        case Code::TakeWord: writeWord(at.result, engine.peek(at.depth).asAddress()); break;

        case Code::AddIntegers: return putIfFits(at, integerIn(at.left) + integerIn(at.right));
        case Code::SubtractIntegers: return putIfFits(at, integerIn(at.left) - integerIn(at.right));
        case Code::MultiplyIntegers:
            // The dialects differ on a product of -32768.
            return putWithin(at, integerIn(at.left) * integerIn(at.right), -0x7FFF, 0x7FFF);
        case Code::NegateInteger: return putIfFits(at, -integerIn(at.left));
        case Code::CompareIntegers: writeWord(at.result, holds<integer>(at) ? -1 : 0); break;
        case Code::And: writeWord(at.result, readWord(at.left) & readWord(at.right)); break;
        case Code::Or: writeWord(at.result, readWord(at.left) | readWord(at.right)); break;
        case Code::Xor: writeWord(at.result, readWord(at.left) ^ readWord(at.right)); break;
        case Code::AddReals: return calculateQuickly(engine, at, Code::AddReals);
        case Code::SubtractReals: return calculateQuickly(engine, at, Code::SubtractReals);
        case Code::MultiplyReals: return calculateQuickly(engine, at, Code::MultiplyReals);
        case Code::NegateReal: putReal(engine, at, D::negateReal(realIn(at.left))); break;
        case Code::CompareReals: writeWord(at.result, holds<real>(at) ? -1 : 0); break;
        case Code::DivideIntegers: return divideIntegers(engine, at);
        case Code::DivideIntegerByReal: putReal(engine, at, quotient<integer, real>(engine, at).bits); break;
        case Code::DivideRealByInteger: putReal(engine, at, quotient<real, integer>(engine, at).bits); break;
        case Code::DivideReals: putReal(engine, at, quotient<real, real>(engine, at).bits); break;

        case Code::Widen: putReal(engine, at, D::realOf(integerIn(at.left))); break;
        case Code::WholeOfInteger: return putWithin(at, integerIn(at.left), at.low, at.high);
        case Code::WholeOfReal: return putWithin(at, engine.toLogicOperand(numberAt<real>(at.left)), at.low, at.high);

        case Code::AddressByInteger: return element<integer, 0>(engine, at);
        case Code::AddressByReal: return element<real, 0>(engine, at);
        case Code::IntegerByInteger: return element<integer, sizeOf(integer)>(engine, at);
        case Code::IntegerByReal: return element<real, sizeOf(integer)>(engine, at);
        case Code::RealByInteger: return element<integer, sizeOf(real)>(engine, at);
        case Code::RealByReal: return element<real, sizeOf(real)>(engine, at);

        case Code::IntegerToInteger: store<integer, integer>(engine, at, at.result); break;
        case Code::RealToInteger: store<real, integer>(engine, at, at.result); break;
        case Code::IntegerToReal: store<integer, real>(engine, at, at.result); break;
        case Code::RealToReal: store<real, real>(engine, at, at.result); break;
        case Code::IntegerToIntegerAt: storeThrough<integer, integer>(engine, at); break;
        case Code::RealToIntegerAt: storeThrough<real, integer>(engine, at); break;
        case Code::IntegerToRealAt: storeThrough<integer, real>(engine, at); break;
        case Code::RealToRealAt: storeThrough<real, real>(engine, at); break;
        case Code::PutInteger: engine.peek(at.depth).set(numberAt<integer>(at.left)); break;
        case Code::PutReal: engine.peek(at.depth).set(numberAt<real>(at.left)); break;
        case Code::PutAddress: engine.peek(at.depth).set(Value::integer(readWord(at.left))); break;
        case Code::PutString: engine.peek(at.depth).set(Value::string(readWord(at.left))); break;
        case Code::AssignString:
            engine.endAttempt();
            engine.charge(at.cost);
            engine.assignString(readWord(at.right), Value::string(readWord(at.left)));
            break;
        case Code::Drop: engine.drop(at.depth); break;
        default: return false;
        }
        return true;
    }

    /// `goOn` is given the next op, and the instruction's link for that way.
    template <class GoOn>
    POLYBASIC_INLINE static const Op* finish(D& engine, const Instruction& at, Code code, GoOn goOn) {
        engine.endAttempt();
        engine.charge(at.cost);
        if (code == Code::Continue) {
            engine.drop(at.depth);
            return goOn(at.op, at.links[0]);
        }
        if (code == Code::GoTo) return goOn(engine.enter(at.op->second.statement), at.links[0]);
        if (code == Code::BranchOnReals ? holds<real>(at) : holds<integer>(at))
            return goOn(engine.branch(at.op, true), at.links[1]);
        return goOn(engine.branch(at.op, false), at.links[0]);
    }

    static constexpr unsigned sizeOf(Type type) { return type == real ? D::realBytes : 2; }
    POLYBASIC_INLINE static int integerIn(const u8* bytes) { return static_cast<i16>(readWord(bytes)); }
    POLYBASIC_INLINE static u64 realIn(const u8* bytes) { return D::loadNumber(real, bytes).bits; }
    template <Type Of>
    POLYBASIC_INLINE static Value numberAt(const u8* bytes) {
        return Of == real ? Value::real(realIn(bytes)) : Value::integer(integerIn(bytes));
    }

    POLYBASIC_INLINE static void putReal(D& engine, const Instruction& at, u64 bits) {
        engine.storeNumber(real, at.result, Value::real(bits));
    }
    POLYBASIC_INLINE static void copyReal(u8* to, const u8* from) {
        std::array<u8, D::realBytes> bytes{};
        std::memcpy(bytes.data(), from, bytes.size());
        std::memcpy(to, bytes.data(), bytes.size());
    }
    POLYBASIC_INLINE static bool putWithin(const Instruction& at, int number, int lowest, int highest) {
        if (number < lowest || number > highest) [[unlikely]]
            return false;
        writeWord(at.result, number);
        return true;
    }
    POLYBASIC_INLINE static bool putIfFits(const Instruction& at, int number) {
        return putWithin(at, number, -0x8000, 0x7FFF);
    }

    POLYBASIC_INLINE static bool calculateQuickly(D& engine, const Instruction& at, Code code) {
        const u64 left = realIn(at.left);
        const u64 right = realIn(at.right);
        const bool multiplies = code == Code::MultiplyReals;
        if (!(multiplies ? QuickReals::multiply(at.result, at.left, at.right)
                         : QuickReals::add(at.result, at.left, at.right, code == Code::SubtractReals))) [[unlikely]]
            return false;
        engine.charge(multiplies ? D::multiplicationCost(left, right) : D::additionCost(left, right));
        return true;
    }

    template <Type Of>
    POLYBASIC_INLINE static bool holds(const Instruction& at) {
        return relation::holds(at.relation, compareNumbers<D>(numberAt<Of>(at.left), numberAt<Of>(at.right)));
    }

    template <Type Left, Type Right>
    POLYBASIC_INLINE static Value quotient(D& engine, const Instruction& at) {
        return Division::apply(engine, numberAt<Left>(at.left), numberAt<Right>(at.right));
    }
    POLYBASIC_INLINE static bool divideIntegers(D& engine, const Instruction& at) {
        const Value result = quotient<integer, integer>(engine, at);
        if constexpr (D::rules.wholeQuotients) return result.isInteger() && putIfFits(at, result.asInteger());
        putReal(engine, at, result.bits);
        return true;
    }

    /// Gives this many bytes of the element, or with none its address.
    template <Type Subscript, unsigned Size>
    POLYBASIC_INLINE static bool element(D& engine, const Instruction& at) {
        const auto subscript = static_cast<unsigned>(engine.toLogicOperand(numberAt<Subscript>(at.left)));
        if (subscript >= static_cast<unsigned>(at.high)) [[unlikely]]
            return false;
        const unsigned address = readWord(at.right) + subscript * at.low;
        if constexpr (Size == 0) {
            writeWord(at.result, address);
        } else if constexpr (Size == sizeOf(integer)) {
            writeWord(at.result, readWord(&engine.ram[address]));
        } else {
            copyReal(at.result, &engine.ram[address]);
        }
        return true;
    }

    template <Type From, Type To>
    POLYBASIC_INLINE static void store(D& engine, const Instruction& at, u8* bytes) {
        if constexpr (From == real && To == real) {
            copyReal(bytes, at.left);
        } else {
            engine.storeNumber(To, bytes, numberAt<From>(at.left));
        }
    }
    template <Type From, Type To>
    POLYBASIC_INLINE static void storeThrough(D& engine, const Instruction& at) {
        store<From, To>(engine, at, engine.ram.slot(readWord(at.right), sizeOf(To)));
    }
};

}  // namespace polybasic::basic
