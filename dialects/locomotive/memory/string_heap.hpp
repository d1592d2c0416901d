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

    [[nodiscard]] ByteView textOf(Value string) const {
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
        ram_[descriptor] = low8(length);
        ram_.setWord(descriptor + 1, address);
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

    /// Lets go of an intermediate result, and of its room if it was the last string made.
    POLYBASIC_INLINE void release(Value string) {
        if (!isLastTemporary(string)) return;
        --temporaries_;
        const unsigned length = ram_[string.asAddress()];
        const unsigned freeEnd = ram_.word(at_.freeEnd);
        if (length != 0 && ram_.word(string.asAddress() + 1) == freeEnd + 1 + overhead_) {
            ram_.setWord(at_.freeEnd, freeEnd + overhead_ + length);
        }
    }
    void assign(u16 descriptor, Value string);
    void dropTemporaries() { temporaries_ = 0; }

    /// Gives the string bytes of its own if it still lies in the program.
    void own(u16 descriptor);
    void ownAll();
    /// Closes the gaps, and moves all the strings to end at `newEnd`.
    void compact(unsigned newEnd);
    void collect() { compact(ram_.word(at_.stringsEnd)); }
    [[nodiscard]] int bytesInUse() const { return ram_.word(at_.stringsEnd) - ram_.word(at_.freeEnd); }
    [[nodiscard]] int freeBytes() const { return ram_.word(at_.freeEnd) - ram_.word(at_.freeStart); }

    void serialize(Archive& archive);

    /// Further descriptors: the parameters of the functions being evaluated.
    std::vector<u16> parameters;

private:
    static constexpr unsigned mostTemporaries = 10;

    [[nodiscard]] u16 temporaryAt(unsigned index) const { return low16(at_.stringStack + descriptorSize * index); }
    [[nodiscard]] bool isLastTemporary(Value string) const {
        return temporaries_ != 0 && string.asAddress() == temporaryAt(temporaries_ - 1);
    }
    [[nodiscard]] bool inHeap(unsigned address) const {
        return address > ram_.word(at_.freeEnd) && address <= ram_.word(at_.stringsEnd);
    }
    /// May move every string.
    u16 allocate(std::size_t length);

    basic::Ram ram_;
    Scheduler& clock_;
    SystemVariables at_;
    /// BASIC 1.1 keeps two bytes in front of each string, which make its collection quick.
    unsigned overhead_;
    DescriptorLister listDescriptors_;
    unsigned temporaries_ = 0;
};

}  // namespace polybasic::locomotive
