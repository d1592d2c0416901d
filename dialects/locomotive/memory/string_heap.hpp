#pragma once

#include <cstring>
#include <functional>

#include "core/base/inline.hpp"
#include "dialects/basic/vm/ram.hpp"
#include "dialects/basic/vm/value.hpp"
#include "dialects/locomotive/costs.hpp"
#include "dialects/locomotive/errors.hpp"
#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

using basic::Type;
using basic::Value;

/// The strings, which grow down from HIMEM. A string's value is the address of its descriptor: a length and an
/// address. Intermediate results have theirs on a stack of ten.
class StringHeap {
public:
    /// Lists the descriptors in variables and arrays.
    using DescriptorLister = std::function<std::vector<u16>()>;
    static constexpr unsigned descriptorSize = 3;

    StringHeap(basic::Ram ram, Scheduler& clock, Version version, DescriptorLister listDescriptors);

    [[nodiscard]] POLYBASIC_INLINE ByteView textOf(Value string) const {
        return ram_.range(ram_.word(string.asAddress() + 1), ram_[string.asAddress()]);
    }
    [[nodiscard]] Value empty() const {
        ram_[temporaryAt(mostTemporaries)] = 0;
        return Value::string(temporaryAt(mostTemporaries));
    }
    /// An intermediate result that is text already in memory.
    POLYBASIC_INLINE Value describe(unsigned address, std::size_t length) {
        if (temporaries_ >= mostTemporaries) fail(Error::StringTooComplex);
        const u16 descriptor = temporaryAt(temporaries_++);
        setDescriptor(descriptor, address, length);
        return Value::string(descriptor);
    }
    /// The text must not lie in the heap.
    Value make(ByteView text);
    Value filled(std::size_t length, u8 code);
    Value concatenate(Value left, Value right);
    Value substring(Value string, unsigned start, unsigned length);
    /// An intermediate result is left behind as garbage, as BASIC 1.0 leaves it where 1.1 works in place.
    Value copied(Value string) { return substring(string, 0, ram_[string.asAddress()]); }
    /// The string as an intermediate result, which outlives the variable that it came from.
    Value asTemporary(Value string) { return isLastTemporary(string) ? string : copied(string); }

    /// Whether it is an intermediate result in the heap, with another waiting before it.
    [[nodiscard]] bool isLaterTemporary(Value string) const {
        return temporaries_ > 1 && isLastTemporary(string) && inHeap(ram_.word(string.asAddress() + 1));
    }

    /// Lets go of an intermediate result, and of its room if it was the last string made.
    POLYBASIC_INLINE void release(Value string) {
        if (!isLastTemporary(string)) return;
        --temporaries_;
        const unsigned length = ram_[string.asAddress()];
        const unsigned freeEnd = readWord(freeEnd_);
        if (length != 0 && ram_.word(string.asAddress() + 1) == freeEnd + 1 + overhead_) {
            writeWord(freeEnd_, freeEnd + overhead_ + length);
        }
    }
    void assign(u16 descriptor, Value string);
    void dropTemporaries() { temporaries_ = 0; }

    /// Gives the string bytes of its own if it still lies in the program.
    void own(u16 descriptor);
    void ownAll();
    /// Closes the gaps, and moves all the strings to end at `newEnd`.
    void compact(unsigned newEnd);
    void collect() { compact(readWord(stringsEnd_)); }
    [[nodiscard]] int bytesInUse() const { return readWord(stringsEnd_) - readWord(freeEnd_); }
    [[nodiscard]] int freeBytes() const { return readWord(freeEnd_) - readWord(freeStart_); }

    void serialize(Archive& archive);

    /// Further descriptors: the parameters of the functions being evaluated.
    std::vector<u16> parameters;

private:
    static constexpr unsigned mostTemporaries = 10;

    [[nodiscard]] u16 temporaryAt(unsigned index) const { return low16(stringStack_ + descriptorSize * index); }
    [[nodiscard]] bool isLastTemporary(Value string) const {
        return temporaries_ != 0 && string.asAddress() == temporaryAt(temporaries_ - 1);
    }
    [[nodiscard]] bool inHeap(unsigned address) const {
        return address > readWord(freeEnd_) && address <= readWord(stringsEnd_);
    }
    POLYBASIC_INLINE void setDescriptor(u16 descriptor, unsigned address, std::size_t length) {
        u8* bytes = ram_.slot(descriptor, descriptorSize);
        bytes[0] = low8(length);
        writeWord(bytes + 1, address);
    }
    /// May move every string.
    u16 allocate(std::size_t length);

    basic::Ram ram_;
    Scheduler& clock_;
    // The firmware's variables of these names.
    const u8* programEnd_;
    const u8* freeStart_;
    u8* freeEnd_;
    u8* stringsEnd_;
    u16 stringStack_;
    /// BASIC 1.1 keeps two bytes in front of each string, which make its collection quick.
    unsigned overhead_;
    DescriptorLister listDescriptors_;
    unsigned temporaries_ = 0;
};

// These are here to be inlined into the ops.

POLYBASIC_INLINE u16 StringHeap::allocate(std::size_t length) {
    if (length == 0) return 0;
    const auto size = static_cast<int>(length + overhead_);
    if (freeBytes() < size) [[unlikely]] {
        collect();
        if (freeBytes() < size) fail(Error::StringSpaceFull);
    }
    const unsigned freeEnd = readWord(freeEnd_) - size;
    writeWord(freeEnd_, freeEnd);
    if (overhead_ != 0) ram_.setWord(freeEnd + 1, low16(length));
    clock_.now += cost::newString + size * cost::copiedByte;
    return low16(freeEnd + 1 + overhead_);
}

POLYBASIC_INLINE Value StringHeap::filled(std::size_t length, u8 code) {
    const u16 address = allocate(length);
    if (length == 1) {
        ram_[address] = code;
    } else {
        ram_.fill(address, length, code);
    }
    return describe(address, length);
}

POLYBASIC_INLINE Value StringHeap::concatenate(Value left, Value right) {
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

POLYBASIC_INLINE Value StringHeap::substring(Value string, unsigned start, unsigned length) {
    const u16 address = allocate(length);
    ram_.write(address, ram_.range(ram_.word(string.asAddress() + 1) + start, length));
    release(string);
    return describe(address, length);
}

POLYBASIC_INLINE void StringHeap::assign(u16 descriptor, Value string) {
    const u8 length = ram_[string.asAddress()];
    u16 address = ram_.word(string.asAddress() + 1);
    const bool temporary = isLastTemporary(string);
    const bool inProgram = address >= programStart && address < readWord(programEnd_);
    // BASIC 1.1 takes a string in the heap's very last byte to be outside it, and copies it.
    const bool inLastByte = overhead_ != 0 && address == readWord(stringsEnd_);
    if (length != 0 && !inProgram && !(temporary && inHeap(address) && !inLastByte)) {
        address = allocate(length);
        ram_.write(address, textOf(string));
    }
    if (temporary) --temporaries_;
    setDescriptor(descriptor, address, length);
}

}  // namespace polybasic::locomotive
