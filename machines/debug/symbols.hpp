#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// Names for addresses, from an assembler's or linker's symbol file.
class Symbols {
public:
    /// Takes the lines `name: equ 1234h`, `name = $1234`, `1234 name` and `00001234 T name`, and passes over others.
    /// Returns how many it took; throws an InputError if that is none.
    std::size_t read(ByteView file);

    /// Empty if the address has no name.
    [[nodiscard]] std::string_view nameAt(u32 address) const;
    [[nodiscard]] std::optional<u32> addressOf(std::string_view name) const;
    /// The address of a symbol, in either case; or else a hexadecimal number.
    [[nodiscard]] std::optional<u32> resolve(std::string_view text) const;
    [[nodiscard]] std::size_t size() const { return addresses_.size(); }

private:
    std::map<u32, std::string> names_;
    std::map<std::string, u32> addresses_;
};

/// Hexadecimal digits, bare or marked by `0x`, `&H`, `&`, `$`, `#` or a closing `h`.
std::optional<u32> parseHex(std::string_view text);

}  // namespace polybasic
