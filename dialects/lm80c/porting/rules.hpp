#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::lm80c {

const porting::Source& portingSource();
const porting::Target& portingTarget();

inline constexpr porting::Habits habits{
    .conversion = "AsFloored", .controls = {0, 12, 25, 13, 28, 29, 30, 31}, .arrowKeys = {28, 29, 30, 31}};

}  // namespace polybasic::lm80c
