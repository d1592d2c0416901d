#include "dialects/lm80c/memory/string_heap.hpp"

namespace polybasic::lm80c {

void StringHeap::assignText(u16 target, std::string_view text) {
    const auto length = static_cast<unsigned>(text.size());
    const u16 address = allocate(length);
    ram_.write(address, asBytes(text));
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
    const unsigned temporariesEnd = std::min(readWord(nextTemporary_), temporariesEnd_);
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
        ram_.write(bottom + 1, textOf(descriptor));
        setDescriptor(descriptor, low16(bottom + 1), length);
        time_ += cost::copiedByte * length;
    }
    writeWord(bottom_, bottom);
    time_ += (std::ssize(inUse_) + 1) * looked * cost::collectedDescriptor;
}

}  // namespace polybasic::lm80c
