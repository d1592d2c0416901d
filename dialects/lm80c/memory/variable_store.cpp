#include "dialects/lm80c/memory/variable_store.hpp"

#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/errors.hpp"

namespace polybasic::lm80c {

std::string spellName(u16 name) {
    std::string text(1, static_cast<char>(high8(name) & 0x7F));
    if ((name & 0x7F) != 0) text += static_cast<char>(name & 0x7F);
    return VariableStore::namesString(name) ? text + '$' : text;
}

std::vector<u16> VariableStore::extentsOf(const Array& array) const {
    std::vector<u16> extents;
    u64 size = valueSize;
    for (unsigned index = 1; index <= array.dimensions; ++index) {
        extents.push_back(workspace_.ram.word(array.elements - 2 * index));
        size *= extents.back();
        if (array.elements + size > basic::Ram::size) return {};
    }
    return extents;
}

std::vector<basic::MemoryWatch::Stretch> VariableStore::layout() const {
    std::vector<basic::MemoryWatch::Stretch> stretches;
    for (const Field pointer :
         {Field::ProgramStartWord, Field::ProgramEndWord, Field::VariablesEndWord, Field::ArraysEndWord})
        stretches.push_back({workspace_.address(pointer), 2});
    forEachVariable([&](u16 /*name*/, u16 value) {
        stretches.push_back({value - 2U, 2});
        return true;
    });
    forEachArray([&](const Array& array) {
        const unsigned headSize = 5 + 2 * array.dimensions;
        stretches.push_back({low16(array.elements - headSize), headSize});
        return true;
    });
    return stretches;
}

bool VariableStore::bind(basic::Variable& variable) const {
    const u16 name = nameOf(variable);
    variable.searchCost = 0;
    if (variable.isArray) return bindArray(variable, name);
    forEachVariable([&](u16 found, u16 address) {
        if (found != name) {
            variable.searchCost += cost::searchedVariable;
            return true;
        }
        variable.address = address;
        variable.bytes = workspace_.ram.slot(address, valueSize);
        return false;
    });
    return variable.bytes != nullptr;
}

bool VariableStore::bindArray(basic::Variable& variable, u16 name) const {
    forEachArray([&](const Array& array) {
        if (array.name != name) {
            variable.searchCost += cost::searchedArray;
            return true;
        }
        variable.address = array.elements;
        variable.bytes = &workspace_.ram[array.elements];
        variable.elementSize = valueSize;
        variable.extents = extentsOf(array);
        return false;
    });
    return variable.bytes != nullptr;
}

void VariableStore::addVariable(u16 name) const {
    const basic::Ram& ram = workspace_.ram;
    const u16 at = workspace_.word(Field::VariablesEndWord);
    const u16 end = std::max(workspace_.word(Field::ArraysEndWord), at);
    ram.write(at + variableSize, ram.range(at, end - at));
    ram.fill(at, variableSize, 0);
    ram.setWord(at, name);
    workspace_.setWord(Field::VariablesEndWord, at + variableSize);
    workspace_.setWord(Field::ArraysEndWord, end + variableSize);
}

unsigned VariableStore::sizeOfArray(std::span<const u16> extents) {
    u64 size = valueSize;
    for (const u16 extent : extents) {
        size *= extent;
        if (size > 0xFFFF) fail(Error::BadSubscript);
    }
    return static_cast<unsigned>(size + 5 + 2 * extents.size());
}

void VariableStore::addArray(u16 name, std::span<const u16> extents) const {
    const basic::Ram& ram = workspace_.ram;
    const unsigned size = sizeOfArray(extents);
    const u16 at = workspace_.word(Field::ArraysEndWord);
    ram.fill(at, size, 0);
    ram.setWord(at, name);
    ram.setWord(at + 2, size - 4);
    ram[at + 4] = low8(extents.size());
    for (unsigned index = 0; index < extents.size(); ++index)
        ram.setWord(at + 5 + 2 * index, extents[extents.size() - 1 - index]);
    workspace_.setWord(Field::ArraysEndWord, at + size);
}

}  // namespace polybasic::lm80c
