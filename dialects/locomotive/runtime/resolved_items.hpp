#pragma once

#include <map>

#include "dialects/locomotive/memory/workspace.hpp"
#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {

/// The name as the workspace holds it.
std::string storedNameOf(const Item& name);

/// The names and line numbers that this run has looked up. The original writes what it finds into the program's text,
/// so it searches only once, and a name keeps its type when DEFINT or its like comes later.
class ResolvedItems {
public:
    /// Returns whether it is new.
    bool add(u16 address, Type type) { return types_.try_emplace(address, type).second; }
    [[nodiscard]] std::optional<Type> typeAt(u16 address) const;
    /// Nothing is written for a variable that does not exist.
    void dropMissing(basic::Ram ram, Workspace& workspace);
    /// Also forgets the code that was compiled from them.
    void clear(basic::CodeCache& code);

    void serialize(Archive& archive);

private:
    std::map<u16, Type> types_;
};

}  // namespace polybasic::locomotive
