#include "machines/catalogue.hpp"

namespace polybasic {

void addM5Parts(Catalogue& /*catalogue*/) {}

}  // namespace polybasic
