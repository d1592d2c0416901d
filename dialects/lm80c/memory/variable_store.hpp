#pragma once

#include <optional>

#include "dialects/basic/vm/code.hpp"
#include "dialects/basic/vm/memory_watch.hpp"
#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {

/// The variables, then the arrays, as they follow the program.
///
/// A variable is a name and 4 bytes. An array is a name, the size of the rest, the number of dimensions, their extents
/// from last to first, and 4 bytes for each element. A name is its second letter (plus 80 for a string), then its
/// first (plus 80 for a function).
class VariableStore {
public:
    static constexpr unsigned valueSize = 4;
    static constexpr unsigned variableSize = 2 + valueSize;

    struct Array {
        u16 name = 0;
        u16 elements = 0;
        /// Just past its last element.
        unsigned end = 0;
        u8 dimensions = 0;
    };

    explicit VariableStore(const Workspace& workspace) : workspace_(workspace) {}

    static bool namesString(u16 name) { return bit(name, 7); }
    static bool namesFunction(u16 name) { return bit(name, 15); }

    /// Calls `visit(name, address of the value)` for each, until it returns false.
    template <class Visit>
    void forEachVariable(Visit visit) const {
        const unsigned end = workspace_.word(Field::VariablesEndWord);
        for (unsigned at = workspace_.word(Field::ProgramEndWord); at + variableSize <= end; at += variableSize) {
            if (!visit(workspace_.ram.word(at), low16(at + 2))) return;
        }
    }
    template <class Visit>
    void forEachArray(Visit visit) const {
        const unsigned end = workspace_.word(Field::ArraysEndWord);
        for (unsigned at = workspace_.word(Field::VariablesEndWord); at + 5 <= end;) {
            const u8 dimensions = workspace_.ram[at + 4];
            const Array array{workspace_.ram.word(at), low16(at + 5 + 2 * dimensions),
                              std::min(at + 4 + workspace_.ram.word(at + 2), end), dimensions};
            if (!visit(array)) return;
            at = array.end;
        }
    }
    /// In the order of the subscripts. Empty if they claim more memory than there is.
    [[nodiscard]] std::vector<u16> extentsOf(const Array& array) const;

    /// As `basic::Vm::listLayout`.
    [[nodiscard]] std::vector<basic::MemoryWatch::Stretch> layout() const;

    /// Binds the variable or array if it exists, and sets what the search costs either way.
    bool bind(basic::Variable& variable) const;
    /// For both, the caller has made sure that there is room.
    void addVariable(u16 name) const;
    void addArray(u16 name, std::span<const u16> extents) const;
    /// Throws Bad Subscript if it is beyond 64 KiB.
    static unsigned sizeOfArray(std::span<const u16> extents);

private:
    bool bindArray(basic::Variable& variable, u16 name) const;

    const Workspace& workspace_;
};

/// The two forms of a name: the word in memory, and the key of a basic::Variable.
inline std::string keyOf(u16 name) { return {static_cast<char>(name), static_cast<char>(name >> 8)}; }
inline u16 nameOf(const basic::Variable& variable) {
    return word(low8(variable.name.back()), low8(variable.name.front()));
}
/// Such as "AB$".
std::string spellName(u16 name);

}  // namespace polybasic::lm80c
