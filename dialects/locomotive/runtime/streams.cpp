#include "dialects/locomotive/runtime/streams.hpp"

#include "core/bus/board.hpp"
#include "core/io/printer.hpp"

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

Streams::Streams(Board& board, Console& console, Files& files, Version version)
    : console_(console), files_(files), printer_(board.find<Printer>()), version_(version) {}

void Streams::reset(const Quirks& quirks) {
    select(0);
    zone = usualZone;
    printerWidth = 132;
    printerColumn_ = fileColumn_ = quirks.has(Bug::UnsetPosition) ? 0 : 1;
}

void Streams::select(unsigned stream) {
    selected_ = low8(stream);
    if (stream < printerStream) console_.text.select(stream);
}

void Streams::sendToPrinter(u8 code) const {
    // The port has seven data lines.
    if (printer_ != nullptr) printer_->print(code & 0x7F);
    console_.frames.charge(cost::fileByte);
}

void Streams::put(u8 code) {
    console_.frames.charge(cost::printedCharacter);
    if (selected_ < printerStream) return console_.print(code);
    if (selected_ == printerStream) {
        if (code >= ' ' && printerWidth != endlessWidth && printerColumn_ == printerWidth + 1) newLine();
        printerColumn_ = columnAfter(printerColumn_, code);
        return sendToPrinter(code);
    }
    fileColumn_ = columnAfter(fileColumn_, code);
    if (!files_.hasOutput()) fail(version_ == Version::Basic10 ? Error::Interrupted : Error::FileNotOpen);
    files_.writeByte(code);
}

unsigned Streams::column() const {
    return selected_ < printerStream ? console_.column() : selected_ == printerStream ? printerColumn_ : fileColumn_;
}

std::optional<unsigned> Streams::width() const {
    if (selected_ < printerStream) return console_.text.width();
    return selected_ == printerStream && printerWidth != endlessWidth ? std::optional<unsigned>(printerWidth)
                                                                      : std::nullopt;
}

bool Streams::fits(std::size_t length) const { return !width() || column() <= 1 || column() - 1 + length <= *width(); }

void Streams::putItem(std::string_view codes) {
    if (!fits(version_ == Version::Basic10 ? codes.size() : visibleLength(codes))) newLine();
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
    const unsigned gap = zone - low8(column() - 1) % zone;
    if (!fits(gap + zone)) return newLine();
    put(std::string(gap, ' '));
}

unsigned Streams::wrapped(int count) const {
    const auto size = static_cast<unsigned>(std::max(count, 0));
    return low8(width() ? size % *width() : size);
}

void Streams::spaces(int count) { put(std::string(wrapped(count), ' ')); }

void Streams::tab(int target) {
    const unsigned wanted = wrapped(target - 1) + 1;
    const unsigned present = column();
    if (wanted < present) newLine();
    put(std::string(wanted - (wanted < present ? 1 : present), ' '));
}

}  // namespace polybasic::locomotive
