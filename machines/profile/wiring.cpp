#include "machines/profile/wiring.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/io/ppi_8255.hpp"

namespace polybasic {
namespace {

template <class Pins>
struct WireEnd {
    Device* device = nullptr;
    Pins* pins = nullptr;
    unsigned firstBit = 0;
    unsigned width = 0;
    bool widthGiven = false;
};

/// Reads "device.pins", "device.pins[3]" or "device.pins[0:3]".
template <class Pins>
WireEnd<Pins> findWireEnd(Board& board, const Setting& setting, const std::vector<Pins*>& (Device::*side)() const) {
    const std::string text = setting.text();
    const std::size_t dot = text.find('.');
    const std::size_t bracket = std::min(text.find('['), text.size());
    if (dot == 0 || dot > bracket) setting.reject("expected device.pins, such as \"vdp.interrupt\"");
    auto* device = board.find<Device>(text.substr(0, dot));
    if (device == nullptr) setting.reject(fmt::format("there is no device '{}'", text.substr(0, dot)));

    const std::vector<Pins*>& all = (device->*side)();
    const auto found = std::ranges::find(all, text.substr(dot + 1, bracket - dot - 1), &Pins::name);
    if (found == all.end()) {
        std::vector<std::string> names;
        names.reserve(all.size());
        for (const Pins* pins : all) names.push_back(pins->name());
        setting.reject(fmt::format("there are no pins '{}'; this end can be: {}", text, joined(names, ", ")));
    }
    const unsigned width = (*found)->width();
    if (bracket == text.size()) return {device, *found, 0, width, false};

    const auto bounds = split(std::string_view(text).substr(bracket + 1, text.size() - bracket - 2), ':');
    const auto first = parseInteger(bounds.front());
    const auto last = parseInteger(bounds.back());
    if (!text.ends_with(']') || bounds.size() > 2 || !first || !last || *first < 0 || *last < *first ||
        *last >= width) {
        setting.reject(fmt::format("expected [line] or [first:last], from 0 to {}", width - 1));
    }
    return {device, *found, static_cast<unsigned>(*first), static_cast<unsigned>(*last - *first + 1), true};
}

}  // namespace

void connectWire(Board& board, const Setting& wire) {
    wire.allowOnly({"from", "value", "to", "invert"});
    const auto to = findWireEnd(board, wire["to"], &Device::inputs);
    if (wire["value"].present()) {
        const auto levels = static_cast<u32>(wire["value"].integer(0, lowBits(to.width)));
        to.pins->tie(lowBits(to.width) << to.firstBit, levels << to.firstBit);
        return;
    }
    const auto from = findWireEnd(board, wire["from"], &Device::outputs);
    if (from.widthGiven && to.widthGiven && from.width != to.width) wire.reject("the two ends differ in width");
    const unsigned width = std::min(from.width, to.width);
    to.pins->connect(*from.pins, {from.firstBit, to.firstBit, width, wire["invert"].flag()});
    // A board that banks its memory with an 8255 has to start in bank 0, before the chip drives anything.
    if (auto* ppi = dynamic_cast<Ppi8255*>(from.device);
        ppi != nullptr && to.device == &board.memoryMap() && !wire["invert"].flag()) {
        ppi->pullDown(*from.pins, low8(lowBits(width) << from.firstBit));
    }
}

}  // namespace polybasic
