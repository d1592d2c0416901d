#pragma once

#include "dialects/basic/porting/expression_reader.hpp"

namespace polybasic::porting {

/// The neutral statements for a PRINT's items. They are `Print`s, between which the cursor may be moved.
Term readPrint(std::span<const syntax::Node> items, ExpressionReader& values, const Survey& survey);

/// `Input prompt, asks, variables...`, where `asks` is 1 if a question mark follows the prompt.
Term readInput(std::span<const syntax::Node> items, ExpressionReader& values);

}  // namespace polybasic::porting
