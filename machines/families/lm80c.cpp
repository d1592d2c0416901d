#include "machines/catalogue.hpp"

namespace polybasic {

void addLm80cParts(Catalogue& /*catalogue*/) {}

}  // namespace polybasic
