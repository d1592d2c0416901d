#pragma once

#include "core/media/cdt_tape.hpp"
#include "core/media/image.hpp"

/// The files that hold a CPC tape. All are played as a `.cdt`, and written back in their own form.
namespace polybasic::cpc {

/// A `.tap` is the firmware's records and no more: for each a 16-bit length, the sync byte and the bytes.
enum class TapeForm : u8 { Cdt, Tap, Wav };

/// By content; an image of size 0 goes by the extension of its file.
TapeForm formOfTape(const Image& image, std::string_view extension = {});
Image blankTape(TapeForm form);

/// Throws an InputError. Of a recording, the firmware's records are cleaned up, and other sound is kept as it is.
CdtTape readTape(const Image& image);
/// Whether the image is a tape of any form. A recording has to hold at least one of the firmware's headers.
bool isTape(const Image& image);

bool canHold(TapeForm form, const TapeBlock& block);
/// A `.tap` or a recording, with more blocks at its end. Throws an InputError if it would grow too large.
Image appendToTape(const Image& image, TapeForm form, std::span<const TapeBlock> blocks);

}  // namespace polybasic::cpc
