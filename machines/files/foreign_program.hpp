#pragma once

#include "machines/catalogue.hpp"

namespace polybasic {

/// The program in a tokenised file that the dialect itself would not take, if one of the catalogue's readers can.
inline std::optional<ForeignProgram> foreignProgramIn(ByteView file, const Language& language) {
    for (const ProgramReader& reader : catalogue().programReaders) {
        if (reader.family != language.family()) continue;
        if (auto found = reader.read(file, language)) return found;
    }
    return std::nullopt;
}

}  // namespace polybasic
