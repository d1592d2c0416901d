#include "dialects/locomotive/runtime/streams.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u8 endlessWidth = 255;
constexpr u8 showsGlyph = 1;

u8 columnAfter(u8 column, u8 code) {
    return code == '\r' ? 1 : code < ' ' || column == 0xFF ? column : low8(column + 1);
}

/// Up to the first control code.
std::size_t visibleLength(std::string_view codes) {
    std::size_t length = 0;
    for (std::size_t index = 0; index < codes.size(); ++index, ++length) {
        if (low8(codes[index]) < ' ' && (codes[index] != showsGlyph || ++index == codes.size())) break;
    }
    return length;
}

}  // namespace

void Streams::reset(const Quirks& quirks) {
    select(0);
    layout_ = {};
    if (quirks.has(Bug::UnsetPosition)) layout_.printerColumn = layout_.fileColumn = 0;
}

void Streams::select(unsigned stream) {
    selected_ = low8(stream);
    if (stream < printerStream) firmware_.jumps.call(Entry::TxtStrSelect, {.a = selected_});
}

void Streams::put(u8 code) {
    firmware_.hardware.clock.now += cost::printedCharacter;
    reclaim();
    if (selected_ < printerStream) return firmware_.console.print(code);
    if (selected_ == fileStream) {
        layout_.fileColumn = columnAfter(layout_.fileColumn, code);
        return files_.writeByte(code);
    }
    if (code >= ' ' && layout_.printerWidth != endlessWidth && layout_.printerColumn == layout_.printerWidth + 1)
        newLine();
    layout_.printerColumn = columnAfter(layout_.printerColumn, code);
    firmware_.jumps.call(Entry::McPrintChar, {.a = code});
}

unsigned Streams::column() const {
    reclaim();
    if (selected_ < printerStream) return firmware_.console.column();
    return selected_ == printerStream ? layout_.printerColumn : layout_.fileColumn;
}

std::optional<unsigned> Streams::width() const {
    reclaim();
    if (selected_ < printerStream) {
        const CellBox box = CellBox::of(firmware_.jumps.call(Entry::TxtGetWindow));
        return low8(box.right - box.left) + 1U;
    }
    if (selected_ == fileStream || layout_.printerWidth == endlessWidth) return std::nullopt;
    return layout_.printerWidth;
}

bool Streams::fits(std::size_t length) const {
    const std::optional<unsigned> room = width();
    const unsigned present = room ? column() : 0;
    return present <= 1 || present - 1 + length <= *room;
}

void Streams::putItem(std::string_view codes) {
    if (!fits(firmware_.hardware.is464() ? codes.size() : visibleLength(codes))) newLine();
    put(codes);
}

void Streams::putListing(std::string_view line) {
    for (const char code : line) {
        if (low8(code) < ' ' && selected_ < printerStream) put(showsGlyph);
        put(low8(code));
        if (code == '\n' && selected_ >= printerStream) put('\r');
    }
    newLine();
}

void Streams::nextZone() {
    const u8 zone = layout_.zone;
    const unsigned gap = zone - low8(column() - 1) % zone;
    if (!fits(gap + zone)) return newLine();
    put(std::string(gap, ' '));
}

unsigned Streams::wrapped(int count) const {
    const auto size = static_cast<unsigned>(std::max(count, 0));
    const std::optional<unsigned> room = width();
    return low8(room ? size % *room : size);
}

void Streams::spaces(int count) { put(std::string(wrapped(count), ' ')); }

void Streams::tab(int target) {
    const unsigned wanted = wrapped(target - 1) + 1;
    const unsigned present = column();
    if (wanted < present) newLine();
    put(std::string(wanted - (wanted < present ? 1 : present), ' '));
}

}  // namespace polybasic::locomotive
