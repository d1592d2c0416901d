#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::porting {

/// Gives each name a spelling that the target reads whole and tells from all others. The source's own is kept if it can
/// be.
class Names {
public:
    Names(Program& program, const Language& language, const Target& target);

    const std::string& spellingOf(const Term& name);

private:
    struct Wish {
        /// Names clash only within one kind.
        Term::Kind kind;
        std::string stem;
        std::string suffix;
    };

    [[nodiscard]] Wish wishFor(const Term& name) const;
    /// Returns false if it is taken, or is no name.
    bool claim(const std::string& key, const Wish& wish, const std::string& stem);

    const Program& program_;
    const Language& language_;
    const Target& target_;
    std::map<std::string, std::string> spellings_;
    std::set<std::pair<Term::Kind, std::string>> taken_;
};

}  // namespace polybasic::porting
