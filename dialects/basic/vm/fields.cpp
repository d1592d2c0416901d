#include "dialects/basic/vm/fields.hpp"

namespace polybasic::basic {

Field readField(ByteView text, std::size_t from, const FieldRules& rules) {
    const auto at = [&](std::size_t offset) { return offset < text.size() ? static_cast<char>(text[offset]) : '\0'; };
    const auto pastBlanks = [&](std::size_t offset) {
        while (at(offset) == ' ') ++offset;
        return offset;
    };
    Field field{.start = pastBlanks(from)};
    field.quoted = at(field.start) == '"';
    if (field.quoted) ++field.start;
    const std::string_view terminators = field.quoted ? "\"" : rules.terminators;
    field.end = field.start;
    while (at(field.end) != '\0' && terminators.find(at(field.end)) == std::string_view::npos) ++field.end;
    field.length = field.end - field.start;
    if (field.quoted && at(field.end) == '"') field.end = pastBlanks(field.end + 1);
    if (field.quoted || rules.keepsTrailingBlanks) return field;
    while (field.length > 0 && at(field.start + field.length - 1) == ' ') --field.length;
    return field;
}

}  // namespace polybasic::basic
