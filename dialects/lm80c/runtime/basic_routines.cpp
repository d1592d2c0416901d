// What machine code can ask of BASIC. Arithmetic works on the float register, and on a second number in BCDE.

#include "dialects/basic/machine_code/registers.hpp"
#include "dialects/lm80c/runtime/interpreter.hpp"
#include "dialects/lm80c/runtime/routines.hpp"
#include "dialects/numbers/float32_functions.hpp"

namespace polybasic::lm80c {
namespace {

using float32::Real;

Real floatRegister(const Interpreter& machine) { return machine.workspace.longWord(Field::FloatRegister); }
Real realInRegisters(const Z80Registers& registers) { return u32{registers.bc} << 16 | registers.de; }
u16 pastFloatRegister(const Interpreter& machine) { return low16(machine.workspace.address(Field::FloatRegister) + 4); }

void setRealInRegisters(Z80Registers& registers, Real number) {
    registers.bc = low16(number >> 16);
    registers.de = low16(number);
}

void storeFromRegisters(Interpreter& machine, Z80Registers& registers) {
    machine.workspace.setLongWord(Field::FloatRegister, realInRegisters(registers));
    registers.de = registers.bc;
}

void giveReal(Interpreter& machine, Z80Registers& registers, Real result) {
    setRealInRegisters(registers, result);
    storeFromRegisters(machine, registers);
    registers.hl = pastFloatRegister(machine);
    basic::setResult(registers, float32::isZero(result) ? 0 : low8(registers.bc));
}

void giveInteger(Interpreter& machine, Z80Registers& registers, int number) {
    machine.workspace[Field::ValueIsString] = 0;
    giveReal(machine, registers, float32::fromInteger(number));
}

void giveWord(Interpreter& machine, Z80Registers& registers) {
    giveInteger(machine, registers, static_cast<i16>(word(registers.a, high8(registers.bc))));
}

void giveByte(Interpreter& machine, Z80Registers& registers) { giveInteger(machine, registers, registers.a); }

void takeInteger(Interpreter& machine, Z80Registers& registers) {
    const int number = Numbers::toInteger(Value::real(floatRegister(machine)));
    setRealInRegisters(registers, static_cast<u32>(number) & 0xFFFFFF);
}

void loadFromMemory(Interpreter& machine, Z80Registers& registers) {
    Real number = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) number |= u32{machine.processor().peek(registers.hl++)} << shift;
    setRealInRegisters(registers, number);
}

void storeFromMemory(Interpreter& machine, Z80Registers& registers) {
    loadFromMemory(machine, registers);
    storeFromRegisters(machine, registers);
}

void loadFromRegister(Interpreter& machine, Z80Registers& registers) {
    registers.hl = machine.workspace.address(Field::FloatRegister);
    loadFromMemory(machine, registers);
}

void copyToMemory(Interpreter& machine, Z80Registers& registers) {
    const Real number = floatRegister(machine);
    for (unsigned shift = 0; shift < 32; shift += 8)
        machine.machineCode.pokeByte(registers.hl++, low8(number >> shift));
    basic::setHigh(registers.bc, 0);
    registers.de = pastFloatRegister(machine);
    registers.a = low8(number >> 24);
}

/// A is 1, 0 or FF, and the sign, zero and carry flags say the same.
void giveOrder(Z80Registers& registers, int order) {
    constexpr u16 above = 0x0100, same = 0x0044, below = 0xFFBB;
    basic::setAf(registers, order > 0 ? above : order == 0 ? same : below);
}

void testSign(Interpreter& machine, Z80Registers& registers) {
    giveOrder(registers, float32::compare(floatRegister(machine), 0));
}

void compare(Interpreter& machine, Z80Registers& registers) {
    giveOrder(registers, float32::compare(floatRegister(machine), realInRegisters(registers)));
}

void negate(Interpreter& machine, Z80Registers& registers) {
    registers.hl = low16(pastFloatRegister(machine) - 2);
    basic::setResult(registers, machine.ram[registers.hl] ^= 0x80);
}

Real divide(Real left, Real right) { return float32::divide(left, right); }

template <Real (*Operation)(Real, Real)>
void calculate(Interpreter& machine, Z80Registers& registers) {
    giveReal(machine, registers, Operation(realInRegisters(registers), floatRegister(machine)));
}

template <Real (*Function)(Real)>
void apply(Interpreter& machine, Z80Registers& registers) {
    giveReal(machine, registers, Function(floatRegister(machine)));
}

void formatNumber(Interpreter& machine, Z80Registers& registers) {
    registers.hl = machine.workspace.address(Field::NumberText);
    machine.ram.write(registers.hl, asBytes(float32::format(floatRegister(machine)) + '\0'));
}

void printCharacter(Interpreter& machine, Z80Registers& registers) { machine.firmware.console.print(registers.a); }

void printNewLine(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.console.newLine();
    basic::setResult(registers, 0);
}

/// As far as a 0 or a quote.
void printText(Interpreter& machine, Z80Registers& registers) {
    std::string text;
    for (registers.bc = registers.hl; text.size() < StringHeap::longest; ++registers.bc) {
        const u8 code = machine.processor().peek(registers.bc);
        if (code == 0 || code == '"') break;
        text += static_cast<char>(code);
    }
    machine.firmware.console.printMessage(text);
    registers.de = 0;
}

void printWord(Interpreter& machine, Z80Registers& registers) {
    machine.firmware.console.printMessage(std::to_string(registers.hl));
    registers.de = 0;
}

template <Error Raised>
void raise(Interpreter& /*machine*/, Z80Registers& /*registers*/) {
    fail(Raised);
}

/// E is twice the error's number, counted from 0.
void raiseError(Interpreter& /*machine*/, Z80Registers& registers) { basic::fail(low8(registers.de) / 2 + 1); }

constexpr Routine routinesOfBasic[] = {
    {0x1850, 0x20C2, 0, raise<Error::Syntax>},
    {0x186A, 0x20DC, 0, raiseError},
    {version64K.entries.illegalFunctionCall, version32K.entries.illegalFunctionCall, 0,
     raise<Error::IllegalFunctionCall>},
    {0x1B59, 0x23CD, 0, printCharacter},
    {0x2064, 0x28D8, 0, printNewLine},
    {0x2730, 0x2FA4, 1100, printText},
    {0x31CF, 0x3A43, 11'000, printWord},
    {version64K.entries.toInteger, version32K.entries.toInteger, 1000, takeInteger},
    {version64K.entries.fromInteger, version32K.entries.fromInteger, 700, giveWord},
    {0x2621, 0x2E95, 600, giveByte},
    {0x2D9B, 0x360F, 1030, calculate<float32::subtract>},
    {0x2D9E, 0x3612, 970, calculate<float32::add>},
    {0x2ED9, 0x374D, 3000, calculate<float32::multiply>},
    {0x2F8B, 0x37FF, 8260, calculate<divide>},
    {0x2E98, 0x370C, cost::logarithm, apply<float32::log>},
    {0x3035, 0x38A9, 50, testSign},
    {0x305E, 0x38D2, 31, negate},
    {0x3073, 0x38E7, 127, storeFromMemory},
    {0x3076, 0x38EA, 48, storeFromRegisters},
    {0x3081, 0x38F5, 62, loadFromRegister},
    {0x3084, 0x38F8, 52, loadFromMemory},
    {0x308D, 0x3901, 177, copyToMemory},
    {0x30B0, 0x3924, 220, compare},
    {0x3108, 0x397C, 1720, apply<float32::floor>},
    {0x31DA, 0x3A4E, 12'000, formatNumber},
    {0x32CE, 0x3B42, cost::logarithm + cost::exponential, apply<float32::squareRoot>},
    {0x331C, 0x3B90, cost::exponential, apply<float32::exp>},
    {0x3422, 0x3C96, cost::sine, apply<float32::cos>},
    {0x3428, 0x3C9C, cost::sine, apply<float32::sin>},
    {0x3489, 0x3CFD, 2 * cost::sine + cost::division, apply<float32::tan>},
    {0x349E, 0x3D12, cost::arcTangent, apply<float32::atan>},
};

}  // namespace

std::span<const Routine> basicRoutines() { return routinesOfBasic; }

}  // namespace polybasic::lm80c
