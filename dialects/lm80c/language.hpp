#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/lm80c/model.hpp"

namespace polybasic::lm80c {

std::unique_ptr<Language> makeLanguage(const Model& model);

}  // namespace polybasic::lm80c
