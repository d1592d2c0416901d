#pragma once

#include <optional>
#include <string>

#include "dialects/locomotive/version.hpp"
#include "dialects/numbers/real40.hpp"

namespace polybasic::locomotive {

/// A field for a number in the format of PRINT USING or DEC$, such as `**$#,###.##-`.
struct NumberField {
    static constexpr int widest = 20;
    enum class Sign : u8 { LeadingMinus, LeadingAlways, TrailingMinus, TrailingAlways };

    /// The field that the format begins with, if any.
    static std::optional<NumberField> at(std::string_view format);

    [[nodiscard]] bool tooWide() const { return before + after > widest; }
    [[nodiscard]] std::string apply(real40::Real value, Version version) const;

    /// How much of the format it takes.
    std::size_t length = 0;
    /// Places before the point, and places from the point on.
    int before = 0;
    int after = 0;
    Sign sign = Sign::LeadingMinus;
    char padding = ' ';
    /// 0 for none.
    char currency = 0;
    bool commas = false;
    bool exponent = false;
};

/// A field for a string: `!`, `&` or blanks between backslashes.
struct StringField {
    static std::optional<StringField> at(std::string_view format);

    [[nodiscard]] std::string apply(std::string_view value) const;

    std::size_t length = 1;
    /// 0 for the whole string.
    std::size_t width = 0;
};

}  // namespace polybasic::locomotive
