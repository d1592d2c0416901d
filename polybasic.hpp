#pragma once

// All that most programs need of the library; docs/library.md shows its use. A chip has its own header in core/.

#include "core/cpu/processor.hpp"
#include "core/io/byte_stream.hpp"
#include "core/io/keyboard.hpp"
#include "core/media/memory_folder.hpp"
#include "core/video/video_source.hpp"
#include "machines/compare/comparison.hpp"
#include "machines/debug/debugger.hpp"
#include "machines/debug/expression.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/state_file.hpp"
#include "machines/files/user_file.hpp"
#include "machines/files/volume_files.hpp"
#include "machines/live/live_machine.hpp"
#include "machines/machine.hpp"
#include "machines/port/port.hpp"
#include "machines/session/scripted_host.hpp"
#include "machines/session/session.hpp"
