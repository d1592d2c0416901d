#include "dialects/locomotive/memory/memory_reader.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u8 functionFlag = 0x40;
constexpr std::size_t longestStoredName = 40;

/// An entry is a link, the name, and a type byte that is one less than the size of a value.
struct EntryHead {
    std::string name;
    u8 type = 0;
    unsigned body = 0;

    [[nodiscard]] unsigned valueSize() const { return (type & 7) + 1U; }
};

EntryHead entryHeadAt(BankedRam ram, unsigned address) {
    EntryHead head{.body = address + 2};
    for (bool last = false; !last && head.name.size() < longestStoredName;) {
        const u8 letter = ram[head.body++];
        last = bit(letter, 7);
        // Names are folded to capitals by clearing a bit, which digits and the dot lose too.
        const int code = letter & 0x7F;
        head.name += static_cast<char>(code < ' ' ? code | ' ' : code);
    }
    head.type = ram[head.body++];
    if (head.valueSize() < real40::byteCount) head.name += head.valueSize() == 2 ? '%' : '$';
    return head;
}

unsigned valueSizeOf(const VariableInfo& variable) {
    return variable.isString ? 3 : variable.name.ends_with('%') ? 2 : real40::byteCount;
}

}  // namespace

Bytes MemoryReader::program() const {
    Bytes bytes = ram_.read(programStart, std::max(ram_.wordAt(at_.programEnd), programStart) - programStart);
    const std::size_t end = endOfLines(bytes);
    bytes.resize(end);
    bytes.resize(end + 2);
    restoreTypedForm(bytes);
    return bytes;
}

std::vector<VariableInfo> MemoryReader::variables() const {
    std::vector<VariableInfo> found;
    const unsigned arrays = ram_.wordAt(at_.arraysStart);
    for (unsigned address = ram_.wordAt(at_.variablesStart); address < arrays;) {
        const EntryHead head = entryHeadAt(ram_, address);
        const bool isFunction = (head.type & functionFlag) != 0;
        if (!isFunction) found.push_back({head.name, head.name.ends_with('$'), {}, head.body});
        address = head.body + (isFunction ? 2 : head.valueSize());
    }
    for (unsigned address = arrays; address < ram_.wordAt(at_.freeStart);) {
        const EntryHead head = entryHeadAt(ram_, address);
        const unsigned dimensions = ram_[head.body + 2];
        VariableInfo array{head.name, head.name.ends_with('$'), {}, head.body + 3 + 2 * dimensions};
        u64 size = head.valueSize();
        // The last subscript's extent is stored first.
        for (unsigned index = 1; index <= dimensions && size <= 0xFFFF; ++index) {
            array.extents.push_back(ram_.wordAt(array.address - 2 * index));
            size *= array.extents.back();
        }
        if (dimensions == 0 || size == 0 || size > 0xFFFF) break;
        found.push_back(std::move(array));
        address = head.body + 2 + ram_.wordAt(head.body);
    }
    return found;
}

unsigned MemoryReader::elementAddress(const VariableInfo& variable, std::span<const int> subscripts) const {
    unsigned index = 0;
    for (std::size_t place = subscripts.size(); place-- > 0;)
        index = index * variable.extents[place] + subscripts[place];
    return variable.address + index * valueSizeOf(variable);
}

VariableValue MemoryReader::value(const VariableInfo& variable, std::span<const int> subscripts) const {
    const Bytes bytes = ram_.read(elementAddress(variable, subscripts), valueSizeOf(variable));
    if (variable.isString) return {std::string(asText(ram_.read(readWord(&bytes[1]), bytes[0])))};
    const real40::Real number =
        bytes.size() == 2 ? real40::fromInteger(static_cast<i16>(readWord(bytes.data()))) : real40::load(bytes.data());
    return {real40::toText(number, real40::Mantissa::Shortened), real40::toDouble(number)};
}

void MemoryReader::assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) {
    using enum real40::Reading::Kind;
    const unsigned address = elementAddress(variable, subscripts);
    if (variable.isString) return assignString(address, text);
    text = trimmed(text);
    const real40::Reading reading = real40::readSigned(text);
    if (reading.kind == Nothing || reading.kind == Malformed || reading.length != text.size()) {
        refuse("'{}' is not a number", withoutControls(text));
    }
    const i64 whole = real40::nearestInteger(reading.real);
    const bool isInteger = valueSizeOf(variable) == 2;
    if (reading.kind == Overflow || (isInteger && whole != static_cast<i16>(whole))) {
        refuse("{} is too large for {}", text, variable.name);
    }
    if (isInteger) return ram_.setWord(address, low16(whole));
    std::array<u8, real40::byteCount> bytes{};
    real40::store(bytes.data(), reading.real);
    ram_.write(address, bytes);
}

void MemoryReader::assignString(unsigned descriptor, std::string_view text) const {
    if (text.size() > 0xFF) refuse("a string has at most 255 characters");
    if (!text.empty()) {
        const int overhead = version_ == Version::Basic11 ? 2 : 0;
        const int newFreeEnd = ram_.wordAt(at_.freeEnd) - static_cast<int>(text.size()) - overhead;
        if (newFreeEnd < ram_.wordAt(at_.freeStart)) refuse("there is no room for the string");
        ram_.setWord(at_.freeEnd, newFreeEnd);
        if (overhead != 0) ram_.setWord(newFreeEnd + 1, low16(text.size()));
        ram_.write(newFreeEnd + 1 + overhead, asBytes(text));
        ram_.setWord(descriptor + 1, newFreeEnd + 1 + overhead);
    }
    ram_[descriptor] = low8(text.size());
}

std::vector<MemoryRegion> MemoryReader::regions() const {
    std::vector<MemoryRegion> found;
    const auto add = [&](const char* label, unsigned start, unsigned end) {
        if (start < end && end <= 0x10000) found.push_back({label, start, end - start});
    };
    add("program", programStart, ram_.wordAt(at_.programEnd));
    add("variables", ram_.wordAt(at_.variablesStart), ram_.wordAt(at_.arraysStart));
    add("arrays", ram_.wordAt(at_.arraysStart), ram_.wordAt(at_.freeStart));
    add("strings", ram_.wordAt(at_.freeEnd) + 1U, ram_.wordAt(at_.stringsEnd) + 1U);
    add("screen", 0xC000, 0x10000);
    return found;
}

void MemoryReader::install(ByteView program) const {
    const int room = ram_.wordAt(at_.stringsEnd) - programStart;
    if (std::ssize(program) > room) refuse("the program has {} bytes, and there is room for {}", program.size(), room);
    ram_[programStart - 1] = 0;
    ram_.write(programStart, program);
    for (const u16 pointer : {at_.programEnd, at_.variablesStart, at_.arraysStart, at_.freeStart}) {
        ram_.setWord(pointer, low16(programStart + program.size()));
    }
    ram_.setWord(at_.freeEnd, ram_.wordAt(at_.stringsEnd));
    ram_.write(at_.listHeads, Bytes(listHeadBytes));
}

}  // namespace polybasic::locomotive
