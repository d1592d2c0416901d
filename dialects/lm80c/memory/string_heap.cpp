#include "dialects/lm80c/memory/string_heap.hpp"

namespace polybasic::lm80c {

u16 StringHeap::allocate(unsigned length) {
    time_ += cost::newString + cost::copiedByte * length;
    if (freeBytes() < static_cast<int>(length)) [[unlikely]] {
        collect();
        if (freeBytes() < static_cast<int>(length)) fail(Error::OutOfStringSpace);
    }
    const u16 bottom = low16(workspace_.word(Field::StringBottomWord) - length);
    workspace_.setWord(Field::StringBottomWord, bottom);
    return low16(bottom + 1);
}

u16 StringHeap::make(std::string_view text) {
    const auto length = static_cast<unsigned>(text.size());
    const u16 address = allocate(length);
    workspace_.ram.write(address, asBytes(text));
    return describe(address, length);
}

u16 StringHeap::concatenate(u16 left, u16 right) {
    const unsigned length = lengthOf(left) + lengthOf(right);
    if (length > longest) fail(Error::StringTooLong);
    const u16 address = allocate(length);
    workspace_.ram.write(address, textOf(left));
    workspace_.ram.write(address + lengthOf(left), textOf(right));
    release(right);
    release(left);
    return describe(address, length);
}

u16 StringHeap::substring(u16 descriptor, unsigned start, unsigned length) {
    const u16 address = allocate(length);
    workspace_.ram.write(address, workspace_.ram.range(addressOf(descriptor) + start, length));
    release(descriptor);
    return describe(address, length);
}

void StringHeap::assign(u16 target, u16 descriptor) {
    time_ += cost::stringAssignment;
    u16 address = addressOf(descriptor);
    const bool inLineBuffer = address <= workspace_.word(Field::ProgramStartWord);
    const bool ownedByVariable =
        address > workspace_.word(Field::StringSpaceWord) && descriptor > workspace_.address(Field::TemporariesEnd);
    dropTemporary(descriptor);
    if (inLineBuffer || ownedByVariable) {
        address = allocate(lengthOf(descriptor));
        workspace_.ram.write(address, textOf(descriptor));
    }
    setDescriptor(target, address, lengthOf(descriptor));
}

void StringHeap::assignText(u16 target, std::string_view text) {
    const auto length = static_cast<unsigned>(text.size());
    const u16 address = allocate(length);
    workspace_.ram.write(address, asBytes(text));
    setDescriptor(target, address, length);
}

void StringHeap::collect() {
    const u16 lowest = workspace_.word(Field::StringSpaceWord);
    u16 bottom = workspace_.word(Field::MemoryTopWord);
    inUse_.clear();
    Cycles looked = 0;
    const auto look = [&](unsigned descriptor) {
        ++looked;
        const u16 address = addressOf(low16(descriptor));
        if (lengthOf(low16(descriptor)) != 0 && address > lowest && address <= bottom)
            inUse_.push_back(u32{address} << 16 | low16(descriptor));
    };
    const unsigned temporariesEnd =
        std::min(workspace_.word(Field::NextTemporaryWord), workspace_.address(Field::TemporariesEnd));
    for (unsigned at = workspace_.address(Field::Temporaries); at < temporariesEnd; at += descriptorSize) look(at);
    const VariableStore store(workspace_);
    store.forEachVariable([&](u16 name, u16 value) {
        if (VariableStore::namesString(name)) {
            look(value);
        } else {
            ++looked;
        }
        return true;
    });
    store.forEachArray([&](const VariableStore::Array& array) {
        for (unsigned at = array.elements; VariableStore::namesString(array.name) && at < array.end;
             at += descriptorSize)
            look(at);
        return true;
    });

    std::ranges::sort(inUse_, std::greater<>());
    for (const u32 entry : inUse_) {
        const u16 descriptor = low16(entry);
        const u8 length = lengthOf(descriptor);
        bottom -= length;
        workspace_.ram.write(bottom + 1, textOf(descriptor));
        setDescriptor(descriptor, low16(bottom + 1), length);
        time_ += cost::copiedByte * length;
    }
    workspace_.setWord(Field::StringBottomWord, bottom);
    time_ += (std::ssize(inUse_) + 1) * (looked * cost::collectedDescriptor + cost::collectedString);
}

}  // namespace polybasic::lm80c
