#include "dialects/locomotive/memory/string_heap.hpp"

namespace polybasic::locomotive {

StringHeap::StringHeap(basic::Ram ram, Scheduler& clock, Version version, DescriptorLister listDescriptors)
    : ram_(ram),
      clock_(clock),
      at_(systemVariablesOf(version)),
      overhead_(version == Version::Basic11 ? 2 : 0),
      listDescriptors_(std::move(listDescriptors)) {}

POLYBASIC_INLINE u16 StringHeap::allocate(std::size_t length) {
    if (length == 0) return 0;
    const auto size = static_cast<int>(length + overhead_);
    if (freeBytes() < size) [[unlikely]] {
        collect();
        if (freeBytes() < size) fail(Error::StringSpaceFull);
    }
    const unsigned freeEnd = ram_.word(at_.freeEnd) - size;
    ram_.setWord(at_.freeEnd, freeEnd);
    if (overhead_ != 0) ram_.setWord(freeEnd + 1, low16(length));
    clock_.now += cost::newString + size * cost::copiedByte;
    return low16(freeEnd + 1 + overhead_);
}

Value StringHeap::make(ByteView text) {
    const u16 address = allocate(text.size());
    ram_.write(address, text);
    return describe(address, text.size());
}

Value StringHeap::filled(std::size_t length, u8 code) {
    const u16 address = allocate(length);
    if (length == 1) {
        ram_[address] = code;
    } else {
        ram_.fill(address, length, code);
    }
    return describe(address, length);
}

Value StringHeap::concatenate(Value left, Value right) {
    const unsigned leftLength = ram_[left.asAddress()];
    const unsigned length = leftLength + ram_[right.asAddress()];
    if (length > 0xFF) fail(Error::StringTooLong);
    const u16 address = allocate(length);
    ram_.write(address, textOf(left));
    ram_.write(address + leftLength, textOf(right));
    release(right);
    release(left);
    return describe(address, length);
}

Value StringHeap::substring(Value string, unsigned start, unsigned length) {
    const u16 address = allocate(length);
    ram_.write(address, ram_.range(ram_.word(string.asAddress() + 1) + start, length));
    release(string);
    return describe(address, length);
}

void StringHeap::assign(u16 descriptor, Value string) {
    const u8 length = ram_[string.asAddress()];
    u16 address = ram_.word(string.asAddress() + 1);
    const bool temporary = isLastTemporary(string);
    const bool inProgram = address >= programStart && address < ram_.word(at_.programEnd);
    // BASIC 1.1 takes a string in the heap's very last byte to be outside it, and copies it.
    const bool inLastByte = overhead_ != 0 && address == ram_.word(at_.stringsEnd);
    if (length != 0 && !inProgram && !(temporary && inHeap(address) && !inLastByte)) {
        address = allocate(length);
        ram_.write(address, textOf(string));
    }
    if (temporary) --temporaries_;
    ram_[descriptor] = length;
    ram_.setWord(descriptor + 1, address);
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
    ram_.setWord(at_.freeEnd, freeEnd);
    ram_.setWord(at_.stringsEnd, newEnd);
    const Cycles perString = overhead_ != 0 ? cost::collectedString : listed * cost::comparedString;
    clock_.now += (std::ssize(descriptors) + 1) * perString + std::ssize(packed) * cost::copiedByte;
}

void StringHeap::serialize(Archive& archive) {
    archive(temporaries_, parameters);
    archive.require(temporaries_ <= mostTemporaries);
}

}  // namespace polybasic::locomotive
