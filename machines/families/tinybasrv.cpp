#include "machines/catalogue.hpp"

namespace polybasic {

void addTinyBasRvParts(Catalogue& /*catalogue*/) {}

}  // namespace polybasic
