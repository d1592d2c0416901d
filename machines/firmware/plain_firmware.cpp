#include "machines/firmware/plain_firmware.hpp"

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "core/cpu/z80.hpp"
#include "core/video/tms9918.hpp"
#include "machines/firmware/rom_engine.hpp"

namespace polybasic {
namespace {

class PlainFirmware final : public RomEngine {
public:
    explicit PlainFirmware(const RomEngineContext& context)
        : RomEngine(context.board), cpu_(board().need<Z80>("a Z80", "cpu")) {
        const Setting& hooks = context.hooks;
        hooks.allowOnly({"print", "read_key"});
        if (hooks["print"].present()) {
            hook(hooks["print"].address(), [this] { reportPrinted(cpu_.state().a, Speaker::Program); });
        }
        if (hooks["read_key"].present()) hook(hooks["read_key"].address(), [this] { offerKey(); });
    }

    void boot() override {
        RomEngine::boot();
        keys_.clear();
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
    void offerKey() {
        if (keys_.empty()) {
            const auto line = askForLine(Waiting::Command);
            if (!line) return;
            keys_ = *line + '\r';
        }
        cpu_.state().a = low8(keys_.front());
        cpu_.state().pc = cpu_.pop();
        keys_.erase(0, 1);
        if (keys_.empty()) lineTaken();
    }

    void serialize(Archive& archive) override {
        RomEngine::serialize(archive);
        archive(keys_);
    }

    Z80& cpu_;
    std::string keys_;
};

}  // namespace

std::unique_ptr<Engine> makePlainFirmware(const RomEngineContext& context) {
    return std::make_unique<PlainFirmware>(context);
}

}  // namespace polybasic
