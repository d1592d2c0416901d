#pragma once

#include "dialects/basic/vm/code_cache.hpp"
#include "dialects/locomotive/memory/string_heap.hpp"

namespace polybasic::locomotive {

using basic::Variable;

constexpr u8 sizeOf(Type type) { return type == Type::Integer ? 2 : type == Type::String ? 3 : 5; }

/// BASIC's memory in the firmware's layout: the program, then variables and arrays, with the strings above.
/// An entry is a link to the previous one of its list, the name, a type byte, and the value.
class Workspace {
public:
    Workspace(basic::Ram ram, basic::CodeCache& code, Scheduler& clock, Version version);

    /// No program and no variables, below this HIMEM.
    void clearAll(u16 himem);
    /// Variables, strings and the types of letters.
    void clearVariables();
    void forgetFunctions() { ram_.setWord(listHead(functionList), 0); }
    void setLetterTypes(char first, char last, Type type);

    [[nodiscard]] ByteView program() const;
    /// Keeps the variables. The caller has the code compiled afresh.
    void setProgram(ByteView text);
    [[nodiscard]] u16 himem() const { return ram_.word(at_.himem); }
    /// Takes the strings along.
    /// BASIC 1.0 keeps HIMEM as it was after the last SYMBOL AFTER.
    void markGlyphBoundary() const {
        if (version_ == Version::Basic10) ram_.setWord(at_.himem + 2, himem());
    }
    void setHimem(int address);

    /// As `basic::Vm::listLayout`.
    [[nodiscard]] std::vector<basic::MemoryWatch::Stretch> layout() const;
    /// Each leaves the variable unbound, or gives nothing, if it does not exist.
    [[nodiscard]] bool holds(const Variable& variable) const { return search(listOf(variable), variable).has_value(); }
    void find(Variable& variable);
    void findArray(Variable& array);
    [[nodiscard]] std::optional<u16> findFunction(const Variable& name) const;
    void create(Variable& variable);
    void createArray(Variable& array, std::span<const u16> extents);
    void defineFunction(const Variable& name, u16 definition);
    void eraseArray(const Variable& array);
    /// The name of the variable whose value is there.
    [[nodiscard]] std::string nameAt(u16 address) const;

    StringHeap strings;

private:
    static constexpr unsigned functionList = 26;
    struct Entry {
        u16 start;
        /// Just after the type byte.
        u16 body;
        u16 end;
        u8 type;
    };

    [[nodiscard]] u16 listHead(unsigned list) const { return low16(at_.listHeads + 2 * list); }
    [[nodiscard]] static unsigned listOf(const Variable& variable);
    [[nodiscard]] u16 areaStart(bool arrays) const { return ram_.word(arrays ? at_.arraysStart : at_.variablesStart); }
    [[nodiscard]] std::optional<u16> search(unsigned list, const Variable& wanted) const;
    [[nodiscard]] std::vector<Entry> entries(bool arrays) const;
    [[nodiscard]] std::vector<u16> stringDescriptors() const;
    /// Returns the address of its body, which is zeros.
    u16 addEntry(unsigned list, const Variable& named, std::size_t bodySize);
    void link(unsigned list, u16 entry, bool arrays);
    /// Moves everything from `address` up to the free space, and the pointers from `firstPointer` on.
    void shift(u16 address, int distance, u16 firstPointer);

    basic::Ram ram_;
    basic::CodeCache& code_;
    Scheduler& clock_;
    Version version_;
    SystemVariables at_;
};

}  // namespace polybasic::locomotive
