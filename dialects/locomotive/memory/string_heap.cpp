#include "dialects/locomotive/memory/string_heap.hpp"

namespace polybasic::locomotive {

StringHeap::StringHeap(basic::Ram ram, Scheduler& clock, Version version, DescriptorLister listDescriptors)
    : ram_(ram),
      clock_(clock),
      programEnd_(&ram[systemVariablesOf(version).programEnd]),
      freeStart_(&ram[systemVariablesOf(version).freeStart]),
      freeEnd_(&ram[systemVariablesOf(version).freeEnd]),
      stringsEnd_(&ram[systemVariablesOf(version).stringsEnd]),
      stringStack_(systemVariablesOf(version).stringStack),
      overhead_(version == Version::Basic11 ? 2 : 0),
      listDescriptors_(std::move(listDescriptors)) {}

Value StringHeap::make(ByteView text) {
    const u16 address = allocate(text.size());
    ram_.write(address, text);
    return describe(address, text.size());
}

void StringHeap::own(u16 descriptor) {
    if (ram_[descriptor] == 0 || inHeap(ram_.word(descriptor + 1))) return;
    const u16 address = allocate(ram_[descriptor]);
    ram_.write(address, textOf(Value::string(descriptor)));
    ram_.setWord(descriptor + 1, address);
}

void StringHeap::ownAll() {
    for (const u16 descriptor : listDescriptors_()) own(descriptor);
}

void StringHeap::compact(unsigned newEnd) {
    std::vector<u16> descriptors = listDescriptors_();
    descriptors.insert(descriptors.end(), parameters.begin(), parameters.end());
    for (unsigned index = 0; index < temporaries_; ++index) descriptors.push_back(temporaryAt(index));
    const auto listed = std::ssize(descriptors);
    const auto addressIn = [this](u16 descriptor) { return ram_.word(descriptor + 1); };
    std::erase_if(descriptors, [&](u16 descriptor) { return ram_[descriptor] == 0 || !inHeap(addressIn(descriptor)); });
    std::ranges::stable_sort(descriptors, {}, addressIn);

    Bytes packed;
    for (const u16 descriptor : descriptors) {
        const ByteView text = textOf(Value::string(descriptor));
        if (overhead_ != 0) packed.insert(packed.end(), {ram_[descriptor], 0});
        ram_.setWord(descriptor + 1, low16(packed.size()));
        packed.insert(packed.end(), text.begin(), text.end());
    }
    const u16 freeEnd = low16(newEnd - std::min<std::size_t>(packed.size(), newEnd));
    ram_.write(freeEnd + 1, packed);
    for (const u16 descriptor : descriptors) ram_.setWord(descriptor + 1, addressIn(descriptor) + freeEnd + 1);
    writeWord(freeEnd_, freeEnd);
    writeWord(stringsEnd_, newEnd);
    const Cycles moved = std::ssize(descriptors);
    const Cycles pass = cost::collectionPass + listed * cost::listedString;
    const Cycles copying = std::ssize(packed) * cost::copiedByte;
    clock_.now += overhead_ != 0 ? pass + moved * cost::movedString + 2 * copying
                                 : (moved + 1) * (pass + moved * cost::comparedString) + copying;
}

void StringHeap::serialize(Archive& archive) {
    archive(temporaries_, parameters);
    archive.require(temporaries_ <= mostTemporaries);
}

}  // namespace polybasic::locomotive
