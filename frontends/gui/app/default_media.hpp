#pragma once

#include "frontends/gui/app/desk.hpp"

/// Each machine has a disk or tape of its own in the data folder, so that SAVE is kept without anyone asking.
/// Only one holder may write a file, so a machine's engines pass it to whichever is in use.
namespace polybasic::gui {

/// Marks the slots of a new station that the user has not filled.
void chooseDefaultMedia(Station& station);
/// Gives the station in use its default media. One that another polybasic holds is replaced by a copy in memory.
void takeDefaultMedia(Desk& desk);
std::string defaultMediumPath(const Station& station, const MediaBay::Status& status);

}  // namespace polybasic::gui
