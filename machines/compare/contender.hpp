#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// A machine and an engine, as one side of a comparison.
struct Contender {
    /// Takes "ID", "ID:native" or "ID:rom"; an ID may also be a profile's file.
    static Contender named(std::string_view name);
    /// From lists of names with commas between them. With none, one machine for each dialect.
    static std::vector<Contender> chosen(const std::vector<std::string>& lists);

    Profile profile;
    EngineKind engine = EngineKind::Native;
    /// The id, with the engine if that was named.
    std::string label;
};

}  // namespace polybasic
