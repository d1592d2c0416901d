#include "core/bus/port_map.hpp"

#include <bit>

#include "core/base/error.hpp"

namespace polybasic {
namespace {

unsigned registerAt(const PortRule& rule, u16 port) {
    unsigned reg = 0;
    unsigned weight = 1;
    for (unsigned lines = rule.registerLines; lines != 0; lines &= lines - 1, weight *= 2) {
        if (bit(port, std::countr_zero(lines))) reg += weight;
    }
    return rule.firstRegister + reg;
}

}  // namespace

void PortMap::add(const PortRule& rule) {
    if (rules_.size() == maximumRules) refuse("there are more than {} port rules", maximumRules);
    const u32 ruleBit = 1U << rules_.size();
    rules_.push_back(rule);
    for (unsigned byte = 0; byte < 256; ++byte) {
        if ((byte & low8(rule.mask)) == low8(rule.match)) rulesByLowByte_[byte] |= ruleBit;
        if ((byte & high8(rule.mask)) == high8(rule.match)) rulesByHighByte_[byte] |= ruleBit;
    }
    if (rule.reads) readingRules_ |= ruleBit;
    if (rule.writes) writingRules_ |= ruleBit;
}

u8 PortMap::read(u16 port) {
    u8 value = 0xFF;
    u32 matching = rulesByLowByte_[low8(port)] & rulesByHighByte_[high8(port)] & readingRules_;
    for (; matching != 0; matching &= matching - 1) {
        const PortRule& rule = rules_[std::countr_zero(matching)];
        value &= rule.device->read(registerAt(rule, port));
    }
    if (observer_ != nullptr) observer_->accessed(AccessSpace::Port, port, value, false);
    return value;
}

void PortMap::write(u16 port, u8 value) {
    u32 matching = rulesByLowByte_[low8(port)] & rulesByHighByte_[high8(port)] & writingRules_;
    for (; matching != 0; matching &= matching - 1) {
        const PortRule& rule = rules_[std::countr_zero(matching)];
        rule.device->write(registerAt(rule, port), value);
    }
    if (observer_ != nullptr) observer_->accessed(AccessSpace::Port, port, value, true);
}

}  // namespace polybasic
