#include "dialects/lm80c/memory/memory_reader.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "dialects/lm80c/memory/string_heap.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {
namespace {

class MemoryReader final : public BasicMemory {
public:
    explicit MemoryReader(const Workspace& workspace) : workspace_(workspace) {}

    [[nodiscard]] Bytes program() const override {
        if (!started()) return {0, 0};
        const ByteView text = workspace_.program();
        return {text.begin(), text.end()};
    }

    [[nodiscard]] std::vector<VariableInfo> variables() const override {
        std::vector<VariableInfo> all;
        if (!started()) return all;
        store_.forEachVariable([&](u16 name, u16 address) {
            if (!VariableStore::namesFunction(name))
                all.push_back({spellName(name), VariableStore::namesString(name), {}, address});
            return true;
        });
        store_.forEachArray([&](const VariableStore::Array& array) {
            const std::vector<u16> extents = store_.extentsOf(array);
            if (extents.empty()) return true;
            all.push_back({spellName(array.name),
                           VariableStore::namesString(array.name),
                           {extents.begin(), extents.end()},
                           array.elements});
            return true;
        });
        return all;
    }

    [[nodiscard]] VariableValue value(const VariableInfo& variable, std::span<const int> subscripts) const override {
        const u16 address = elementAddress(variable, subscripts);
        if (variable.isString) return {std::string(asText(strings_.textOf(address)))};
        const float32::Real number = readLong(workspace_.ram.slot(address, VariableStore::valueSize));
        return {std::string(trimmed(float32::format(number))), float32::toDouble(number)};
    }

    void assign(const VariableInfo& variable, std::span<const int> subscripts, std::string_view text) override {
        const u16 address = elementAddress(variable, subscripts);
        try {
            if (variable.isString) {
                if (text.size() > StringHeap::longest) fail(Error::StringTooLong);
                return strings_.assignText(address, text);
            }
            const std::string digits = upperCased(trimmed(text));
            const float32::Reading reading = float32::read(asBytes(digits));
            if (reading.digits == 0 || reading.end != digits.size()) refuse("'{}' is not a number", text);
            writeLong(workspace_.ram.slot(address, VariableStore::valueSize), reading.value);
        } catch (const basic::Error& error) {
            throw InputError(messageOf(error.code, workspace_.version));
        }
    }

    [[nodiscard]] std::vector<MemoryRegion> regions() const override {
        const auto at = [this](Field field) -> u32 { return workspace_.word(field); };
        std::vector<MemoryRegion> all;
        const auto add = [&](const char* label, u32 start, u32 end) {
            if (end > start) all.push_back({label, start, end - start});
        };
        const Version& version = workspace_.version;
        add("firmware", 0, version.workspace);
        add("workspace", version.workspace, programStart(version));
        if (!started()) return all;
        add("program", at(Field::ProgramStartWord), at(Field::ProgramEndWord));
        add("variables", at(Field::ProgramEndWord), at(Field::VariablesEndWord));
        add("arrays", at(Field::VariablesEndWord), at(Field::ArraysEndWord));
        add("strings", at(Field::StringSpaceWord) + 1, at(Field::MemoryTopWord) + 1);
        add("disk system", version.memoryTop + 1, basic::Ram::size);
        return all;
    }

private:
    [[nodiscard]] bool started() const { return workspace_.word(Field::ProgramStartWord) != 0; }

    static u16 elementAddress(const VariableInfo& variable, std::span<const int> subscripts) {
        u32 index = 0;
        for (std::size_t dimension = subscripts.size(); dimension-- > 0;)
            index = index * variable.extents.at(dimension) + subscripts[dimension];
        return low16(variable.address + index * VariableStore::valueSize);
    }

    Workspace workspace_;
    VariableStore store_{workspace_};
    /// Editing from outside takes the machine no time.
    Cycles uncountedTime_ = 0;
    StringHeap strings_{workspace_, uncountedTime_};
};

}  // namespace

std::unique_ptr<BasicMemory> makeMemoryReader(const Workspace& workspace) {
    return std::make_unique<MemoryReader>(workspace);
}

}  // namespace polybasic::lm80c
