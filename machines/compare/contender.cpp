#include "machines/compare/contender.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic {

Contender Contender::named(std::string_view name) {
    const std::size_t colon = name.rfind(':');
    Contender contender{Profile::open(std::string(name.substr(0, colon)))};
    static_cast<void>(contender.profile.needLanguage());
    contender.label = contender.profile.id;
    if (colon == std::string_view::npos) return contender;
    contender.engine = engineKindNamed(name.substr(colon + 1));
    contender.label += name.substr(colon);
    return contender;
}

std::vector<Contender> Contender::chosen(const std::vector<std::string>& lists) {
    constexpr std::size_t mostContenders = 32;
    std::vector<Contender> contenders;
    for (const std::string& list : lists) {
        for (const std::string_view name : split(list, ',')) {
            if (contenders.size() == mostContenders) refuse("at most {} machines can be named", mostContenders);
            contenders.push_back(named(trimmed(name)));
        }
    }
    if (!lists.empty()) return contenders;
    for (Profile& profile : Profile::shipped()) {
        const std::string id = profile.id;
        if (profile.leadsFamily) contenders.push_back({std::move(profile), EngineKind::Native, id});
    }
    return contenders;
}

}  // namespace polybasic
