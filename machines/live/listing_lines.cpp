#include "machines/live/listing_lines.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {

std::vector<ListingLine> linesOfListing(std::string_view text, const Language& language) {
    std::vector<ListingLine> lines;
    std::vector<Finding> unreadable;
    for (const SourceLine& line : readListing(asBytes(text), language, &unreadable)) {
        std::string body = upperCased(line.text);
        for (const Lexeme& lexeme : language.scan(line.text)) {
            const bool isNumber = lexeme.kind == Lexeme::Kind::LineNumber || lexeme.kind == Lexeme::Kind::JumpTarget;
            if (isNumber && lexeme.start + lexeme.length <= body.size())
                body.replace(lexeme.start, lexeme.length, lexeme.length, ' ');
        }
        std::erase(body, ' ');
        lines.push_back({line.row - 1, lineNumberOf(line), std::move(body)});
    }
    return lines;
}

std::size_t survivingLines(std::span<const ListingLine> before, std::span<const ListingLine> after) {
    std::set<std::string_view> bodies;
    for (const ListingLine& line : after) bodies.insert(line.body);
    return std::ranges::count_if(before, [&](const ListingLine& line) { return bodies.contains(line.body); });
}

std::map<int, int> followLines(std::span<const ListingLine> before, std::span<const ListingLine> after) {
    std::map<int, int> numbers;
    const std::size_t common = std::min(before.size(), after.size());
    std::size_t alike = 0;
    for (std::size_t index = 0; index < common; ++index) alike += before[index].body == after[index].body ? 1 : 0;
    if (before.size() == after.size() && 2 * alike > common) {
        for (std::size_t index = 0; index < common; ++index) numbers[before[index].number] = after[index].number;
        return numbers;
    }
    std::size_t head = 0;
    for (; head < common && before[head].body == after[head].body; ++head)
        numbers[before[head].number] = after[head].number;
    for (std::size_t tail = 1; head + tail <= common; ++tail) {
        const ListingLine &old = before[before.size() - tail], &now = after[after.size() - tail];
        if (old.body != now.body) break;
        numbers[old.number] = now.number;
    }
    // A line that has been added beside its twin must not be taken for it.
    std::map<int, std::string_view> present;
    for (const ListingLine& line : after) present[line.number] = line.body;
    for (const ListingLine& line : before) {
        if (const auto found = present.find(line.number); found != present.end() && found->second == line.body)
            numbers[line.number] = line.number;
    }
    return numbers;
}

}  // namespace polybasic
