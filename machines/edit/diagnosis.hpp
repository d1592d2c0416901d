#pragma once

#include "machines/edit/source_text.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// One of `check`'s findings, as an editor shows it.
struct Diagnosis {
    Finding::Severity severity = Finding::Severity::Error;
    /// Its kind, the same in every dialect; docs/editors.md lists them.
    std::string_view code;
    std::string message;
    int row = 1;
    std::size_t start = 0;
    std::size_t end = 0;
};

struct QuickFix {
    std::string title;
    SourceEdit edit;
};

/// The first so many of what `check` finds on this machine, less its notes on what words mean on others.
/// `text` has been made from `listing`.
std::vector<Diagnosis> diagnose(std::string_view listing, const SourceText& text, const Profile& machine,
                                std::size_t most);

/// Nothing unless the finding holds the answer.
std::optional<QuickFix> quickFixFor(const Diagnosis& diagnosis, const SourceText& text);

}  // namespace polybasic
