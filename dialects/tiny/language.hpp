#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::tiny {

/// Tiny BASIC 1.0 as built for a crystal ("tiny-1.0"), or for the RC oscillator ("tiny-1.0-rc").
std::unique_ptr<Language> makeLanguage(bool rcOscillator);

}  // namespace polybasic::tiny
