#include "dialects/lm80c/memory/workspace.hpp"

#include "core/base/error.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {

void Workspace::clearVariables() const {
    setWord(Field::VariablesEndWord, word(Field::ProgramEndWord));
    setWord(Field::ArraysEndWord, word(Field::ProgramEndWord));
    setWord(Field::StringBottomWord, word(Field::MemoryTopWord));
    setWord(Field::NextTemporaryWord, address(Field::Temporaries));
    setWord(Field::DataPointerWord, word(Field::ProgramStartWord) - 1);
}

void Workspace::loadProgram(ByteView bytes) const {
    const u16 start = word(Field::ProgramStartWord);
    const int room = word(Field::StringSpaceWord) - static_cast<int>(spareStack) - start;
    if (std::ssize(bytes) > room)
        refuse("the program has {} bytes, and the machine has room for {}", bytes.size(), std::max(room, 0));
    ram.write(start, bytes);
    setWord(Field::ProgramEndWord, start + static_cast<unsigned>(bytes.size()));
    relink(program(), start);
    clearVariables();
}

}  // namespace polybasic::lm80c
