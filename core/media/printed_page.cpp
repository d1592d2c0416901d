#include "core/media/printed_page.hpp"

#include <algorithm>
#include <utility>

namespace polybasic {

void PrintedPage::print(u8 byte) {
    switch (std::exchange(awaiting_, Awaiting::Text)) {
    case Awaiting::Text: return printText(byte);
    case Awaiting::Command:
        if (byte == 'A') awaiting_ = Awaiting::Spacing;
        if (byte == 'K' || byte == 'L') awaiting_ = Awaiting::CountLow;
        return;
    case Awaiting::Spacing: lineSpacing_ = byte; return;
    case Awaiting::CountLow:
        columnsLeft_ = byte;
        awaiting_ = Awaiting::CountHigh;
        return;
    case Awaiting::CountHigh: columnsLeft_ = word(byte, low8(columnsLeft_)); break;
    case Awaiting::ImageColumn:
        for (unsigned pin = 0; pin < 8; ++pin) {
            if (bit(byte, 7 - pin)) strike(x_, y_ + pin);
        }
        ++x_;
        --columnsLeft_;
        break;
    }
    if (columnsLeft_ > 0) awaiting_ = Awaiting::ImageColumn;
}

void PrintedPage::printText(u8 code) {
    constexpr u8 escape = 0x1B;
    if (code == escape) awaiting_ = Awaiting::Command;
    if (code == '\r') x_ = 0;
    if (code == '\n') y_ += lineSpacing_;
    if (code < ' ') return;
    for (unsigned dot = 0; dot < 64; ++dot) {
        if (bit(glyphs_[code * 8 + dot / 8], 7 - dot % 8)) strike(x_ + dot % 8, y_ + dot / 8);
    }
    x_ += 8;
}

void PrintedPage::strike(std::size_t x, std::size_t y) {
    if (x >= width || y >= longest) return;
    if (y >= rows_.size()) rows_.resize(y + 1);
    rows_[y].set(x);
}

Picture PrintedPage::picture() const {
    constexpr u32 paper = 0xFFFFFFFF;
    constexpr u32 ink = 0xFF000000;
    const std::size_t height = std::max<std::size_t>(rows_.size(), 1);
    Picture page{width, static_cast<int>(height), 1, std::vector<u32>(height * width, paper)};
    for (std::size_t dot = 0; dot < rows_.size() * width; ++dot) {
        if (rows_[dot / width][dot % width]) page.pixels[dot] = ink;
    }
    return page;
}

}  // namespace polybasic
