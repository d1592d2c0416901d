#include "dialects/locomotive/memory/workspace.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u8 functionType = 0x40;
constexpr u8 typeBits = 7;
constexpr unsigned letterCount = 26;

}  // namespace

Workspace::Workspace(basic::Ram ram, basic::CodeCache& code, Scheduler& clock, Version version)
    : strings(ram, clock, version, [this] { return stringDescriptors(); }),
      ram_(ram),
      code_(code),
      clock_(clock),
      version_(version),
      at_(systemVariablesOf(version)) {}

void Workspace::clearAll(u16 himem) {
    ram_.fill(programStart - 1, 3, 0);
    ram_.setWord(at_.himem, himem);
    ram_.setWord(at_.stringsEnd, himem);
    ram_.setWord(at_.programEnd, programStart + 2);
    clearVariables();
}

void Workspace::clearVariables() {
    for (const u16 pointer : {at_.variablesStart, at_.arraysStart, at_.freeStart})
        ram_.setWord(pointer, ram_.word(at_.programEnd));
    ram_.setWord(at_.freeEnd, ram_.word(at_.stringsEnd));
    ram_.fill(at_.listHeads, listHeadBytes, 0);
    code_.unbindVariables();
    setLetterTypes('A', 'Z', Type::Real);
}

void Workspace::setLetterTypes(char first, char last, Type type) {
    const std::span<u8> sizes = ram_.range(at_.letterTypes + first - 'A', last - first + 1);
    if (std::ranges::count(sizes, sizeOf(type)) == std::ssize(sizes)) return;
    std::ranges::fill(sizes, sizeOf(type));
    code_.forgetAll();
}

ByteView Workspace::program() const {
    return ram_.range(programStart, std::max(ram_.word(at_.programEnd), programStart) - programStart);
}

void Workspace::shift(u16 address, int distance, u16 firstPointer) {
    if (distance > strings.freeBytes()) strings.collect();
    if (distance > strings.freeBytes()) fail(Error::MemoryFull);
    ram_.write(address + distance, ram_.range(address, low16(ram_.word(at_.freeStart) - address)));
    for (u16 pointer = firstPointer; pointer <= at_.freeStart; pointer += 2)
        ram_.setWord(pointer, ram_.word(pointer) + distance);
}

void Workspace::setProgram(ByteView text) {
    shift(ram_.word(at_.programEnd), static_cast<int>(std::ssize(text) - std::ssize(program())), at_.programEnd);
    ram_.write(programStart, text);
    code_.unbindVariables();
}

void Workspace::setHimem(int address) {
    strings.collect();
    if (ram_.word(at_.freeStart) + strings.bytesInUse() > address) fail(Error::MemoryFull);
    strings.compact(address);
    ram_.setWord(at_.himem, address);
}

unsigned Workspace::listOf(const Variable& variable) {
    if (variable.isArray) return functionList + (sizeOf(variable.type) & 3);
    return low8((variable.name[0] & 0x7F) - 'A') % letterCount;
}

std::optional<u16> Workspace::search(unsigned list, const Variable& wanted) const {
    const unsigned base = areaStart(wanted.isArray) - 1;
    // Links lead to ever older entries, so a list that was poked cannot go round.
    for (unsigned offset = ram_.word(listHead(list)), previous = 0x10000; offset != 0 && offset < previous;) {
        const unsigned type = base + offset + 2 + low16(wanted.name.size());
        if (asText(ram_.range(base + offset + 2, wanted.name.size())) == wanted.name &&
            (ram_[type] & typeBits) == sizeOf(wanted.type) - 1) {
            return low16(type + 1);
        }
        previous = offset;
        offset = ram_.word(base + offset);
    }
    return std::nullopt;
}

void Workspace::link(unsigned list, u16 entry, bool arrays) {
    ram_.setWord(entry, ram_.word(listHead(list)));
    ram_.setWord(listHead(list), entry - areaStart(arrays) + 1);
}

u16 Workspace::addEntry(unsigned list, const Variable& named, std::size_t bodySize) {
    const u16 areaEnd = named.isArray ? at_.freeStart : at_.arraysStart;
    const u16 entry = ram_.word(areaEnd);
    const std::size_t headSize = 3 + named.name.size();
    clock_.now += cost::newVariable + low16(ram_.word(at_.freeStart) - entry) * cost::copiedByte;
    shift(entry, static_cast<int>(headSize + bodySize), areaEnd);
    named.isArray ? code_.noteNewVariable() : code_.unbindArrays();
    link(list, entry, named.isArray);
    ram_.write(entry + 2, asBytes(named.name));
    const u16 body = low16(entry + headSize);
    ram_[body - 1] = low8((sizeOf(named.type) - 1) | (list == functionList ? functionType : 0));
    ram_.fill(body, bodySize, 0);
    return body;
}

void Workspace::find(Variable& variable) {
    const std::optional<u16> body = search(listOf(variable), variable);
    variable.address = body.value_or(0);
    variable.searchCost = body ? 0 : u32{cost::nameSearch};
    variable.bytes = body ? ram_.slot(*body, sizeOf(variable.type)) : nullptr;
}

void Workspace::create(Variable& variable) {
    find(variable);
    if (variable.bytes != nullptr) return;
    variable.address = addEntry(listOf(variable), variable, sizeOf(variable.type));
    variable.searchCost = 0;
    variable.bytes = ram_.slot(variable.address, sizeOf(variable.type));
}

void Workspace::findArray(Variable& array) {
    array.bytes = nullptr;
    const std::optional<u16> body = search(listOf(array), array);
    if (!body) return;
    const unsigned dimensions = ram_[*body + 2];
    array.address = low16(*body + 3 + 2 * dimensions);
    array.elementSize = sizeOf(array.type);
    array.extents.clear();
    u64 size = array.elementSize;
    // The last subscript's extent is stored first.
    for (unsigned index = 1; index <= dimensions; ++index) {
        array.extents.push_back(ram_.word(array.address - 2 * index));
        size *= array.extents.back();
        if (array.address + size > basic::Ram::size) fail(Error::SubscriptOutOfRange);
    }
    array.bytes = &ram_[array.address];
}

void Workspace::createArray(Variable& array, std::span<const u16> extents) {
    std::size_t size = sizeOf(array.type);
    for (const u16 extent : extents) {
        size *= extent;
        if (size > 0xFFFF) fail(Error::SubscriptOutOfRange);
    }
    size += 1 + 2 * extents.size();
    const u16 body = addEntry(listOf(array), array, 2 + size);
    ram_.setWord(body, low16(size));
    ram_[body + 2] = low8(extents.size());
    for (unsigned index = 0; index < extents.size(); ++index)
        ram_.setWord(body + 3 + 2 * index, extents[extents.size() - 1 - index]);
    findArray(array);
    if (array.bytes == nullptr) fail(Error::MemoryFull);
}

std::optional<u16> Workspace::findFunction(const Variable& name) const {
    const std::optional<u16> body = search(functionList, name);
    return body && ram_.word(*body) != 0 ? std::optional(ram_.word(*body)) : std::nullopt;
}

void Workspace::defineFunction(const Variable& name, u16 definition) {
    const std::optional<u16> body = search(functionList, name);
    ram_.setWord(body ? *body : addEntry(functionList, name, 2), definition);
}

void Workspace::eraseArray(const Variable& array) {
    const std::optional<u16> body = search(listOf(array), array);
    if (!body) fail(Error::ImproperArgument);
    const u16 end = low16(*body + 2 + ram_.word(*body));
    shift(end, -low16(end - *body + array.name.size() + 3), at_.freeStart);
    ram_.fill(listHead(functionList + 1), 6, 0);
    for (const Entry& entry : entries(true))
        link(functionList + (((entry.type & typeBits) + 1) & 3), entry.start, true);
    code_.unbindArrays();
}

std::vector<Workspace::Entry> Workspace::entries(bool arrays) const {
    std::vector<Entry> found;
    const unsigned end = ram_.word(arrays ? at_.freeStart : at_.arraysStart);
    for (unsigned start = areaStart(arrays); start < end;) {
        unsigned body = start + 2;
        while (body < end && !bit(ram_[body], 7)) ++body;
        const u8 type = ram_[body + 1];
        body += 2;
        const unsigned next = body + (arrays                       ? 2 + ram_.word(body)
                                      : (type & functionType) != 0 ? 2
                                                                   : (type & typeBits) + 1);
        if (next > end) break;
        found.push_back({low16(start), low16(body), low16(next), type});
        start = next;
    }
    return found;
}

std::vector<basic::MemoryWatch::Stretch> Workspace::layout() const {
    std::vector<basic::MemoryWatch::Stretch> stretches{{at_.listHeads, listHeadBytes},
                                                       {at_.programEnd, at_.freeStart + 2U - at_.programEnd}};
    for (const bool arrays : {false, true}) {
        for (const Entry& entry : entries(arrays))
            stretches.push_back({entry.start, entry.body - entry.start + (arrays ? 3U + 2 * ram_[entry.body + 2] : 0)});
    }
    return stretches;
}

std::vector<u16> Workspace::stringDescriptors() const {
    std::vector<u16> descriptors;
    for (const bool arrays : {false, true}) {
        for (const Entry& entry : entries(arrays)) {
            if (entry.type != sizeOf(Type::String) - 1) continue;
            unsigned place = arrays ? entry.body + 3 + 2 * ram_[entry.body + 2] : entry.body;
            for (; place < entry.end; place += StringHeap::descriptorSize) descriptors.push_back(low16(place));
        }
    }
    return descriptors;
}

std::string Workspace::nameAt(u16 address) const {
    std::string name;
    for (const Entry& entry : entries(false)) {
        if (entry.body != address) continue;
        for (const u8 letter : ram_.range(entry.start + 2, entry.body - entry.start - 3)) {
            name += static_cast<char>((letter & 0x7F) < ' ' ? (letter & 0x7F) | ' ' : letter & 0x7F);
        }
        if (entry.type == sizeOf(Type::Integer) - 1) name += '%';
    }
    return name;
}

}  // namespace polybasic::locomotive
