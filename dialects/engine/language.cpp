#include "dialects/engine/language.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic {

int SourceLine::columnInRow(int column) const {
    int inRow = column + indent;
    for (const Shift& shift : shifts) inRow += static_cast<std::size_t>(column) > shift.from ? shift.by : 0;
    return std::max(inRow, 1);
}

std::string Language::toText(std::string_view codes) const {
    std::string text;
    for (const char code : codes) appendUtf8(text, decode(low8(code)));
    return text;
}

}  // namespace polybasic
