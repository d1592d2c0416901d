#include "dialects/basic_f/memory/variable_record.hpp"

namespace polybasic::basic_f {

std::optional<VariableRecord> VariableRecord::at(ByteView table, std::size_t offset) {
    std::size_t place = offset;
    const auto takeByte = [&] { return place++ < table.size() ? table[place - 1] : u8{0}; };
    const auto takeWord = [&] {
        const u8 low = takeByte();
        return word(takeByte(), low);
    };

    const u8 typeByte = takeByte();
    VariableRecord record{.type = static_cast<ValueType>(typeByte & 7), .offset = offset};
    const u8 nameLength = takeByte();
    if (place + nameLength > table.size() || record.type > ValueType::String || bit(typeByte, 0)) return std::nullopt;
    record.name = asText(table.subspan(place, nameLength));
    place += nameLength;

    std::size_t count = 1;
    if ((typeByte & arrayFlag) != 0) {
        takeWord();
        record.bounds.resize(takeByte());
        for (u16& bound : record.bounds) {
            bound = takeWord();
            count *= bound + 1U;
            if (count > table.size()) return std::nullopt;
        }
    }
    if (record.type == ValueType::String) record.capacity = takeByte();
    record.values = place;
    record.end = place + count * elementSize(record.type, record.capacity);
    return record.end <= table.size() ? std::optional(std::move(record)) : std::nullopt;
}

}  // namespace polybasic::basic_f
