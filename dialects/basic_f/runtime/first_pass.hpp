#pragma once

#include <array>

#include "dialects/basic_f/memory/program_store.hpp"
#include "dialects/basic_f/memory/variable_table.hpp"

namespace polybasic::basic_f {

/// What the firmware takes to go through the program as far as this line, or through all of it.
Cycles lineSearchTime(basic::CodeCache& code, std::optional<int> number = {});

/// The firmware looks up a statement's names, lines and labels the first time that it comes to it, and notes their
/// addresses in the text. This keeps track of which statements have been paid for.
class FirstPass {
public:
    FirstPass(basic::CodeCache& code, const ProgramStore& program, const VariableTable& variables)
        : code_(code), program_(program), variables_(variables) {}

    /// For whatever is about to be compiled. 0 if it has run before.
    Cycles timeAt(const basic::Place& place);
    /// The compiled code has to be dropped along with it.
    void startOver() { passed_.fill(0); }
    void passAll() { passed_.fill(0xFF); }
    void serialize(Archive& archive);

private:
    Cycles timeOfDestination(const Operand& operand);

    basic::CodeCache& code_;
    const ProgramStore& program_;
    const VariableTable& variables_;
    /// A bit for each address.
    std::array<u8, basic::Ram::size / 8> passed_{};
};

}  // namespace polybasic::basic_f
