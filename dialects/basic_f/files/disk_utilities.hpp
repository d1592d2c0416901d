#pragma once

#include "dialects/basic_f/files/disk_folder.hpp"

namespace polybasic::basic_f {

/// The programs that RUN"LIST and the like start. Each asks a few questions, then acts.
class DiskUtility {
public:
    /// Nothing if the name is not a utility's.
    static std::optional<DiskUtility> named(std::string_view name);

    /// Empty once all are answered.
    [[nodiscard]] std::string_view question() const;
    void answer(std::string_view text) { answers_.emplace_back(text); }
    /// Returns what it has to say.
    std::string act(DiskFolder& folder) const;

    void serialize(Archive& archive);

private:
    enum class Kind : u8 { List, Initialise, Copy, Rename, ChangeAttributes };

    [[nodiscard]] u8 driveIn(std::size_t index) const;
    [[nodiscard]] Descriptor fileIn(std::size_t index) const;
    [[nodiscard]] std::string list(const DiskFolder& folder) const;
    std::string initialise(DiskFolder& folder) const;
    std::string copy(DiskFolder& folder) const;
    std::string rename(DiskFolder& folder) const;
    std::string changeAttributes(DiskFolder& folder) const;

    Kind kind_ = Kind::List;
    std::vector<std::string> answers_;
};

}  // namespace polybasic::basic_f
