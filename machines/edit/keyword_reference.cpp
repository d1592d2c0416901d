#include "machines/edit/keyword_reference.hpp"

#include "core/base/embedded_file.hpp"
#include "core/base/text.hpp"
#include "machines/files/file_name.hpp"

namespace polybasic {

std::span<const EmbeddedFile> keywordFiles();

namespace {

/// The cells of a row of a Markdown table, without their marks.
std::vector<std::string> cellsOf(std::string_view row) {
    std::vector<std::string> cells;
    for (std::size_t at = 0; at < row.size(); ++at) {
        if (row[at] == '|') {
            cells.emplace_back();
        } else if (row[at] != '`') {
            cells.back() += row[row.substr(at).starts_with("\\|") ? ++at : at];
        }
    }
    for (std::string& cell : cells) cell = std::string(trimmed(cell));
    return cells;
}

}  // namespace

std::vector<KeywordEntry> keywordReference(const Language& language) {
    std::vector<KeywordEntry> entries;
    for (const EmbeddedFile& file : keywordFiles()) {
        if (fileStem(std::string(file.name)) != language.family()) continue;
        for (const std::string_view row : split(file.contents, '\n')) {
            if (!row.starts_with("| `")) continue;
            const std::vector<std::string> cells = cellsOf(row);
            if (cells.size() >= 3) entries.push_back({cells[0], cells[1], cells[2]});
        }
    }
    return entries;
}

}  // namespace polybasic
