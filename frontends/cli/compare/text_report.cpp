#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/cli/compare/reports.hpp"

namespace polybasic {
namespace {

constexpr std::size_t gutterWidth = 2;
constexpr std::u32string_view columnGap = U" | ";
constexpr std::size_t narrowestColumn = 12;
constexpr std::size_t mostRowsShown = 40;

std::u32string charactersOf(std::string_view text) { return fromUtf8(withoutControls(text)).value_or(U""); }

/// Breaks at blanks where it may and can.
std::vector<std::u32string> wrapped(std::u32string_view text, std::size_t width, bool atBlanks) {
    std::vector<std::u32string> pieces;
    while (text.size() > width) {
        const std::size_t blank = atBlanks ? text.rfind(U' ', width) : std::u32string_view::npos;
        const bool found = blank != std::u32string_view::npos && blank > 0;
        pieces.emplace_back(text.substr(0, found ? blank : width));
        text.remove_prefix(found ? blank + 1 : width);
    }
    pieces.emplace_back(text);
    return pieces;
}

class TextReport {
public:
    TextReport(const Comparison& comparison, std::size_t width)
        : comparison_(comparison), width_(std::max(width, gutterWidth + narrowestColumn)) {}

    std::string write() {
        const std::size_t perBand = (width_ - gutterWidth + columnGap.size()) / (narrowestColumn + columnGap.size());
        const std::span<const std::vector<std::size_t>> groups = comparison_.groups;
        for (std::size_t first = 0; first < groups.size(); first += perBand)
            writeBand(groups.subspan(first, std::min(perBand, groups.size() - first)));

        writeSentence(describeVerdict(comparison_), 0);
        for (const ContenderRun& run : comparison_.runs)
            writeLabelled(run, run.refusedRow ? run.describeEnd() : run.describeEnd() + ", after " + describeTime(run));
        if (const auto& divergence = comparison_.divergence) {
            text_ += '\n';
            writeSentence(describeDivergence(*divergence), 0);
            for (std::size_t index = 0; index < comparison_.traced.size(); ++index) {
                writeLabelled(comparison_.runs[comparison_.traced[index]],
                              (divergence->variable.empty() ? "goes to " : divergence->variable + " = ") +
                                  divergence->values[index]);
            }
        }
        return std::move(text_);
    }

private:
    void writeBand(std::span<const std::vector<std::size_t>> groups) {
        std::vector<std::string> labels;
        std::vector<std::vector<std::string>> outputs;
        std::size_t rowCount = 0;
        for (const std::vector<std::size_t>& group : groups) {
            labels.push_back(labelOfGroup(comparison_, group));
            rowCount =
                std::max(rowCount, outputs.emplace_back(visibleRows(comparison_.runs[group.front()].output)).size());
        }
        const std::size_t marked = comparison_.outputsPart ? comparison_.outputsPart->row : SIZE_MAX;
        const std::size_t first =
            marked != SIZE_MAX && marked >= mostRowsShown ? std::min(marked - mostRowsShown / 4, rowCount) : 0;
        const std::size_t end = std::min(rowCount, first + mostRowsShown);
        const std::size_t share = (width_ - gutterWidth + columnGap.size()) / groups.size() - columnGap.size();

        widths_.clear();
        for (std::size_t column = 0; column < groups.size(); ++column) {
            outputs[column].resize(rowCount);
            std::size_t widest = labels[column].size();
            for (std::size_t row = first; row < end; ++row)
                widest = std::max(widest, charactersOf(outputs[column][row]).size());
            widths_.push_back(std::min(widest, share));
        }
        writeRow(labels, ' ', true);
        std::vector<std::string> cells;
        for (const std::size_t width : widths_) cells.emplace_back(width, '-');
        writeRow(cells, ' ', false);
        if (first > 0) writeSentence(fmt::format("({} rows before)", first), gutterWidth);
        for (std::size_t row = first; row < end; ++row) {
            for (std::size_t column = 0; column < groups.size(); ++column) cells[column] = outputs[column][row];
            writeRow(cells, row == marked ? '>' : ' ', false);
        }
        if (end < rowCount)
            writeSentence(fmt::format("({} more rows; --format json has them)", rowCount - end), gutterWidth);
        text_ += '\n';
    }

    void writeRow(const std::vector<std::string>& cells, char mark, bool atBlanks) {
        constexpr std::size_t mostPieces = 40;
        std::vector<std::vector<std::u32string>> pieces;
        std::size_t height = 0;
        for (std::size_t column = 0; column < cells.size(); ++column) {
            height = std::max(
                height, pieces.emplace_back(wrapped(charactersOf(cells[column]), widths_[column], atBlanks)).size());
        }
        for (std::size_t piece = 0; piece < std::min(height, mostPieces); ++piece) {
            std::u32string line{piece == 0 ? static_cast<char32_t>(mark) : U' ', U' '};
            for (std::size_t column = 0; column < cells.size(); ++column) {
                std::u32string cell = piece < pieces[column].size() ? pieces[column][piece] : U"";
                cell.resize(widths_[column], U' ');
                line += column == 0 ? cell : std::u32string(columnGap) + cell;
            }
            text_ += std::string(trimmedRight(toUtf8(line))) + '\n';
        }
        if (height > mostPieces) writeSentence("(the row goes on)", gutterWidth);
    }

    void writeLabelled(const ContenderRun& run, const std::string& text) {
        std::size_t widest = 0;
        for (const ContenderRun& any : comparison_.runs) widest = std::max(widest, any.label.size());
        writeSentence(fmt::format("{:<{}}  {}", run.label, widest, text), gutterWidth);
    }

    void writeSentence(const std::string& sentence, std::size_t indent) {
        for (const std::u32string& piece : wrapped(charactersOf(sentence), width_ - indent, true))
            text_ += std::string(indent, ' ') + toUtf8(piece) + '\n';
    }

    const Comparison& comparison_;
    std::size_t width_;
    std::vector<std::size_t> widths_;
    std::string text_;
};

}  // namespace

std::string textReport(const Comparison& comparison, std::size_t width) {
    return TextReport(comparison, width).write();
}

}  // namespace polybasic
