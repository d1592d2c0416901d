#pragma once

#include <array>
#include <bitset>

#include "core/video/video_source.hpp"

namespace polybasic {

/// The paper of a dot-matrix printer that takes Epson's codes: text, CR and LF, ESC A for the line spacing, and ESC K
/// and ESC L for bit images. Other codes are ignored, and so is whatever falls off the paper.
class PrintedPage {
public:
    static constexpr int width = 640;
    static constexpr std::size_t longest = 20'000;

    /// 8 rows for each code, leftmost dot in bit 7.
    using Glyphs = std::array<u8, 2048>;

    explicit PrintedPage(const Glyphs& glyphs) : glyphs_(glyphs) {}

    void print(u8 byte);
    /// As long as what has been printed.
    [[nodiscard]] Picture picture() const;

private:
    enum class Awaiting : u8 { Text, Command, Spacing, CountLow, CountHigh, ImageColumn };

    void printText(u8 code);
    void strike(std::size_t x, std::size_t y);

    Glyphs glyphs_;
    std::vector<std::bitset<width>> rows_;
    Awaiting awaiting_ = Awaiting::Text;
    std::size_t x_ = 0;
    std::size_t y_ = 0;
    unsigned lineSpacing_ = 12;
    unsigned columnsLeft_ = 0;
};

}  // namespace polybasic
