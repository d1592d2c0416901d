#pragma once

// Names that a release made public and that nothing here uses. They stay so that its clients still compile.

namespace polybasic::lm80c_card {

inline constexpr unsigned programPreamble = 36;

}  // namespace polybasic::lm80c_card
