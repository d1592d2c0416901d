#include "frontends/editor/lsp/machine_chooser.hpp"

namespace polybasic::editor {

const Profile& MachineChooser::open(const std::string& name) {
    auto found = opened_.find(name);
    if (found == opened_.end()) found = opened_.emplace(name, Profile::open(name)).first;
    static_cast<void>(found->second.needLanguage());
    return found->second;
}

void MachineChooser::setDefault(const std::string& name) { default_ = name.empty() ? nullptr : &open(name); }

MachineChooser::Choice MachineChooser::choose(std::string_view text, const std::string& path,
                                              const Profile* earlierGuess) {
    Choice choice{default_};
    try {
        if (const std::string name = machineNamedIn(text, path); !name.empty()) choice.machine = &open(name);
    } catch (const InputError& error) {
        choice.complaint = error.what();
    }
    choice.isGuess = choice.machine == nullptr;
    if (choice.isGuess) choice.machine = earlierGuess != nullptr ? earlierGuess : &likeliestMachine(text, leaders());
    return choice;
}

const std::vector<Profile>& MachineChooser::leaders() {
    if (leaders_.empty()) leaders_ = familyLeaders();
    return leaders_;
}

const std::vector<KeywordEntry>& MachineChooser::referenceOf(const Language& language) {
    std::vector<KeywordEntry>& reference = references_[&language];
    if (reference.empty()) reference = keywordReference(language);
    return reference;
}

}  // namespace polybasic::editor
