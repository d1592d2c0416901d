#include "dialects/engine/glyphs.hpp"

#include <algorithm>

#include "core/base/embedded_file.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"

namespace polybasic {

std::span<const EmbeddedFile> glyphSheets();

namespace {

std::vector<std::string_view> wordsOf(std::string_view line) {
    std::vector<std::string_view> words = split(line, ' ');
    std::erase(words, std::string_view{});
    return words;
}

u8 inkOf(std::string_view row) {
    unsigned ink = 0;
    for (std::size_t column = 0; column < row.size(); ++column) ink |= row[column] == '#' ? 0x80U >> column : 0;
    return low8(ink);
}

}  // namespace

void drawGlyphs(Font& font, std::string_view sheetName) {
    const auto sheets = glyphSheets();
    const auto sheet = std::ranges::find(sheets, sheetName, &EmbeddedFile::name);
    if (sheet == sheets.end()) refuse("there is no glyph sheet {}", sheetName);

    constexpr int rowsPerGlyph = 8;
    std::vector<std::string_view> codes;
    int row = rowsPerGlyph;
    for (const std::string_view line : split(sheet->contents, '\n')) {
        if (line.empty() || line.starts_with(';')) continue;
        const std::vector<std::string_view> words = wordsOf(line);
        if (row == rowsPerGlyph) {
            codes = words;
            row = 0;
            continue;
        }
        if (words.size() != codes.size()) refuse("{}: a row of the strip at {} is incomplete", sheetName, codes.at(0));
        for (std::size_t index = 0; index < codes.size(); ++index) {
            const int code = hexDigitValue(codes[index].front()) * 16 + hexDigitValue(codes[index].back());
            font.at(code * rowsPerGlyph + row) = inkOf(words[index]);
        }
        ++row;
    }
}

}  // namespace polybasic
