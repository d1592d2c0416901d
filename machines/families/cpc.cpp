#include "machines/catalogue.hpp"

namespace polybasic {

void addCpcParts(Catalogue& /*catalogue*/) {}

}  // namespace polybasic
