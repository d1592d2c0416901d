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
    StringHeap(const Workspace& workspace, Cycles& time) : workspace_(workspace), time_(time) {}

    [[nodiscard]] u8 lengthOf(u16 descriptor) const { return workspace_.ram[descriptor]; }
    [[nodiscard]] u16 addressOf(u16 descriptor) const { return workspace_.ram.word(descriptor + 2); }
    [[nodiscard]] ByteView textOf(u16 descriptor) const {
        return workspace_.ram.range(addressOf(descriptor), lengthOf(descriptor));
    }

    /// A temporary for text that lies somewhere already.
    POLYBASIC_INLINE u16 describe(u16 address, unsigned length) {
        const u16 descriptor = workspace_.word(Field::NextTemporaryWord);
        if (descriptor >= workspace_.address(Field::TemporariesEnd)) fail(Error::FormulaTooComplex);
        setDescriptor(descriptor, address, length);
        workspace_.setWord(Field::NextTemporaryWord, descriptor + descriptorSize);
        return descriptor;
    }

    /// Gives back the newest temporary, and its text if that was the last to be made. Any other string stays.
    POLYBASIC_INLINE void release(u16 descriptor) {
        if (!dropTemporary(descriptor)) return;
        const u16 bottom = workspace_.word(Field::StringBottomWord);
        if (addressOf(descriptor) == low16(bottom + 1))
            workspace_.setWord(Field::StringBottomWord, bottom + lengthOf(descriptor));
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
    [[nodiscard]] int freeBytes() const {
        return workspace_.word(Field::StringBottomWord) - workspace_.word(Field::StringSpaceWord);
    }

private:
    void setDescriptor(u16 descriptor, u16 address, unsigned length) {
        workspace_.ram[descriptor] = low8(length);
        workspace_.ram.setWord(descriptor + 2, address);
    }
    POLYBASIC_INLINE bool dropTemporary(u16 descriptor) {
        if (descriptor + descriptorSize != workspace_.word(Field::NextTemporaryWord)) return false;
        workspace_.setWord(Field::NextTemporaryWord, descriptor);
        return true;
    }
    /// Other strings may move.
    u16 allocate(unsigned length);

    const Workspace& workspace_;
    Cycles& time_;
    /// Each is a text's address above its descriptor's. Kept to spare the collector an allocation.
    std::vector<u32> inUse_;
};

}  // namespace polybasic::lm80c
