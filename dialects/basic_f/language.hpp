#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::basic_f {

/// Sord's BASIC-F for the M5.
std::unique_ptr<Language> makeLanguage();

}  // namespace polybasic::basic_f
