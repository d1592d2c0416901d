#include "dialects/locomotive/runtime/basic_variables.hpp"

#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/firmware/routine_table.hpp"
#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {
namespace {

constexpr ByModel randomState{0xB8E4, 0xB100};
constexpr ByModel dataPointer{0xAE30, 0xAE17};
constexpr ByModel statementPointer{0xAE34, 0xAE1B};
constexpr ByModel failedStatement{0xADA8, 0xAD8E};
constexpr ByModel errorHandler{0xADAF, 0xAD96};
constexpr ByModel memoryBounds{0xAE7D, 0xAE60};

}  // namespace

real40::Random readRandom(const Hardware& hardware) {
    const u16 address = hardware.of(randomState);
    return {u32{hardware.ram.word(address + 2)} << 16 | hardware.ram.word(address)};
}

void writeRandom(const Hardware& hardware, real40::Random random) {
    hardware.ram.setWord(hardware.of(randomState), random.state);
    hardware.ram.setWord(hardware.of(randomState) + 2, random.state >> 16);
}

void BasicVariables::clear() const {
    constexpr u16 start = 0xAC00, end = 0xB100;
    ram_.fill(start, end - start, 0);
}

void BasicVariables::writeConstants(u16 highestByte) const {
    constexpr u16 hookBytes = 27;
    if (hardware_.is464()) ram_.fill(basic_variable::readyHook, hookBytes, opcode::Return);
    // The highest byte that BASIC may use, the lowest, and the one before the program.
    for (unsigned address = hardware_.of(memoryBounds);
         const unsigned bound : {+highestByte, +directBuffer, programStart - 1}) {
        ram_.setWord(address, bound);
        address += 2;
    }
}

template <class Visit>
void BasicVariables::eachByte(Visit visit) const {
    const auto field = [&](ByModel address, auto& value) {
        if (hardware_.of(address) != 0) visit(ram_[hardware_.of(address)], value);
    };
    field(at_.errorNumber, state_.errors.number);
    field({0, 0xAD91}, state_.discError);
    field({0xADB1, 0xAD98}, state_.errors.inHandler);
    field({0xAE38, 0xAE1F}, state_.tracing);
    field({0xAE45, 0xAE2C}, state_.programProtected);
    field(basic_variable::degrees, state_.degrees);
    field({0xAE79, 0xAE5C}, state_.layout.zone);
    field({0xAC23, 0xAC08}, state_.layout.printerColumn);
    field({0xAC24, 0xAC09}, state_.layout.printerWidth);
    field({0xAC25, 0xAC0A}, state_.layout.fileColumn);
}

u16 BasicVariables::pointerTo(i32 line) const {
    const basic::LineStart* start = line == Place::direct ? nullptr : vm_.code.findLine(line);
    return start != nullptr ? start->address + 2 : 0;
}

i32 BasicVariables::lineAt(u16 variable) const {
    return ram_.word(variable) == 0 ? Place::direct : ram_.word(ram_.word(variable));
}

u16 BasicVariables::handlerPointer() const {
    return state_.errors.handler ? low16(state_.errors.handler->address - ProgramLine::headerSize) : 0;
}

void BasicVariables::publish() const {
    eachByte([](u8& byte, const auto& value) {
        byte = std::is_same_v<decltype(value), const bool&> && value != 0 ? 0xFF : low8(value);
    });
    writeRandom(hardware_, state_.random);
    ram_.setWord(hardware_.of(dataPointer), state_.dataPlace.address);
    ram_.setWord(at_.currentLine, pointerTo(vm_.line()));
    if (vm_.statement() != nullptr)
        ram_.setWord(hardware_.of(statementPointer), wholeStatementOf(vm_.statement()->place).address - 1);
    ram_.setWord(at_.errorLine, pointerTo(state_.errors.line));
    ram_.setWord(hardware_.of(failedStatement), std::max<u16>(state_.errors.statement.address, 1) - 1);
    ram_.setWord(hardware_.of(errorHandler), handlerPointer());
    ram_.setWord(at_.stackPointer, at_.stackBottom + vm_.control.bytes());
}

void BasicVariables::absorb() {
    const bool wasTracing = state_.tracing;
    eachByte([]<class Field>(u8 byte, Field& value) { value = static_cast<Field>(byte); });
    state_.layout.zone = std::max<u8>(state_.layout.zone, 1);
    state_.layout.printerWidth = std::max<u8>(state_.layout.printerWidth, 1);
    if (state_.tracing != wasTracing) vm_.code.forgetAll();
    state_.random = readRandom(hardware_);
    state_.dataPlace.address = ram_.word(hardware_.of(dataPointer));
    if (ram_.word(at_.errorLine) != pointerTo(state_.errors.line)) state_.errors.line = lineAt(at_.errorLine);
    if (const u16 line = ram_.word(hardware_.of(errorHandler)); line != handlerPointer())
        state_.errors.handler = line == 0 ? std::nullopt : std::optional(firstStatementOf({ram_.word(line + 2), line}));
}

}  // namespace polybasic::locomotive
