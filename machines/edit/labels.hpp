#pragma once

#include <map>

#include "dialects/engine/language.hpp"

namespace polybasic {

/// The labels of a listing that has no line numbers. Its rows are in the machine's codes, without their indent.
class Labels {
public:
    struct Use {
        std::size_t start = 0;
        std::size_t end = 0;
        /// In capitals, which is how labels are compared.
        std::string name;
    };

    Labels(std::span<const SourceLine> rows, const Language& language);

    /// The name in capitals, if the row holds only a label.
    [[nodiscard]] std::optional<std::string> definedBy(const SourceLine& row) const;
    /// The words of a row that stand where a line number may, whether or not there is such a label.
    [[nodiscard]] std::vector<Use> usesIn(std::string_view text) const;
    /// The row that defines each; the first, if there are several.
    [[nodiscard]] const std::map<std::string, int>& rows() const { return rows_; }

private:
    [[nodiscard]] bool namesLine(std::string_view text, const Use& word) const;

    const Language& language_;
    std::map<std::string, int> rows_;
    /// The words that are given a value somewhere.
    std::vector<std::string> variables_;
};

/// Gives the rows numbers, and puts those for the labels. Each keeps its row in the file.
/// A label that is missing or defined twice is an error among the findings.
std::vector<SourceLine> numberRows(std::span<const SourceLine> rows, const Language& language,
                                   std::vector<Finding>& findings);

}  // namespace polybasic
