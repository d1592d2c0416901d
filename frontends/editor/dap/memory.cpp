// Memory and disassembly. A reference is one of the processor's addresses, as in "0xC000", or "SPACE:0x1800".

#include "core/base/text.hpp"
#include "frontends/editor/dap/base64.hpp"
#include "frontends/editor/dap/requests.hpp"
#include "machines/debug/disassembly.hpp"

namespace polybasic::editor::dap {
namespace {

/// The offset may lead below 0.
i64 placeIn(const Json& arguments, std::string_view referenceName) {
    const std::string reference = textIn(arguments, referenceName);
    const long long address = parseInteger(reference.substr(reference.rfind(':') + 1)).value_or(-1);
    if (address < 0 || address > 0xFFFF'FFFFLL) refuse("'{}' is no address", reference);
    return address + integerIn(arguments, "offset", 0);
}

struct MemoryPlace {
    [[nodiscard]] bool isInside() const { return offset >= 0 && offset < space.size; }

    MemorySpace space;
    i64 offset = 0;
};

MemoryPlace memoryPlaceOf(const Request& request) {
    const std::string reference = textIn(request.arguments, "memoryReference");
    const std::size_t colon = reference.rfind(':');
    const bool isNamed = colon != std::string::npos;
    const i64 address = placeIn(request.arguments, "memoryReference");
    const std::string name = isNamed ? reference.substr(0, colon) : "ram";
    for (MemorySpace& space : request.machine.memorySpaces()) {
        if (space.name != name) continue;
        // Within a named space, an address below its base is an offset.
        const i64 offset = isNamed && address < space.size ? address : address - space.base;
        if (isNamed || (offset >= 0 && offset < space.size)) return {std::move(space), offset};
    }
    if (isNamed) refuse("the machine has no memory '{}'", name);
    const Processor& processor = request.machine.processor();
    const auto size = static_cast<u32>(std::min<u64>(u64{1} << processor.addressBits(), 0xFFFF'FFFFU));
    return {{"the processor's memory", size, [&processor](u32 at) { return processor.peek(at); }}, address};
}

}  // namespace

std::string referenceTo(u32 address) { return fmt::format("0x{:04X}", address); }

u32 addressIn(const Json& arguments, std::string_view referenceName) {
    return static_cast<u32>(placeIn(arguments, referenceName));
}

Json readMemory(const Request& request) {
    constexpr int mostBytes = 1 << 20;
    const int count = std::clamp(integerIn(request.arguments, "count"), 0, mostBytes);
    MemoryPlace place = memoryPlaceOf(request);
    const i64 start = place.offset;
    Bytes bytes;
    for (; std::ssize(bytes) < count && place.isInside(); ++place.offset)
        bytes.push_back(place.space.read(static_cast<u32>(place.offset)));
    return {{"address", referenceTo(static_cast<u32>(place.space.base + start))},
            {"data", toBase64(bytes)},
            {"unreadableBytes", std::min<i64>(count - std::ssize(bytes), start < 0 ? -start : count)}};
}

Json writeMemory(const Request& request) {
    Bytes bytes = fromBase64(textIn(request.arguments, "data"));
    const MemoryPlace place = memoryPlaceOf(request);
    if (request.debuggee.state() != Debuggee::State::Halted) refuse("pause the program first");
    if (!place.space.write || !place.isInside()) refuse("there is no memory there that can be written to");
    const auto room = static_cast<std::size_t>(place.space.size - place.offset);
    if (bytes.size() > room && !flagIn(request.arguments, "allowPartial"))
        refuse("only {} bytes of {} lie there", room, place.space.name);
    bytes.resize(std::min(bytes.size(), room));
    auto offset = static_cast<u32>(place.offset);
    for (const u8 byte : bytes) place.space.write(offset++, byte);
    request.debuggee.live().debugger().edited();
    return {{"bytesWritten", bytes.size()}};
}

Json disassemble(const Request& request) {
    constexpr int mostInstructions = 1 << 16;
    const Processor& processor = request.machine.processor();
    const int count = std::clamp(integerIn(request.arguments, "instructionCount"), 0, mostInstructions);
    int skipped = std::clamp(integerIn(request.arguments, "instructionOffset", 0), -mostInstructions, mostInstructions);
    auto address =
        static_cast<u32>(addressIn(request.arguments, "memoryReference") & ((u64{1} << processor.addressBits()) - 1));
    for (; skipped < 0 && address > 0; ++skipped) address = skipInstructions(processor, address, -1);

    // The client counts on getting as many as it asked for, even from below address 0.
    Json list = Json::array();
    for (; skipped < 0 && std::ssize(list) < count; ++skipped)
        list.push_back({{"address", "-1"}, {"instruction", ""}, {"presentationHint", "invalid"}});
    const FirmwareMap firmware(request.machine);
    for (const CodeLine& line :
         disassembleFrom(processor, firmware.entries(), skipInstructions(processor, address, std::max(skipped, 0)),
                         count - static_cast<int>(list.size()))) {
        Json& entry = list.emplace_back();
        entry["address"] = referenceTo(line.address);
        entry["instructionBytes"] = line.bytes;
        entry["instruction"] = line.text;
        if (!line.label.empty()) entry["symbol"] = line.label;
    }
    return {{"instructions", std::move(list)}};
}

}  // namespace polybasic::editor::dap
