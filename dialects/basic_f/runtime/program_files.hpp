#pragma once

#include "dialects/basic_f/runtime/interpreter.hpp"

/// Whole files: SAVE, OLD, VERIFY, RUN, CHAIN and TAPE.
namespace polybasic::basic_f {

enum class Loading : u8 { Old, Verify, Run, Chain, ChainWithVariables };

/// `header` gives the kind, and the addresses to be saved.
void saveMemory(Interpreter& machine, const std::string& descriptor, const SordHeader& header);
void saveProgram(Interpreter& machine, const std::string& descriptor, std::optional<u8> protection);

/// Each returns what comes after the op `self`.
const Op* loadFile(Interpreter& machine, const Op* self, const std::string& descriptor, Loading purpose);
/// One file of the monitor's own loader, which starts the first that can be started and never comes back.
const Op* loadNextFromTape(Interpreter& machine, const Op* self);
/// The tape has run out. The statement waits for another one, or for the RESET key.
const Op* awaitTape(Interpreter& machine);

}  // namespace polybasic::basic_f
