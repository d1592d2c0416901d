#include "frontends/editor/dap/source_map.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/editor/json.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/live/document.hpp"

namespace polybasic::editor {

SourceMap::SourceMap(ByteView listing, const Language& language) : language_(&language), rows_(decodeLines(listing)) {
    std::vector<Finding> unused;
    const std::vector<SourceLine> lines = readListing(listing, language, &unused);
    for (const SourceLine& line : lines) {
        rowsByLine_[lineNumberOf(line)] = line.row;
        if (std::ranges::all_of(line.text, isDigit)) rowsByLine_.erase(lineNumberOf(line));
    }
    for (const auto& [line, row] : rowsByLine_) linesByRow_[row] = line;
    numbered_ = lines.empty() || !unnumberedRowOf(lineNumberOf(lines.front()), lines);
}

std::optional<int> SourceMap::rowOf(std::optional<int> line) const {
    const auto found = rowsByLine_.find(line.value_or(-1));
    return found != rowsByLine_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<int> SourceMap::lineFrom(int row) const {
    const auto found = linesByRow_.lower_bound(row);
    return found != linesByRow_.end() ? std::optional(found->second) : std::nullopt;
}

std::string SourceMap::nameOf(int line) const {
    const std::optional<int> row = rowOf(line);
    return row && !numbered_ ? fmt::format("row {}", *row) : fmt::format("line {}", line);
}

std::size_t SourceMap::columnOf(int line, int statement) const {
    const std::optional<int> row = rowOf(line);
    if (statement == 0 || !row || *row > std::ssize(rows_)) return 0;
    const std::u32string lead = numbered_ ? U"" : U"1 ";
    const std::u32string text = lead + rows_[*row - 1];
    const std::size_t start = text.find_first_not_of(U" \t", statementSpan(text, *language_, statement).first);
    if (start == std::u32string::npos || start < lead.size()) return 0;
    return utf16Length(std::u32string_view(text).substr(0, start)) - lead.size();
}

bool SourceMap::describes(ByteView program) const {
    return language_ != nullptr &&
           std::ranges::equal(language_->list(program), rowsByLine_,
                              [](const ListedLine& line, const auto& entry) { return line.number == entry.first; });
}

}  // namespace polybasic::editor
