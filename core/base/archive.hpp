#pragma once

#include <array>
#include <deque>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#include "core/base/types.hpp"

namespace polybasic {

/// Saves or loads state. A class lists its fields once, in `void serialize(Archive& archive) { archive(a, b); }`.
///
/// Integers are stored little-endian at their own width. Loaded bytes are untrusted: after listing a field that is
/// used as an index, a length or a divisor, `require` its range. Every failure is an InputError.
class Archive {
public:
    /// An empty archive to save into.
    Archive() = default;
    /// An archive to load from. The bytes must outlive it.
    explicit Archive(ByteView saved) : source_(saved), sectionEnd_(saved.size()), loading_(true) {}

    [[nodiscard]] bool loading() const { return loading_; }
    [[nodiscard]] const Bytes& saved() const { return saved_; }

    template <class... Fields>
    void operator()(Fields&... fields) {
        (field(fields), ...);
    }

    /// A block whose size both sides know, such as a memory.
    void block(std::span<u8> bytes);

    /// Refuses the state being loaded unless the condition holds.
    void require(bool condition) const;

    /// Marks the layout of what follows, and returns the layout being read, so that older ones can be migrated.
    unsigned version(unsigned current);
    /// The same for a class that began without a version, and is the last in its section: the mark and the new fields
    /// follow the old ones. Returns 0 if the section being read ends here.
    unsigned appendedVersion(unsigned current);

    /// A named, sized part. Loading checks the name, and that `body` reads exactly what was written.
    template <class Body>
    void section(std::string_view name, Body&& body) {
        const std::size_t mark = openSection(name);
        const std::size_t outerEnd = std::exchange(sectionEnd_, mark);
        body();
        sectionEnd_ = outerEnd;
        closeSection(mark);
    }

private:
    template <class Field>
    void field(Field& value) {
        if constexpr (std::is_same_v<Field, bool>) {
            value = integer(value ? 1 : 0, 1) != 0;
        } else if constexpr (std::is_integral_v<Field> || std::is_enum_v<Field>) {
            value = static_cast<Field>(integer(static_cast<u64>(value), sizeof value));
        } else {
            value.serialize(*this);
        }
    }
    template <class Element, std::size_t Size>
    void field(std::array<Element, Size>& values) {
        if constexpr (std::is_same_v<Element, u8>) {
            block(values);
        } else {
            for (Element& value : values) field(value);
        }
    }
    template <class Element>
    void field(std::vector<Element>& values) {
        sequence(values);
    }
    template <class Element>
    void field(std::deque<Element>& values) {
        sequence(values);
    }
    template <class Element>
    void field(std::optional<Element>& value) {
        bool present = value.has_value();
        field(present);
        if (loading_) value = present ? std::optional<Element>(Element{}) : std::nullopt;
        if (value) field(*value);
    }
    void field(Bytes& bytes);
    void field(std::string& text);

    template <class Sequence>
    void sequence(Sequence& values) {
        const std::size_t count = length(values.size());
        if (loading_) {
            // Grown as it is read, so that a false count cannot claim memory.
            values.clear();
            while (values.size() < count) field(values.emplace_back());
        } else {
            for (auto& value : values) field(value);
        }
    }

    u64 integer(u64 value, std::size_t width);
    std::size_t length(std::size_t current);
    std::size_t openSection(std::string_view name);
    void closeSection(std::size_t mark);

    Bytes saved_;
    ByteView source_;
    std::size_t position_ = 0;
    std::size_t sectionEnd_ = 0;
    std::string sectionName_;
    bool loading_ = false;
};

}  // namespace polybasic
