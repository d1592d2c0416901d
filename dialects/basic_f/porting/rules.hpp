#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::basic_f {

const porting::Source& portingSource();
const porting::Target& portingTarget();

inline constexpr porting::Habits habits{
    .conversion = "AsRounded", .controls = {7, 12, 11, 13, 29, 28, 30, 31}, .arrowKeys = {29, 28, 30, 31}};

}  // namespace polybasic::basic_f
