#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/base/error.hpp"
#include "core/base/types.hpp"

namespace polybasic {

/// One value in a profile, which knows where it stands. Every complaint names the file and the key.
class Setting {
public:
    /// Gives the text of the profile that "extends" names, or throws an InputError.
    using BaseFinder = std::function<std::string_view(const std::string& id)>;

    /// Parses a profile. With "extends" its keys are laid over the base's, as a JSON merge patch.
    static Setting parse(std::string_view text, const std::string& fileName, const BaseFinder& findBase);

    /// A member of this object. It may be absent, which shows once its value is asked for.
    Setting operator[](std::string_view key) const;
    [[nodiscard]] bool present() const { return value_ != nullptr; }

    /// A JSON number, or a string such as "0x8000".
    [[nodiscard]] i64 integer(i64 lowest, i64 highest) const;
    [[nodiscard]] i64 integerOr(i64 fallback, i64 lowest, i64 highest) const {
        return present() ? integer(lowest, highest) : fallback;
    }
    [[nodiscard]] u16 address() const { return low16(integer(0, 0xFFFF)); }
    [[nodiscard]] double real(double lowest, double highest) const;
    /// False if absent.
    [[nodiscard]] bool flag() const;
    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string textOr(std::string_view fallback) const {
        return present() ? text() : std::string(fallback);
    }
    /// Which of the names it is. The first, if absent.
    [[nodiscard]] std::size_t choice(const std::vector<std::string_view>& names) const;

    /// The elements of an array, or the members of an object in the file's order. None if absent.
    [[nodiscard]] std::vector<Setting> elements() const;
    [[nodiscard]] std::vector<Setting> members() const;
    /// The name of this member in its object.
    [[nodiscard]] const std::string& key() const { return key_; }

    /// Refuses any other key in this object, so that a misspelt one is not ignored.
    void allowOnly(const std::vector<std::string_view>& keys) const;
    [[noreturn]] void reject(std::string_view problem) const;

    /// Runs `action`, and adds this setting's place to any complaint that lacks one.
    void blame(const std::function<void()>& action) const;

private:
    struct Document;

    [[nodiscard]] Setting child(const void* value, std::string key, std::string path) const;
    void requirePresent() const;

    std::shared_ptr<const Document> document_;
    /// A JSON value inside the document; untyped so that the JSON library stays out of this header.
    const void* value_ = nullptr;
    std::string key_;
    std::string path_;
};

}  // namespace polybasic
