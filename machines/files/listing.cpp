#include "machines/files/listing.hpp"

#include <algorithm>
#include <charconv>
#include <map>

#include "core/base/text.hpp"
#include "machines/edit/labels.hpp"
#include "machines/files/listing_rows.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

void noteReplacedLines(std::span<const SourceLine> lines, std::vector<Finding>& findings) {
    std::map<int, int> rowsByNumber;
    for (const SourceLine& line : lines) {
        const int number = lineNumberOf(line);
        const bool isBare = std::ranges::all_of(line.text, isDigit);
        if (const auto earlier = rowsByNumber.find(number); earlier != rowsByNumber.end()) {
            noteGuess(findings, line.row,
                      fmt::format("this {} the line {} above, in row {}", isBare ? "deletes" : "replaces", number,
                                  earlier->second));
        }
        rowsByNumber[number] = line.row;
        if (isBare) rowsByNumber.erase(number);
    }
}

std::string warningText(const std::string& fileName, const Finding& finding) {
    return fmt::format("{}:{}: warning: {}", fileName, finding.row, finding.message);
}

}  // namespace

std::vector<SourceLine> readListing(ByteView file, const Language& language, std::vector<Finding>* findings) {
    std::vector<Finding> found;
    std::vector<SourceLine> lines;
    std::vector<TextRow> rows = cleanRows(file, language, found);
    // A letter or a read-me is not to be numbered and stored as a program.
    const bool needsNumbers = std::ranges::any_of(rows, isNumbered) || isAllProse(rows, language);
    if (needsNumbers) rows = numberedRows(std::move(rows), language, found);
    for (const TextRow& row : rows) {
        try {
            lines.push_back(encodeRow(row, language, found));
        } catch (const ListingError& error) {
            found.push_back({.row = row.row, .message = error.what()});
        }
    }
    if (!needsNumbers) lines = numberRows(lines, language, found);
    noteReplacedLines(lines, found);
    std::ranges::stable_sort(found, {}, &Finding::row);
    for (Finding& finding : found) {
        if (findings != nullptr) {
            findings->push_back(std::move(finding));
        } else if (finding.severity == Finding::Severity::Error) {
            throw ListingError(finding.row, finding.message);
        }
    }
    return lines;
}

std::vector<std::string> listingWarnings(ByteView file, const Language& language, const std::string& fileName) {
    std::vector<Finding> findings;
    readListing(file, language, &findings);
    std::vector<std::string> warnings;
    for (const Finding& finding : findings) {
        if (finding.severity == Finding::Severity::Warning) warnings.push_back(warningText(fileName, finding));
    }
    return warnings;
}

std::string editableText(ByteView file, const Language& language) {
    std::vector<Finding> unused;
    std::vector<std::u32string> rows = decodeLines(file);
    const auto isOwnCode = [](char32_t character) {
        return character >= firstOwnCode && character <= firstOwnCode + 0xFF;
    };
    for (TextRow& row : cleanRows(file, language, unused)) {
        if (std::ranges::none_of(row.text, isOwnCode)) continue;
        for (char32_t& character : row.text)
            character = isOwnCode(character) ? language.decode(low8(character)) : character;
        rows[row.row - 1] = std::move(row.text);
    }
    std::string text;
    for (const std::u32string& row : rows) text += toUtf8(row) + '\n';
    return text;
}

int lineNumberOf(const SourceLine& line) {
    int number = 0;
    std::from_chars(line.text.data(), line.text.data() + line.text.size(), number);
    return number;
}

std::optional<int> unnumberedRowOf(std::optional<int> number, std::span<const SourceLine> lines) {
    const auto line = std::ranges::find(lines, number.value_or(-1), lineNumberOf);
    return line != lines.end() && !line->shifts.empty() ? std::optional(line->row) : std::nullopt;
}

Bytes tokeniseListing(ByteView file, const Language& language, const std::string& fileName,
                      std::vector<std::string>* warnings) {
    std::vector<Finding> findings;
    const std::vector<SourceLine> lines = naming(fileName, [&] { return readListing(file, language, &findings); });
    for (const SourceLine& line : lines) {
        if (const auto warning = language.loadingWarning(line)) findings.push_back(*warning);
    }
    for (const Finding& finding : findings) {
        if (finding.severity == Finding::Severity::Error) refuse("{}:{}: {}", fileName, finding.row, finding.message);
        if (warnings != nullptr) warnings->push_back(warningText(fileName, finding));
    }
    if (lines.empty() && warnings != nullptr) warnings->push_back(fileName + ": warning: it holds no program lines");
    try {
        return language.tokenise(lines);
    } catch (const ListingError& error) {
        refuse("{}:{}: {}", fileName, error.row, error.what());
    }
}

std::string listingOf(ByteView program, const Language& language) {
    std::string text;
    for (const ListedLine& line : language.list(program)) {
        text += language.toText(line.text.substr(std::min(line.text.find_first_not_of(' '), line.text.size()))) + "\n";
    }
    return text;
}

std::optional<std::string> listingLossWarning(ByteView program, const Language& language, const std::string& fileName) {
    const std::string listing = listingOf(program, language);
    try {
        const Bytes again = tokeniseListing(asBytes(listing), language, fileName);
        if (again.size() + 2 >= program.size() && listingOf(again, language) == listing) return std::nullopt;
        return fmt::format(
            "warning: the program holds bytes that a listing cannot show, so {} does not give all of it back",
            fileName);
    } catch (const InputError& error) {
        return fmt::format("warning: the listing could not be typed in again: {}", error.what());
    }
}

}  // namespace polybasic
