#pragma once

#include "machines/edit/keyword_reference.hpp"
#include "machines/edit/source_text.hpp"

namespace polybasic {

/// The forms of the statement or function whose arguments are being typed.
struct Signature {
    struct Form {
        std::string syntax;
        /// Where each starts and ends in `syntax`.
        std::vector<std::pair<std::size_t, std::size_t>> parameters;
    };

    std::vector<Form> forms;
    std::string meaning;
    /// The likeliest form, and which of its parameters the position is at.
    std::size_t form = 0;
    std::size_t parameter = 0;
};

/// Null if the reference lacks it. A keyword of several words is found by its first.
const KeywordEntry* entryFor(std::string_view keyword, std::span<const KeywordEntry> reference);

std::optional<Signature> signatureAt(const SourceText& text, SourcePosition position,
                                     std::span<const KeywordEntry> reference);

}  // namespace polybasic
