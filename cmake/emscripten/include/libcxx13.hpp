#pragma once

// What the project uses of C++20's library and libc++ 13, which comes with Debian's Emscripten, lacks. The build puts
// this before every source file. <span> beside it replaces a header whose span cannot be made from iterators.

#include <algorithm>
#include <bit>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <string>

namespace std {

template <class To, class From>
constexpr To bit_cast(const From& from) noexcept {
    return __builtin_bit_cast(To, from);
}

inline from_chars_result from_chars(const char* first, const char* last, double& value) {
    // strtod would also take blanks, a plus sign and hexadecimal.
    string text(first, last);
    text.resize(min(text.size(), text.find_first_of("xX \t\n\v\f\r")));
    char* end = nullptr;
    errno = 0;
    const double parsed = strtod(text.c_str(), &end);
    if (end == text.c_str() || text[0] == '+') return {first, errc::invalid_argument};
    if (errno == 0) value = parsed;
    return {first + (end - text.c_str()), errno == 0 ? errc{} : errc::result_out_of_range};
}

namespace ranges {
namespace stand_in {

template <class Range>
concept Iterable = requires(Range& range) {
    std::begin(range);
};

/// A function of elements that looks at their projections.
template <class Function, class Projection>
constexpr auto projecting(Function& function, Projection& projection) {
    return [&](auto&&... elements) { return std::invoke(function, std::invoke(projection, elements)...); };
}
template <class Value, class Projection>
constexpr auto equalling(const Value& value, Projection& projection) {
    return [&](auto&& element) { return std::invoke(projection, element) == value; };
}

}  // namespace stand_in

#define ALL_OF(range) std::begin(range), std::end(range)
// Each of these takes a range or two iterators, then its parameter, and then a projection.
#define ALGORITHM(name, Parameter, parameter, argument, call)                                \
    template <input_or_output_iterator Iterator, Parameter, class Projection = identity>     \
    constexpr auto name(Iterator first, Iterator last, parameter, Projection project = {}) { \
        return call;                                                                         \
    }                                                                                        \
    template <stand_in::Iterable Range, Parameter, class Projection = identity>              \
    constexpr auto name(Range&& range, parameter, Projection project = {}) {                 \
        return ranges::name(ALL_OF(range), argument, project);                               \
    }
#define WITH_PREDICATE(name)                                 \
    ALGORITHM(name, class Predicate, Predicate holds, holds, \
              std::name(first, last, stand_in::projecting(holds, project)))
#define WITH_RELATION(name, Default)                                      \
    ALGORITHM(name, class Relation = Default, Relation holds = {}, holds, \
              std::name(first, last, stand_in::projecting(holds, project)))
#define WITH_VALUE(name)                                    \
    ALGORITHM(name, class Value, const Value& value, value, \
              std::name##_if(first, last, stand_in::equalling(value, project)))

WITH_PREDICATE(all_of)
WITH_PREDICATE(any_of)
WITH_PREDICATE(none_of)
WITH_PREDICATE(count_if)
WITH_PREDICATE(find_if)
WITH_PREDICATE(find_if_not)
WITH_PREDICATE(for_each)
WITH_PREDICATE(partition_point)
WITH_RELATION(adjacent_find, std::equal_to<>)
WITH_RELATION(is_sorted, std::less<>)
WITH_RELATION(max_element, std::less<>)
WITH_RELATION(min_element, std::less<>)
WITH_RELATION(sort, std::less<>)
WITH_RELATION(stable_sort, std::less<>)
WITH_VALUE(count)
WITH_VALUE(find)

template <class Range, class Less = std::less<>, class Projection = identity>
constexpr auto max(Range&& range, Less less = {}, Projection project = {}) {
    return *ranges::max_element(range, less, project);
}
template <class Range, class Less = std::less<>, class Projection = identity>
constexpr auto min(Range&& range, Less less = {}, Projection project = {}) {
    return *ranges::min_element(range, less, project);
}

template <class Range, class Value, class Less = std::less<>, class Projection = identity>
constexpr auto lower_bound(Range&& range, const Value& value, Less less = {}, Projection project = {}) {
    return ranges::partition_point(
        range, [&](auto&& key) { return std::invoke(less, key, value); }, project);
}
template <class Range, class Value, class Less = std::less<>, class Projection = identity>
constexpr auto upper_bound(Range&& range, const Value& value, Less less = {}, Projection project = {}) {
    return ranges::partition_point(
        range, [&](auto&& key) { return !std::invoke(less, value, key); }, project);
}
template <class Range, class Value, class Less = std::less<>, class Projection = identity>
constexpr bool binary_search(Range&& range, const Value& value, Less less = {}, Projection project = {}) {
    const auto found = ranges::lower_bound(range, value, less, project);
    return found != std::end(range) && !std::invoke(less, value, std::invoke(project, *found));
}

template <class First, class Second>
struct mismatch_result {
    First in1;
    Second in2;
};
template <class Left, class Right, class Same = std::equal_to<>, class OfLeft = identity, class OfRight = identity>
constexpr auto mismatch(Left&& left, Right&& right, Same same = {}, OfLeft ofLeft = {}, OfRight ofRight = {}) {
    const auto [first, second] = std::mismatch(ALL_OF(left), ALL_OF(right), [&](auto&& one, auto&& other) {
        return std::invoke(same, std::invoke(ofLeft, one), std::invoke(ofRight, other));
    });
    return mismatch_result<decltype(std::begin(left)), decltype(std::begin(right))>{first, second};
}
template <class Left, class Right, class Same = std::equal_to<>, class OfLeft = identity, class OfRight = identity>
constexpr bool equal(Left&& left, Right&& right, Same same = {}, OfLeft ofLeft = {}, OfRight ofRight = {}) {
    const auto [first, second] = ranges::mismatch(left, right, same, ofLeft, ofRight);
    return first == std::end(left) && second == std::end(right);
}

template <class In, class Out>
struct in_out_result {
    In in;
    Out out;
};
template <class Range, class Out>
constexpr auto copy(Range&& range, Out out) {
    return in_out_result<decltype(std::end(range)), Out>{std::end(range), std::copy(ALL_OF(range), out)};
}
template <class Range, class Out, class Predicate, class Projection = identity>
constexpr void copy_if(Range&& range, Out out, Predicate holds, Projection project = {}) {
    std::copy_if(ALL_OF(range), out, stand_in::projecting(holds, project));
}
template <class Range, class Out, class Function, class Projection = identity>
constexpr void transform(Range&& range, Out out, Function function, Projection project = {}) {
    std::transform(ALL_OF(range), out, stand_in::projecting(function, project));
}
template <class Range, class Value>
constexpr void fill(Range&& range, const Value& value) {
    std::fill(ALL_OF(range), value);
}
template <class Range, class Predicate, class Value, class Projection = identity>
constexpr void replace_if(Range&& range, Predicate holds, const Value& value, Projection project = {}) {
    std::replace_if(ALL_OF(range), stand_in::projecting(holds, project), value);
}
template <class Range, class Old, class New, class Projection = identity>
constexpr void replace(Range&& range, const Old& old, const New& value, Projection project = {}) {
    std::replace_if(ALL_OF(range), stand_in::equalling(old, project), value);
}
template <class Left, class Right>
constexpr void swap_ranges(Left&& left, Right&& right) {
    const size_t count = std::min<size_t>(std::size(left), std::size(right));
    std::swap_ranges(std::begin(left), std::begin(left) + count, std::begin(right));
}
template <class Range>
constexpr void reverse(Range&& range) {
    std::reverse(ALL_OF(range));
}

#undef ALL_OF
#undef ALGORITHM
#undef WITH_PREDICATE
#undef WITH_RELATION
#undef WITH_VALUE

}  // namespace ranges
}  // namespace std
