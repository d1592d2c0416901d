#include "dialects/engine/language.hpp"

#include "core/base/text.hpp"

namespace polybasic {

std::string Language::toText(std::string_view codes) const {
    std::string text;
    for (const char code : codes) appendUtf8(text, decode(low8(code)));
    return text;
}

}  // namespace polybasic
