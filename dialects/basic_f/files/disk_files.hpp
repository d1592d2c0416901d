#pragma once

#include "dialects/basic_f/files/disk_folder.hpp"

/// The device FX:, as the manual describes it. An open file is kept whole in its channel until it is saved.
namespace polybasic::basic_f::disk {

/// `classes` are those that a reader accepts. Sets `file.room`.
void open(DiskFolder& folder, OpenFile& file, unsigned classes);
void save(DiskFolder& folder, OpenFile& file);

/// Err 151 if so many bytes would pass the end of a random file's record.
void requireInRecord(const OpenFile& file, std::size_t count);
void write(OpenFile& file, ByteView bytes);
void chooseRecord(OpenFile& file, u16 number);

}  // namespace polybasic::basic_f::disk
