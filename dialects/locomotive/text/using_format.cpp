#include "dialects/locomotive/text/using_format.hpp"

#include <algorithm>

#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {
namespace {

using Sign = NumberField::Sign;

constexpr char poundSign = '\xA3';

/// A number on its way into a field.
struct Figure {
    std::string whole;
    std::string fraction;
    std::string exponent;
    bool negative = false;
    bool overflows = false;
};

bool signTrails(const NumberField& field) { return field.sign >= Sign::TrailingMinus; }

/// The places before the point that are left for digits.
int roomForDigits(const NumberField& field, bool negative) {
    const bool keepsSignPlace = !signTrails(field) && (negative || field.exponent);
    return field.before - (field.currency != 0 ? 1 : 0) - (keepsSignPlace ? 1 : 0);
}

bool hasRoomForZero(NumberField field, bool negative, Version version) {
    if (version == Version::Basic11) return roomForDigits(field, negative) > 0;
    // BASIC 1.0 keeps a place only for a sign that it shows.
    field.exponent = false;
    return roomForDigits(field, negative || field.sign == Sign::LeadingAlways) > 0;
}

/// Puts the point after `point` digits, which may be fewer than none or more than there are.
Figure figureOf(real40::Decimal number, int point, int decimals) {
    if (point < 0) number.digits.insert(0, std::min(-point, NumberField::widest), '0');
    point = std::max(point, 0);
    if (number.roundTo(point + decimals)) ++point;
    const auto wanted = static_cast<std::size_t>(std::min(point + decimals, NumberField::widest));
    if (number.digits.size() < wanted) number.digits.resize(wanted, '0');
    return {number.digits.substr(0, point), number.digits.substr(point), "", number.negative};
}

Figure exponentFigure(const real40::Decimal& number, NumberField& field, Version version) {
    int room = roomForDigits(field, number.negative);
    const bool cramped = room < 0 || (room == 0 && field.after <= 1 && version == Version::Basic11);
    room = std::max(room, 0);
    if (room == 0 && field.after == 0) room = 1;
    if (room == 0 && field.after == 1) field.after = 2;
    if (field.commas && version == Version::Basic11) room -= room / 4;
    if (number.digits.empty()) room = 0;

    Figure figure = figureOf(number, room, std::max(field.after - 1, 0));
    int tens = number.digits.empty() ? 0 : static_cast<int>(number.digits.size()) + number.exponent - room;
    if (std::ssize(figure.whole) > room) {
        // Rounding has made it 100...0, which is one digit too long.
        figure.whole.pop_back();
        if (room == 0) figure.fraction[0] = '1';
        ++tens;
    }
    figure.exponent = real40::exponentText(tens);
    figure.overflows = cramped;
    return figure;
}

std::string laidOut(Figure figure, const NumberField& field, Version version) {
    std::string text = figure.whole;
    for (auto place = std::ssize(text) - 3; field.commas && place > 0; place -= 3) text.insert(place, ",");
    const bool roundedToZero =
        text.empty() && figure.exponent.empty() && figure.fraction.find_first_not_of('0') == std::string::npos;
    if (roundedToZero && version == Version::Basic11) figure.negative = false;
    if (text.empty() && hasRoomForZero(field, figure.negative, version)) text = "0";
    if (field.currency != 0) text.insert(0, 1, field.currency);

    const bool always = field.sign == Sign::LeadingAlways || field.sign == Sign::TrailingAlways;
    const char sign = figure.negative ? '-' : always ? '+' : ' ';
    if (!signTrails(field) && sign != ' ') text.insert(0, 1, sign);
    if (std::ssize(text) > field.before) figure.overflows = true;
    text.insert(0, std::max<std::ptrdiff_t>(field.before - std::ssize(text), 0), field.padding);

    if (field.after != 0) text += '.' + figure.fraction;
    text += figure.exponent;
    if (signTrails(field)) text += sign;
    return figure.overflows ? '%' + text : text;
}

}  // namespace

std::optional<NumberField> NumberField::at(std::string_view format) {
    NumberField field;
    std::string_view rest = format;
    const auto take = [&](std::string_view piece) {
        if (!rest.starts_with(piece)) return false;
        rest.remove_prefix(piece.size());
        return true;
    };
    const auto atCurrency = [&] { return rest.starts_with('$') || rest.starts_with(poundSign); };

    if (take("+")) field.sign = Sign::LeadingAlways;
    if (take("**")) {
        field.padding = '*';
        if (atCurrency()) field.currency = rest[0];
        if (atCurrency()) rest.remove_prefix(1);
    } else if (atCurrency() && rest.size() > 1 && rest[1] == rest[0]) {
        field.currency = rest[0];
        rest.remove_prefix(2);
    } else if (!rest.starts_with('#') && !rest.starts_with(".#")) {
        return std::nullopt;
    }
    for (; rest.starts_with('#') || rest.starts_with(','); rest.remove_prefix(1)) field.commas |= rest[0] == ',';
    field.before = static_cast<int>(format.size() - rest.size());
    for (bool more = take("."); more; more = take("#")) ++field.after;
    field.exponent = take("^^^^");
    if (field.sign == Sign::LeadingMinus) {
        field.sign = take("-") ? Sign::TrailingMinus : take("+") ? Sign::TrailingAlways : field.sign;
    }
    field.length = format.size() - rest.size();
    return field;
}

std::string NumberField::apply(real40::Real value, Version version) const {
    const real40::Decimal number = real40::toDecimal(value);
    const int point = static_cast<int>(number.digits.size()) + number.exponent;
    if (version == Version::Basic10 && !exponent && number.exponent > 0) {
        return (number.negative ? "%" : "% ") + real40::toText(value, real40::Mantissa::Whole);
    }
    if (!exponent && point <= widest) return laidOut(figureOf(number, point, std::max(after - 1, 0)), *this, version);
    NumberField field = *this;
    field.exponent = true;
    Figure figure = exponentFigure(number, field, version);
    if (!exponent) figure.overflows = true;
    return laidOut(std::move(figure), field, version);
}

std::optional<StringField> StringField::at(std::string_view format) {
    if (format.starts_with('&')) return StringField{};
    if (format.starts_with('!')) return StringField{.width = 1};
    const std::size_t end = format.find_first_not_of(' ', 1);
    if (!format.starts_with('\\') || end == std::string_view::npos || format[end] != '\\') return std::nullopt;
    return StringField{end + 1, end + 1};
}

std::string StringField::apply(std::string_view value) const {
    std::string text(value);
    if (width != 0) text.resize(width, ' ');
    return text;
}

}  // namespace polybasic::locomotive
