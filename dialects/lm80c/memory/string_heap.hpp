#pragma once

#include "core/base/inline.hpp"
#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/lm80c/memory/variable_store.hpp"

namespace polybasic::lm80c {

/// The string space, which fills downwards from the top of memory, and the three temporary descriptors.
/// A string is known by the address of its descriptor: a length, a spare byte, and the address of its text.
class StringHeap {
public:
    static constexpr unsigned descriptorSize = 4;
    static constexpr unsigned longest = 255;
    /// The descriptor of every unset string: zeros, within the firmware.
    static constexpr u16 emptyDescriptor = 0x17CD;

    /// The time spent is added to `time`.
    StringHeap(const Workspace& workspace, Cycles& time)
        : workspace_(workspace),
          ram_(workspace.ram),
          lowest_(&workspace[Field::StringSpaceWord]),
          bottom_(&workspace[Field::StringBottomWord]),
          nextTemporary_(&workspace[Field::NextTemporaryWord]),
          temporariesEnd_(workspace.address(Field::TemporariesEnd)),
          time_(time) {}

    [[nodiscard]] u8 lengthOf(u16 descriptor) const { return ram_[descriptor]; }
    [[nodiscard]] POLYBASIC_INLINE u16 addressOf(u16 descriptor) const { return ram_.word(descriptor + 2); }
    [[nodiscard]] POLYBASIC_INLINE ByteView textOf(u16 descriptor) const {
        return ram_.range(addressOf(descriptor), lengthOf(descriptor));
    }

    /// A temporary for text that lies somewhere already.
    POLYBASIC_INLINE u16 describe(u16 address, unsigned length) {
        const u16 descriptor = readWord(nextTemporary_);
        if (descriptor >= temporariesEnd_) fail(Error::FormulaTooComplex);
        setDescriptor(descriptor, address, length);
        writeWord(nextTemporary_, descriptor + descriptorSize);
        return descriptor;
    }

    /// Gives back the newest temporary, and its text if that was the last to be made. Any other string stays.
    POLYBASIC_INLINE void release(u16 descriptor) {
        if (!dropTemporary(descriptor)) return;
        const u16 bottom = readWord(bottom_);
        if (addressOf(descriptor) == low16(bottom + 1)) writeWord(bottom_, bottom + lengthOf(descriptor));
    }

    /// These three give a temporary, and release their operands.
    u16 make(std::string_view text);
    u16 concatenate(u16 left, u16 right);
    u16 substring(u16 descriptor, unsigned start, unsigned length);

    void assign(u16 target, u16 descriptor);
    /// Sets a variable to a copy of the text.
    void assignText(u16 target, std::string_view text);

    /// Packs the strings in use at the top.
    void collect();
    [[nodiscard]] int freeBytes() const { return readWord(bottom_) - readWord(lowest_); }

private:
    POLYBASIC_INLINE void setDescriptor(u16 descriptor, u16 address, unsigned length) {
        u8* bytes = ram_.slot(descriptor, descriptorSize);
        bytes[0] = low8(length);
        writeWord(bytes + 2, address);
    }
    POLYBASIC_INLINE bool dropTemporary(u16 descriptor) {
        if (descriptor + descriptorSize != readWord(nextTemporary_)) return false;
        writeWord(nextTemporary_, descriptor);
        return true;
    }
    /// Other strings may move.
    u16 allocate(unsigned length);

    const Workspace& workspace_;
    // These five are the workspace's, kept at hand for speed.
    basic::Ram ram_;
    const u8* lowest_;
    u8* bottom_;
    u8* nextTemporary_;
    u16 temporariesEnd_;
    Cycles& time_;
    /// Each is a text's address above its descriptor's. Kept to spare the collector an allocation.
    std::vector<u32> inUse_;
};

// These are here to be inlined into the ops.

POLYBASIC_INLINE u16 StringHeap::allocate(unsigned length) {
    time_ += cost::copiedByte * length;
    if (freeBytes() < static_cast<int>(length)) [[unlikely]] {
        collect();
        if (freeBytes() < static_cast<int>(length)) fail(Error::OutOfStringSpace);
    }
    const u16 bottom = low16(readWord(bottom_) - length);
    writeWord(bottom_, bottom);
    return low16(bottom + 1);
}

POLYBASIC_INLINE u16 StringHeap::make(std::string_view text) {
    const auto length = static_cast<unsigned>(text.size());
    const u16 address = allocate(length);
    ram_.write(address, asBytes(text));
    return describe(address, length);
}

POLYBASIC_INLINE u16 StringHeap::concatenate(u16 left, u16 right) {
    const unsigned length = lengthOf(left) + lengthOf(right);
    if (length > longest) fail(Error::StringTooLong);
    const u16 address = allocate(length);
    ram_.write(address, textOf(left));
    ram_.write(address + lengthOf(left), textOf(right));
    release(right);
    release(left);
    return describe(address, length);
}

POLYBASIC_INLINE u16 StringHeap::substring(u16 descriptor, unsigned start, unsigned length) {
    const u16 address = allocate(length);
    ram_.write(address, ram_.range(addressOf(descriptor) + start, length));
    release(descriptor);
    return describe(address, length);
}

POLYBASIC_INLINE void StringHeap::assign(u16 target, u16 descriptor) {
    time_ += cost::stringAssignment;
    u16 address = addressOf(descriptor);
    const bool inLineBuffer = address <= workspace_.word(Field::ProgramStartWord);
    const bool ownedByVariable = address > readWord(lowest_) && descriptor > temporariesEnd_;
    dropTemporary(descriptor);
    if (inLineBuffer || ownedByVariable) {
        address = allocate(lengthOf(descriptor));
        ram_.write(address, textOf(descriptor));
    }
    setDescriptor(target, address, lengthOf(descriptor));
}

}  // namespace polybasic::lm80c
