#pragma once

#include "core/media/cdt_tape.hpp"
#include "core/media/wav_reader.hpp"

namespace polybasic::cpc {

/// Finds the firmware's records at any speed and either way up. What lies between them is played as it was heard.
std::vector<TapeBlock> blocksOfSound(const Recording& recording);
void appendSound(Recording& recording, const TapeBlock& block);

}  // namespace polybasic::cpc
