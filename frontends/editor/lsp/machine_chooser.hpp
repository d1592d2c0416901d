#pragma once

#include <map>

#include "machines/edit/keyword_reference.hpp"
#include "machines/edit/listing_machine.hpp"

namespace polybasic::editor {

/// Says which machine a text is for, and keeps what is known of each. What it gives lives as long as it does.
class MachineChooser {
public:
    struct Choice {
        const Profile* machine = nullptr;
        bool isGuess = false;
        /// Why the machine of the `#!` row cannot be used. Empty if it can, or there is none.
        std::string complaint;
    };

    /// Both throw an InputError unless there is such a machine, with a BASIC. An empty name is none.
    const Profile& open(const std::string& name);
    void setDefault(const std::string& name);

    Choice choose(std::string_view text, const std::string& path, const Profile* earlierGuess = nullptr);
    const std::vector<Profile>& leaders();
    const std::vector<KeywordEntry>& referenceOf(const Language& language);

private:
    std::map<std::string, Profile> opened_;
    std::vector<Profile> leaders_;
    std::map<const Language*, std::vector<KeywordEntry>> references_;
    const Profile* default_ = nullptr;
};

}  // namespace polybasic::editor
