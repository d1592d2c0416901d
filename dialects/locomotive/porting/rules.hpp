#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::locomotive {

const porting::Source& portingSource();
const porting::Target& portingTarget();

inline constexpr porting::Habits habits{.conversion = "AsRounded",
                                        .testsLoopsFirst = true,
                                        .controls = {7, 12, 30, 10, 8, 9, 11, 10},
                                        .arrowKeys = {242, 243, 240, 241}};

}  // namespace polybasic::locomotive
