#pragma once

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::locomotive {

/// How the CPC's text, colours and graphics are read for another dialect.
///
/// The targets draw and print in different screen modes. A program goes into the one for drawing with its first point,
/// and back with MODE or CLS.
std::span<const porting::Rule> screenRules();

/// Adds "_PICTURE" to each MODE and CLS after which the program draws before it waits for the user, so that text
/// printed meanwhile lands in the picture.
void markPictureScreens(std::vector<syntax::Line>& lines);

}  // namespace polybasic::locomotive
