#pragma once

#include "dialects/locomotive/firmware/hardware.hpp"
#include "dialects/locomotive/runtime/run_state.hpp"

namespace polybasic::basic {
class Vm;
}

namespace polybasic::locomotive {

/// Those of BASIC's variables that only the native engine needs; `SystemVariables` has the others.
namespace basic_variable {
inline constexpr ByModel editBuffer{0xACA4, 0xAC8A};
inline constexpr ByModel degrees{0xB8F7, 0xB113};
/// The far address that CALL or a bar command leads to, and then the place in the text to go on at.
inline constexpr ByModel calledRoutine{0xAE72, 0xAE55};
inline constexpr ByModel afterCall{0xAE75, 0xAE58};
/// The 464 calls here before each Ready; it is the first of nine such places.
inline constexpr u16 readyHook = 0xAC01;
}  // namespace basic_variable

real40::Random readRandom(const Hardware& hardware);
void writeRandom(const Hardware& hardware, real40::Random random);

/// What statements keep outside emulated memory for speed also has its place in RAM. It is written there before a
/// program can look, and read back after a program may have changed it.
class BasicVariables {
public:
    BasicVariables(basic::Vm& vm, const Hardware& hardware, RunState& state, Version version)
        : vm_(vm), hardware_(hardware), ram_(hardware.ram), state_(state), at_(systemVariablesOf(version)) {}

    void clear() const;
    void writeConstants(u16 highestByte) const;
    void publish() const;
    void absorb();
    /// The line that the pointer to the present line names.
    [[nodiscard]] i32 currentLine() const { return lineAt(at_.currentLine); }

private:
    /// Calls `visit` with the address of each plain byte or flag, and the field that has it.
    template <class Visit>
    void eachByte(Visit visit) const;
    /// Of the line's number; 0 for a direct command.
    [[nodiscard]] u16 pointerTo(i32 line) const;
    [[nodiscard]] i32 lineAt(u16 variable) const;
    [[nodiscard]] u16 handlerPointer() const;

    basic::Vm& vm_;
    const Hardware& hardware_;
    basic::Ram ram_;
    RunState& state_;
    SystemVariables at_;
};

}  // namespace polybasic::locomotive
