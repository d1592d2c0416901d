#include "dialects/basic_f/memory/memory_reader.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "dialects/basic_f/text/program.hpp"
#include "dialects/numbers/hex_text.hpp"

namespace polybasic::basic_f {

Bytes MemoryReader::program() const { return withoutCaches(workspace_.program(), workspace_.word(at::programStart)); }

std::vector<VariableInfo> MemoryReader::variables() const {
    std::vector<VariableInfo> found;
    const ByteView table = workspace_.variables();
    for (auto record = VariableRecord::at(table, 0); record; record = VariableRecord::at(table, record->end)) {
        VariableInfo& info = found.emplace_back();
        info.name = record->name;
        if (record->type != ValueType::Real) info.name += suffixOf(record->type);
        info.isString = record->type == ValueType::String;
        for (const u16 bound : record->bounds) info.extents.push_back(bound + 1);
        info.address = workspace_.word(at::variablesStart) + static_cast<u32>(record->offset);
    }
    return found;
}

std::optional<MemoryReader::Element> MemoryReader::find(const VariableInfo& variable,
                                                        std::span<const int> subscripts) const {
    const std::span<u8> table = workspace_.variables();
    const auto record = VariableRecord::at(table, low16(variable.address - workspace_.word(at::variablesStart)));
    if (!record || record->bounds.size() != subscripts.size()) return std::nullopt;
    std::size_t index = 0;
    for (std::size_t dimension = 0; dimension < subscripts.size(); ++dimension) {
        if (subscripts[dimension] < 0 || subscripts[dimension] > record->bounds[dimension]) return std::nullopt;
        index = index * (record->bounds[dimension] + 1U) + subscripts[dimension];
    }
    const std::size_t size = VariableRecord::elementSize(record->type, record->capacity);
    return Element{record->type, table.subspan(record->values + index * size, size)};
}

VariableValue MemoryReader::value(const VariableInfo& variable, std::span<const int> subscripts) const {
    const std::optional<Element> element = find(variable, subscripts);
    if (!element) return {};
    const u8* bytes = element->bytes.data();
    if (element->type == ValueType::String) return {std::string(asText(element->bytes).substr(1, bytes[0]))};
    const HexReal number =
        element->type == ValueType::Real ? HexReal::load(bytes) : HexReal::of(static_cast<i16>(readWord(bytes)));
    return {std::string(trimmed(hex::toText(number))), number.toDouble()};
}

void MemoryReader::assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) {
    const std::optional<Element> element = find(variable, subscripts);
    if (!element) refuse("there is no variable {}", variable.name);
    const std::span<u8> bytes = element->bytes;
    if (element->type == ValueType::String) {
        if (text.size() >= bytes.size()) refuse("{} holds at most {} characters", variable.name, bytes.size() - 1);
        bytes[0] = low8(text.size());
        std::ranges::copy(text, bytes.begin() + 1);
        return;
    }
    const auto [result, length] = hex::read(trimmed(text));
    if (length == 0 || length < trimmed(text).size()) refuse("'{}' is not a number", withoutControls(text));
    const i32 whole = result.value.rounded();
    if (result.fault != HexFault::None || (element->type == ValueType::Integer && whole != static_cast<i16>(whole))) {
        refuse("{} is too large for {}", trimmed(text), variable.name);
    }
    if (element->type == ValueType::Real) return result.value.store(bytes.data());
    writeWord(bytes.data(), whole);
}

std::vector<MemoryRegion> MemoryReader::regions() const {
    std::vector<MemoryRegion> found;
    u32 start = at::ramStart;
    const auto add = [&](const char* label, u32 end) {
        if (end <= start || end > workspace_.end()) return;
        found.push_back({label, start, end - start});
        start = end;
    };
    add("system variables", workspace_.word(at::programStart));
    add("program", workspace_.word(at::variablesStart));
    add("variables", workspace_.word(at::variablesEnd));
    add("free, and the loop stack", workspace_.word(at::workArea));
    add("work area", workspace_.word(at::lastByte) + 1U);
    add("reserved by CLEAR", workspace_.end());
    return found;
}

}  // namespace polybasic::basic_f
