#pragma once

#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/instances/instances.hpp"

/// Each machine has a disk or tape of its own in the data folder, so that SAVE is kept without anyone asking.
/// Only one holder may write a file, so a machine's engines pass it to whichever is in use.
namespace polybasic::gui {

/// Marks the slots of a new instance that the user has not filled.
void chooseDefaultMedia(MachineInstance& instance);
/// Gives the current instance its default media. One that another polybasic holds is replaced by a copy in memory.
void takeDefaultMedia(const Instances& instances, Notices& notices);
std::string defaultMediumPath(const MachineInstance& instance, const MediaBay::Status& status);

/// Ejects this file from the window's other machines, so that the current one can hold it.
void releaseFromOthers(const Instances& instances, const std::string& path);
/// Gives another engine of a machine the same media, but leaves it one that is only in memory and has been written to.
/// Returns whether any but the default ones have moved.
bool handOverMedia(MachineInstance& from, MachineInstance& to);

}  // namespace polybasic::gui
