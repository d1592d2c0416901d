#include "machines/firmware/plain_firmware.hpp"

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "core/cpu/z80.hpp"
#include "core/io/byte_stream.hpp"
#include "core/io/keyboard.hpp"
#include "core/video/tms9918.hpp"
#include "machines/firmware/idle_detector.hpp"
#include "machines/firmware/rom_engine.hpp"
#include "machines/profile/assembly.hpp"

namespace polybasic {
namespace {

class PlainFirmware final : public RomEngine {
public:
    explicit PlainFirmware(const RomEngineContext& context)
        : RomEngine(context.board), cpu_(board().need<Z80>("a Z80", "cpu")) {
        const Setting& hooks = context.hooks;
        hooks.allowOnly({"print", "read_key", "memory"});
        if (hooks["memory"].present()) hookedMemory_ = memoryNamedBy(board(), hooks["memory"]).bytes;
        const bool hooksPrinting = hooks["print"].present();
        if (hooksPrinting) hookFirmware(hooks["print"], [this] { reportPrinted(cpu_.state().a, Speaker::Program); });
        if (hooks["read_key"].present()) hookFirmware(hooks["read_key"], [this] { offerKey(); });

        const Setting serial = context.profile.settings["streams"]["serial"];
        if (!serial.present() || board().find<Keyboard>() != nullptr) return;
        port_ = board().find<ByteStream>(serial.text());
        typesAtPort_ = !hooks["read_key"].present();
        port_->setConsole([this, hooksPrinting](u8 byte) {
            idleness_.restart();
            if (!hooksPrinting && !port_->hasSink()) reportPrinted(byte, Speaker::Program);
        });
    }
    ~PlainFirmware() override {
        if (port_ != nullptr) port_->setConsole({});
    }

    void boot() override {
        RomEngine::boot();
        keys_.clear();
        idleness_.restart();
        awaitNextSample();
    }
    void pressBreak() override { keys_ = "\x03"; }
    void loadProgram(ByteView /*program*/) override { refuse("this firmware has no BASIC that polybasic knows"); }

    [[nodiscard]] std::vector<std::string> screenText() const override {
        auto* video = board().find<Tms9918>();
        if (video == nullptr) return {};
        std::vector<std::string> rows(24);
        const unsigned columns = video->columns();
        for (unsigned cell = 0; cell < columns * rows.size(); ++cell) {
            const u8 code = video->vram()[video->nameTable() + cell];
            rows[cell / columns] += isPrintable(code) ? static_cast<char>(code) : ' ';
        }
        return rows;
    }

private:
    void hookFirmware(const Setting& setting, std::function<void()> action) {
        hook(setting.address(), [this, address = setting.address(), action = std::move(action)] {
            if (hookedMemory_.empty() || board().memoryMap().shows(address, hookedMemory_)) action();
        });
    }

    /// Whether there is a key to type, after asking for a line if need be.
    bool hasKey() {
        if (!keys_.empty()) return true;
        const auto line = askForLine(Waiting::Command);
        if (line) keys_ = *line + '\r';
        return line.has_value();
    }

    void dropKey() {
        keys_.erase(0, 1);
        if (keys_.empty()) lineTaken();
    }

    void offerKey() {
        if (!hasKey()) return;
        cpu_.state().a = low8(keys_.front());
        cpu_.state().pc = cpu_.pop();
        dropKey();
    }

    void awaitNextSample() {
        if (typesAtPort_) setTimer(now() + board().scheduler().cyclesIn(IdleDetector::sampleSeconds));
    }

    /// Types at the serial port: a line whenever the firmware has come to rest, and a key for each sample.
    void onTimer() override {
        if (!typesAtPort_) return;
        awaitNextSample();
        idleness_.sample(cpu_.state());
        if (keys_.empty() && (!idleness_.idle() || port_->twoWay())) return;
        if (!hasKey() || !port_->offer(low8(keys_.front()))) return;
        idleness_.restart();
        dropKey();
    }

    void serialize(Archive& archive) override {
        RomEngine::serialize(archive);
        archive(keys_);
        if (archive.appendedVersion(1) >= 1) return archive(idleness_);
        idleness_.restart();
        awaitNextSample();
    }

    Z80& cpu_;
    ByteView hookedMemory_;
    ByteStream* port_ = nullptr;
    bool typesAtPort_ = false;
    IdleDetector idleness_;
    std::string keys_;
};

}  // namespace

std::unique_ptr<Engine> makePlainFirmware(const RomEngineContext& context) {
    return std::make_unique<PlainFirmware>(context);
}

}  // namespace polybasic
