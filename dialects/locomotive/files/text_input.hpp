#pragma once

#include "dialects/locomotive/files/files.hpp"

namespace polybasic::locomotive {

enum class FileItem : u8 { Number, String, Line };

/// The text of the next item for INPUT #9 or LINE INPUT #9, at most 255 characters. It fails with EofMet.
std::string readFileItem(Files& files, FileItem kind);

/// The lines of a listing, which end at an end mark. It takes the line ends of other systems too.
std::vector<std::string_view> linesOfListing(ByteView file);

}  // namespace polybasic::locomotive
