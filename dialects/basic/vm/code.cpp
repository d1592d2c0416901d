#include "dialects/basic/vm/code.hpp"

#include "core/base/archive.hpp"
#include "dialects/basic/vm/error.hpp"

namespace polybasic::basic {

void fail(int code) { throw Error{code}; }

void Value::serialize(Archive& archive) {
    archive(bits, type);
    archive.require(type <= Type::String);
    archive.require(type != Type::Integer || (asInteger() >= -0x10000 && asInteger() <= 0x10000));
}

void Place::serialize(Archive& archive) { archive(address, line, kind, detail); }

}  // namespace polybasic::basic
