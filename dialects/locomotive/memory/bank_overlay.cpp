#include "dialects/locomotive/memory/bank_overlay.hpp"

#include <utility>

namespace polybasic::locomotive {
namespace {

constexpr u16 blockSize = 0x4000;
/// From here on, a layout's number is that of the block at &4000.
constexpr u8 firstBankLayout = 4;

}  // namespace

void BankOverlay::exchangeBlocks() const {
    const std::span<u8> memory = hardware_.video.videoRam();
    std::ranges::swap_ranges(memory.subspan(blockSize, blockSize),
                             memory.subspan(std::size_t{blockSize} * layout_, blockSize));
}

bool BankOverlay::apply() {
    const basic::Ram& ram = hardware_.ram;
    if (&hardware_.banked[blockSize] == &ram[blockSize]) return false;
    const bool hidesData = ram.word(at_.freeStart) > blockSize ||
                           (ram.word(at_.freeEnd) < 2 * blockSize && ram.word(at_.stringsEnd) >= blockSize);
    const auto block =
        static_cast<std::size_t>(&hardware_.banked[blockSize] - hardware_.video.videoRam().data()) / blockSize;
    if (!hidesData || block < firstBankLayout || block >= 2 * firstBankLayout || &hardware_.banked[0] != &ram[0])
        return false;
    layout_ = low8(block);
    exchangeBlocks();
    hardware_.video.write(0, CpcGateArray::setRamLayout);
    return true;
}

bool BankOverlay::lift() {
    if (layout_ == 0) return false;
    exchangeBlocks();
    hardware_.video.write(0, CpcGateArray::setRamLayout | std::exchange(layout_, 0));
    return true;
}

void BankOverlay::serialize(Archive& archive) {
    archive(layout_);
    archive.require(layout_ == 0 ||
                    (layout_ >= firstBankLayout && layout_ < hardware_.video.videoRam().size() / blockSize));
}

}  // namespace polybasic::locomotive
