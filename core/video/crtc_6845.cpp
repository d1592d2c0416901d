#include "core/video/crtc_6845.hpp"

#include <fmt/core.h>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

enum CrtcPort : u8 { CrtcSelect, CrtcWrite, CrtcStatus, CrtcRead };
constexpr u8 verticalBlankStatus = 0x20;

}  // namespace

Crtc6845::Crtc6845(Scheduler& scheduler, CrtcType type) : Device(scheduler) { counters_.type = type; }

void Crtc6845::reset() {
    counters_ = {.type = counters_.type};
    selected_ = 0;
    driveOutputs();
}

void Crtc6845::serialize(Archive& archive) {
    archive(counters_, selected_);
    if (archive.appendedVersion(1) == 0) return counters_.deriveLatches();
    counters_.serializeLatches(archive);
}

void Crtc6845::chooseType(CrtcType type) {
    typeChosen_ = true;
    if (type == counters_.type) return;
    catchUp();
    counters_.type = type;
    counters_.deriveLatches();
    driveOutputs();
    if (clock_ != nullptr) clock_->timingChanged(false);
}

void Crtc6845::restore(const CrtcCounters& counters) {
    catchUp();
    const CrtcType type = typeChosen_ ? counters_.type : counters.type;
    counters_ = counters;
    counters_.type = type;
    const unsigned width = counters.regs[CrtcCounters::HorizontalDisplayed];
    counters_.columnsShown = counters.column <= width;
    counters_.rowsShown = counters.row < counters.regs[CrtcCounters::VerticalDisplayed];
    counters_.rowAddress = (counters.startAddress() + counters.row * width) & CrtcCounters::addressMask;
    const bool rowIsOver = !counters_.columnsShown && counters.raster == counters.regs[CrtcCounters::LastRaster];
    counters_.nextRowAddress = (counters_.rowAddress + (rowIsOver ? width : 0)) & CrtcCounters::addressMask;
    counters_.deriveLatches();
    driveOutputs();
    if (clock_ != nullptr) clock_->timingChanged(false);
}

void Crtc6845::catchUp() {
    if (clock_ != nullptr) clock_->runCounters();
}

u8 Crtc6845::read(unsigned reg) {
    const bool hitachi = type() == CrtcType::Hd6845s;
    const bool umc = type() == CrtcType::Um6845r;
    if (reg == CrtcStatus && umc) {
        catchUp();
        return counters_.rowsShown ? 0 : verticalBlankStatus;
    }
    if (reg != CrtcRead || (umc && selected_ == 31)) return 0xFF;
    const unsigned firstReadable = hitachi ? CrtcCounters::StartHigh : CrtcCounters::CursorHigh;
    return selected_ >= firstReadable && selected_ < CrtcCounters::RegisterCount ? counters_.regs[selected_] : 0;
}

void Crtc6845::write(unsigned reg, u8 value) {
    if (reg == CrtcSelect) selected_ = value & 0x1F;
    if (reg != CrtcWrite) return;
    catchUp();
    const bool hadVsync = counters_.vsyncOutput();
    const unsigned hsyncSoFar = counters_.hsyncCount;
    counters_.write(selected_, value);
    driveOutputs();
    if (clock_ == nullptr || selected_ > CrtcCounters::LastRaster) return;
    if (hsyncSoFar != 0 && !counters_.hsync) clock_->hsyncCutShort(hsyncSoFar);
    clock_->timingChanged(counters_.vsyncOutput() && !hadVsync);
}

void Crtc6845::setRegister(u8 number, u8 value) {
    write(CrtcSelect, number);
    write(CrtcWrite, value);
}

void Crtc6845::restartFrame() {
    catchUp();
    counters_ = {.type = counters_.type, .regs = counters_.regs};
    driveOutputs();
    if (clock_ != nullptr) clock_->timingChanged(false);
}

std::vector<RegisterValue> Crtc6845::registers() const {
    static constexpr std::array<const char*, CrtcCounters::RegisterCount> meanings{
        "horizontal total",   "horizontal displayed", "HSYNC position",      "sync widths",
        "vertical total",     "vertical adjust",      "vertical displayed",  "VSYNC position",
        "interlace and skew", "last raster of a row", "cursor start",        "cursor end",
        "start address high", "start address low",    "cursor address high", "cursor address low"};
    std::vector<RegisterValue> values;
    for (unsigned number = 0; number < meanings.size(); ++number) {
        values.push_back({fmt::format("R{}", number), counters_.regs[number], 8, meanings[number]});
    }
    values.push_back({"selected", selected_, 5});
    values.push_back({"type", static_cast<u32>(type()), 2});
    values.push_back({"column", counters_.column});
    values.push_back({"raster", counters_.raster, 5});
    values.push_back({"row", counters_.row, 7});
    values.push_back({"address", counters_.address(), 14});
    return values;
}

}  // namespace polybasic
