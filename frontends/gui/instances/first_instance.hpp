#pragma once

#include "frontends/common/machine_arguments.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"
#include "frontends/gui/instances/machine_instance.hpp"

namespace polybasic::gui {

/// The machine that the arguments or the file ask for, or else the one that was last in use. It joins the catalogue.
/// Throws an InputError if it cannot be built.
std::unique_ptr<MachineInstance> buildFirstInstance(const MachineArguments& arguments, const std::string& file,
                                                    const Settings& settings, MachineCatalogue& catalogue);

}  // namespace polybasic::gui
