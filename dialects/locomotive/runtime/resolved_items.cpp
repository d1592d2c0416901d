#include "dialects/locomotive/runtime/resolved_items.hpp"

namespace polybasic::locomotive {

std::string storedNameOf(const Item& name) {
    std::string stored;
    for (const u8 letter : name.payload) stored += static_cast<char>(letter & ~0x20);
    return stored;
}

std::optional<Type> ResolvedItems::typeAt(u16 address) const {
    const auto found = types_.find(address);
    return found == types_.end() ? std::nullopt : std::optional(found->second);
}

void ResolvedItems::dropMissing(basic::Ram ram, Workspace& workspace) {
    std::erase_if(types_, [&](const auto& resolved) {
        TokenReader text(ram, resolved.first);
        if (!text.item().isName()) return false;
        Variable variable;
        variable.name = storedNameOf(text.take());
        variable.type = resolved.second;
        variable.isArray = text.token() == '(' || text.token() == '[';
        return !workspace.holds(variable);
    });
}

void ResolvedItems::clear(basic::CodeCache& code) {
    if (!types_.empty()) code.forgetAll();
    types_.clear();
}

void ResolvedItems::serialize(Archive& archive) {
    for (const Type type : {Type::Integer, Type::Real, Type::String}) {
        std::vector<u16> addresses;
        for (const auto& [address, itsType] : types_) {
            if (itsType == type) addresses.push_back(address);
        }
        archive(addresses);
        std::erase_if(types_, [type](const auto& resolved) { return resolved.second == type; });
        for (const u16 address : addresses) types_[address] = type;
    }
}

}  // namespace polybasic::locomotive
