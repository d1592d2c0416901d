#include "dialects/locomotive/language.hpp"

namespace polybasic::locomotive {

std::vector<Finding> LocomotiveBasic::check(std::span<const SourceLine> /*lines*/) const {
    refuse("{} cannot be checked yet", title());
}

std::vector<Quirk> LocomotiveBasic::quirks() const { return {}; }

std::unique_ptr<Engine> LocomotiveBasic::makeInterpreter(Board& /*board*/, bool /*fixBugs*/) const {
    refuse("{} has no native engine yet; add --engine rom", title());
}

}  // namespace polybasic::locomotive
