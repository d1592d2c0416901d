#include "dialects/basic_f/memory/variable_table.hpp"

#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {

std::optional<VariableRecord> VariableTable::find(const basic::Variable& variable, unsigned limit) const {
    if (ram_.word(at::variablesEnd) + spareStackBytes >= limit) fail(Error::OutOfMemory);
    const ByteView table = ram_.variables();
    auto record = VariableRecord::at(table, 0);
    while (record && (record->name != variable.name || vmTypeOf(record->type) != variable.type ||
                      record->isArray() != variable.isArray)) {
        record = VariableRecord::at(table, record->end);
    }
    return record;
}

Cycles VariableTable::searchTime() const {
    const ByteView table = ram_.variables();
    Cycles time = 0;
    for (auto record = VariableRecord::at(table, 0); record; record = VariableRecord::at(table, record->end))
        time += cost::searchedVariable;
    return time;
}

Cycles VariableTable::searchTime(std::string_view name, ValueType type, bool isArray) const {
    const ByteView table = ram_.variables();
    Cycles time = cost::foundVariable;
    for (auto record = VariableRecord::at(table, 0); record; record = VariableRecord::at(table, record->end)) {
        if (record->name == name && record->type == type && record->isArray() == isArray) return time;
        time += record->name.size() == name.size() ? cost::comparedVariable : cost::searchedVariable;
    }
    return 0;
}

Bytes VariableTable::headOf(const basic::Variable& variable) const {
    Bytes head(variable.name.begin(), variable.name.end());
    const auto typeByte = low8(low8(storedTypeOf(variable.type)) | (variable.isArray ? VariableRecord::arrayFlag : 0));
    head.insert(head.begin(), {typeByte, low8(variable.name.size())});
    return head;
}

void VariableTable::append(const Bytes& record) {
    const u16 end = ram_.word(at::variablesEnd);
    const std::span<u8> room = ram_.between(end, end + static_cast<u32>(record.size()));
    if (room.size() < record.size()) fail(Error::OutOfMemory);
    std::ranges::copy(record, room.begin());
    ram_.setWord(at::variablesEnd, end + record.size());
}

void VariableTable::bind(basic::Variable& variable, const VariableRecord& record) const {
    variable.address = low16(ram_.word(at::variablesStart) + record.values);
    variable.bytes = &ram_[variable.address];
    variable.elementSize = low16(VariableRecord::elementSize(record.type, record.capacity));
    variable.extents.clear();
    for (const u16 bound : record.bounds) variable.extents.push_back(low16(bound + 1));
}

bool VariableTable::bindPlain(basic::Variable& variable, unsigned limit) {
    std::optional<VariableRecord> record = find(variable, limit);
    const bool isNew = !record;
    if (isNew) {
        const std::size_t offset = ram_.variables().size();
        Bytes bytes = headOf(variable);
        if (variable.type == basic::Type::String) bytes.push_back(ram_[at::stringCapacity]);
        bytes.resize(bytes.size() + VariableRecord::elementSize(storedTypeOf(variable.type), ram_[at::stringCapacity]));
        append(bytes);
        record = VariableRecord::at(ram_.variables(), offset);
    }
    // Only pointers that have been poked can hide what was just made.
    if (!record || vmTypeOf(record->type) != variable.type) fail(Error::OutOfMemory);
    bind(variable, *record);
    return isNew;
}

void VariableTable::bindArray(basic::Variable& array, unsigned limit) {
    const std::optional<VariableRecord> record = find(array, limit);
    if (!record) fail(Error::NotDimensioned);
    bind(array, *record);
}

std::size_t VariableTable::dimension(const basic::Variable& array, std::span<const u16> bounds, unsigned limit) {
    if (find(array, limit)) fail(Error::DimensionedTwice);
    Bytes bytes = headOf(array);
    const std::size_t sizePlace = bytes.size();
    bytes.insert(bytes.end(), {0, 0, low8(bounds.size())});
    std::size_t size = VariableRecord::elementSize(storedTypeOf(array.type), ram_[at::stringCapacity]);
    for (const u16 bound : bounds) {
        bytes.insert(bytes.end(), {low8(bound), high8(bound)});
        size *= bound + 1U;
        if (size >= limit) fail(Error::OutOfMemory);
    }
    if (array.type == basic::Type::String) bytes.push_back(ram_[at::stringCapacity]);
    bytes.resize(bytes.size() + size);
    if (ram_.word(at::variablesEnd) + bytes.size() + spareStackBytes >= limit) fail(Error::OutOfMemory);
    writeWord(&bytes[sizePlace], bytes.size() - sizePlace - 1);
    append(bytes);
    return bytes.size();
}

std::vector<basic::MemoryWatch::Stretch> VariableTable::layout() const {
    std::vector<basic::MemoryWatch::Stretch> stretches{
        {at::programStart, 2}, {at::variablesStart, 2}, {at::variablesEnd, 2}};
    const ByteView table = ram_.variables();
    std::size_t start = 0;
    while (const std::optional<VariableRecord> record = VariableRecord::at(table, start)) {
        stretches.push_back({low16(ram_.word(at::variablesStart) + start), low16(record->values - start)});
        start = record->end;
    }
    return stretches;
}

}  // namespace polybasic::basic_f
