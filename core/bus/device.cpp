#include "core/bus/device.hpp"

#include <algorithm>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

template <class Pins>
Pins* pinsNamed(const std::vector<Pins*>& all, std::string_view name) {
    const auto found = std::ranges::find(all, name, &Pins::name);
    return found == all.end() ? nullptr : *found;
}

}  // namespace

Device::Device(Scheduler& scheduler) : scheduler_(scheduler) { scheduler.devices_.push_back(this); }

Device::~Device() { std::erase(scheduler_.devices_, this); }

InputPins* Device::input(std::string_view name) const { return pinsNamed(inputs_, name); }

OutputPins* Device::output(std::string_view name) const { return pinsNamed(outputs_, name); }

void Device::serializeWhole(Archive& archive) {
    archive(alarm_);
    archive.require(alarm_ >= 0 && alarm_ >= now() - scheduler_.hertz() * 600);
    for (OutputPins* pins : outputs_) archive(pins->value_);
    serialize(archive);
}

}  // namespace polybasic
