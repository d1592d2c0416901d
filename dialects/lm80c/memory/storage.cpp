#include "dialects/lm80c/memory/storage.hpp"

#include <utility>

#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {

void Storage::findVariable(basic::Variable& variable) {
    if (variable.name != parameterName) {
        variables_.bind(variable);
        return;
    }
    variable.address = workspace_.address(Field::FunctionArgument);
    variable.bytes = &workspace_.ram[variable.address];
}

void Storage::createVariable(basic::Variable& variable) {
    if (variables_.bind(variable)) return;
    constexpr int stackInUse = 14;
    requireRoom(stackInUse + VariableStore::variableSize);
    vm_.charge(cost::newVariable + cost::movedByte * low16(workspace_.word(Field::ArraysEndWord) -
                                                           workspace_.word(Field::VariablesEndWord)));
    variables_.addVariable(nameOf(variable));
    vm_.code.unbindArrays();
    // Only pointers that a program has poked can hide it.
    if (!variables_.bind(variable)) fail(Error::OutOfMemory);
}

void Storage::findArray(basic::Variable& array, unsigned subscripts) {
    constexpr u16 usualExtent = 11;
    if (!variables_.bind(array)) dimension(array, std::vector<u16>(subscripts, usualExtent));
}

void Storage::dimension(basic::Variable& array, std::span<const u16> extents) {
    array.bytes = nullptr;
    if (variables_.bind(array)) fail(Error::RedimensionedArray);
    constexpr int stackInUse = 8;
    const unsigned size = VariableStore::sizeOfArray(extents);
    requireRoom(stackInUse + static_cast<int>(size));
    vm_.charge(cost::clearedByte * size);
    variables_.addArray(nameOf(array), extents);
    vm_.code.noteNewVariable();
    if (!variables_.bind(array)) fail(Error::OutOfMemory);
}

void Storage::runShortOfMemory(int bytes) {
    if (freeMemory() < bytes + static_cast<int>(spareStack)) fail(Error::OutOfMemory);
    if (!std::exchange(state_.shortOfMemory, true)) vm_.programChanged();
}

void Storage::emptyStack() {
    vm_.control.clear();
    state_.functionStackBytes = 0;
    workspace_.setWord(Field::NextTemporaryWord, workspace_.address(Field::Temporaries));
    state_.continuePlace.reset();
    workspace_.setWord(Field::ContinueWord, 0);
}

void Storage::clearVariables() {
    workspace_.clearVariables();
    vm_.code.unbindVariables();
    emptyStack();
    if (std::exchange(state_.shortOfMemory, false)) vm_.programChanged();
    if (freeMemory() >= static_cast<int>(spareStack)) requireRoom(0);
}

void Storage::eraseProgram() {
    const u16 start = workspace_.word(Field::ProgramStartWord);
    workspace_.ram.setWord(start, 0);
    workspace_.setWord(Field::ProgramEndWord, start + 2);
    vm_.programChanged();
    clearVariables();
}

void Storage::loadProgram(ByteView program) {
    workspace_.loadProgram(program);
    vm_.programChanged();
    clearVariables();
}

void Storage::storeLine(int number, ByteView text) {
    const u16 start = workspace_.word(Field::ProgramStartWord);
    const std::span<u8> old = workspace_.program();
    const std::vector<basic::LineStart>& lines = vm_.code.lines();
    const auto endOf = [&](const basic::LineStart& stored) {
        const std::size_t offset = low16(stored.address - start);
        return std::min(offset + lineHeaderSize + textOfLine(old, offset).size() + 1, old.size());
    };
    const std::size_t index = vm_.code.firstLineFrom(number);
    const std::size_t from = index < lines.size() ? low16(lines[index].address - start)
                             : lines.empty()      ? 0
                                                  : endOf(lines.back());
    const basic::LineStart* replaced = vm_.code.findLine(number);
    if (replaced == nullptr && text.empty()) fail(Error::UndefinedLine);

    Bytes program(old.begin(), old.begin() + static_cast<std::ptrdiff_t>(from));
    if (!text.empty()) {
        program.insert(program.end(), {1, 1, low8(number), high8(number)});
        program.insert(program.end(), text.begin(), text.end());
        program.push_back(0);
    }
    program.insert(program.end(),
                   old.begin() + static_cast<std::ptrdiff_t>(replaced != nullptr ? endOf(*replaced) : from), old.end());
    constexpr int stackInUse = 12;
    const auto room = workspace_.word(Field::StringSpaceWord) - start -
                      static_cast<int>(spareStack + vm_.control.bytes()) - stackInUse;
    if (!text.empty() && std::ssize(program) > room) fail(Error::OutOfMemory);

    workspace_.ram.write(start, program);
    workspace_.setWord(Field::ProgramEndWord, start + static_cast<unsigned>(program.size()));
    relink(workspace_.program(), start);
    vm_.programChanged();
    clearVariables();
}

}  // namespace polybasic::lm80c
