#include "machines/session/text_screen.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/video/cell_display.hpp"
#include "core/video/cpc_gate_array.hpp"
#include "core/video/tms9918.hpp"

namespace polybasic {
namespace {

struct PixelArea {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;
};

/// Where the text lies within the border, as each machine's firmware sets its display up.
PixelArea textAreaOf(const VideoSource& video, const Picture& picture) {
    PixelArea size{0, 0, picture.width, picture.height};
    if (const auto* chip = dynamic_cast<const Tms9918*>(&video)) {
        constexpr int textModeMargin = 6, textModeWidth = 240;
        const bool narrow = chip->columns() == 40;
        return {Tms9918::borderWidth + (narrow ? textModeMargin : 0), Tms9918::borderHeight,
                narrow ? textModeWidth : Tms9918::activeWidth, Tms9918::activeHeight};
    }
    if (dynamic_cast<const CpcGateArray*>(&video) != nullptr) size = {0, 0, 640, 200};
    if (dynamic_cast<const CellDisplay*>(&video) != nullptr)
        size = {0, 0, 8 * CellDisplay::columns, 8 * CellDisplay::rows};
    return {(picture.width - size.width) / 2, (picture.height - size.height) / 2, size.width, size.height};
}

class ColourCount {
public:
    ColourCount& add(const Picture& picture, const PixelArea& area) {
        for (int y = area.top; y < area.top + area.height; ++y) {
            for (int x = area.left; x < area.left + area.width; ++x) {
                const u32 colour = picture.pixels[y * picture.width + x];
                const auto known = std::ranges::find(counts_, colour, &Count::colour);
                ++(known != counts_.end() ? *known : counts_.emplace_back(Count{colour})).pixels;
            }
        }
        return *this;
    }

    [[nodiscard]] int of(u32 colour) const {
        const auto known = std::ranges::find(counts_, colour, &Count::colour);
        return known != counts_.end() ? known->pixels : 0;
    }

    /// `other` itself if there is nothing else.
    [[nodiscard]] u32 commonestBesides(u32 other) const {
        Count best{other};
        for (const Count& count : counts_) best = count.colour != other && count.pixels > best.pixels ? count : best;
        return best.colour;
    }
    [[nodiscard]] u32 commonest() const { return commonestBesides(0); }

private:
    struct Count {
        u32 colour = 0;
        int pixels = 0;
    };

    std::vector<Count> counts_;
};

/// Not for what the engine could not read, and not for what terminals lack or draw twice as wide.
bool isFitForTerminal(char32_t character) { return character > U' ' && character != U'░' && character < 0x2B00; }

TextCell textCellAt(char32_t character, const Picture& picture, const PixelArea& area, u32 screenPaper) {
    const ColourCount all = ColourCount().add(picture, area);
    u32 paper = all.of(screenPaper) > 0 ? screenPaper : all.commonest();
    if (character != U' ' && isPrintable(static_cast<int>(character))) {
        // Letters leave their right and lower edges free.
        paper = ColourCount()
                    .add(picture, {area.left + area.width - 1, area.top, 1, area.height})
                    .add(picture, {area.left, area.top + area.height - 1, area.width * 3 / 4, 1})
                    .commonest();
    }
    const u32 ink = all.commonestBesides(paper);
    if (ink == paper) return {U' ', ink, paper};
    if (isFitForTerminal(character)) return {character, ink, paper};

    constexpr std::u32string_view quarterBlocks = U" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";
    const int width = area.width / 2, height = area.height / 2;
    unsigned quarters = 0;
    for (int index = 0; index < 4; ++index) {
        const PixelArea quarter{area.left + index % 2 * width, area.top + index / 2 * height, width, height};
        // A thin line must still show.
        if (5 * ColourCount().add(picture, quarter).of(ink) >= width * height) quarters |= 1U << index;
    }
    return {quarterBlocks[quarters], ink, paper};
}

/// Calls `visit` with the row, the character and the place of each cell that the engine reads.
template <class Visit>
void forEachCell(const Machine& machine, const PixelArea& area, Visit visit) {
    constexpr std::size_t columnsOfAPicture = 32;
    const std::vector<std::string> rows = machine.engine().screenText();
    for (std::size_t row = 0; row < rows.size(); ++row) {
        std::u32string text = fromUtf8(rows[row]).value_or(U"");
        if (text.empty()) text.assign(columnsOfAPicture, U' ');
        const int width = area.width / static_cast<int>(text.size());
        const int height = area.height / static_cast<int>(rows.size());
        PixelArea place{area.left, area.top + static_cast<int>(row) * height, width, height};
        for (const char32_t character : text) {
            visit(row, character, place);
            place.left += width;
        }
    }
}

}  // namespace

TextScreen textScreenOf(const Machine& machine) {
    const VideoSource* video = machine.video();
    const Picture picture = video != nullptr ? video->still() : Picture{};
    const PixelArea area = video != nullptr ? textAreaOf(*video, picture) : PixelArea{};
    const u32 screenPaper = ColourCount().add(picture, area).commonest();
    TextScreen screen;
    forEachCell(machine, area, [&](std::size_t row, char32_t character, const PixelArea& place) {
        screen.resize(row + 1);
        screen[row].push_back(place.width > 0 && place.height > 0 ? textCellAt(character, picture, place, screenPaper)
                                                                  : TextCell{character});
    });
    return screen;
}

Picture pictureWithoutGlyphs(const Machine& machine) {
    if (machine.video() == nullptr) return {};
    Picture picture = machine.video()->still();
    forEachCell(machine, textAreaOf(*machine.video(), picture), [&](std::size_t, char32_t character, PixelArea place) {
        if (character == U' ' || character == U'░') return;
        // Which of the two is the commoner depends on the face, so they are put in the order of their values.
        const ColourCount colours = ColourCount().add(picture, place);
        const u32 first = colours.commonest(), second = colours.commonestBesides(first);
        for (int y = 0; y < place.height; ++y) {
            std::fill_n(picture.pixels.begin() + (place.top + y) * std::ptrdiff_t{picture.width} + place.left,
                        place.width, 2 * y < place.height ? std::min(first, second) : std::max(first, second));
        }
    });
    return picture;
}

}  // namespace polybasic
