#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

std::unique_ptr<Language> makeLanguage(const Version& version);

}  // namespace polybasic::lm80c
