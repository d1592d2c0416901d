#include "dialects/tiny/compiler/statements.hpp"

#include "core/base/archive.hpp"

namespace polybasic::tiny {

bool Statements::enter() {
    currentLine() = 0;
    beginLine();
    reader_.beginStatement();
    reader_.skipBlanks();
    const auto number = reader_.number();
    if (!number) return true;
    reader_.skipBlanks();
    if (static_cast<u32>(*number) < linesPerFile) {
        store(addressOf(*number));
    } else {
        reader_.fail(Error::LineNumber);
    }
    return false;
}

SlotAddress Statements::addressOf(i64 line) const {
    return {workspace_.has(Workspace::OnSecondDisk), workspace_[Workspace::CurrentFile], low8(line)};
}

void Statements::load(u8 line) {
    const std::span<u8, lineSize> buffer(&workspace_[Workspace::LineBuffer], lineSize);
    clock_ += cost::lineRead - cost::i2cByte + cost::i2cByte * hardware_.readLine(addressOf(line), buffer);
}

void Statements::beginLine() {
    reader_.moveTo(0);
    startedOn_ = currentLine();
    index_ = 0;
    jumped_ = false;
}

bool Statements::staysOnLine() const {
    return currentLine() == startedOn_ && (!jumped_ || quirks_.has(Bug::JumpToOwnLine));
}

bool Statements::nextStatement() {
    reader_.skipBlanks();
    if (index_ + 1 >= perLine || !staysOnLine() || !reader_.accept(';')) return false;
    ++index_;
    return true;
}

bool Statements::nextLine() {
    if (workspace_.running() && staysOnLine()) ++currentLine();
    if (currentLine() >= linesPerFile) {
        currentLine() = 0;
        workspace_.setRunning(false);
        return false;
    }
    load(currentLine());
    beginLine();
    return workspace_.running();
}

void Statements::run() {
    reader_.beginStatement();
    for (;;) {
        clock_ += cost::statement;
        const u8 code = reader_.peek();
        if (code == endOfLine) return;
        if (!isKeyword(code) || code == codeOf(Token::Then)) return reader_.fail(Error::NoSuchCommand);
        if (code != codeOf(Token::If)) return dispatch(keywordOf(code));
        if (!condition()) return;
    }
}

void Statements::dispatch(const Keyword& keyword) {
    if (keyword.compile.statement == nullptr) return;
    if (!keyword.compile.staysOnKeyword) reader_.pass();
    (this->*keyword.compile.statement)();
}

void Statements::end() {
    currentLine() = 0;
    workspace_.setRunning(false);
}

/// Returns whether the statement after THEN is to run.
bool Statements::condition() {
    reader_.pass();
    const auto left = reader_.expression(Error::NoFirstExpression);
    if (!left) return false;

    const bool masks = reader_.accept('&');
    bool less = !masks && reader_.accept('<');
    const bool greater = !masks && reader_.accept('>');
    if (greater && !less) less = reader_.accept('<');
    const bool equal = !masks && !(less && greater) && reader_.accept('=');

    const auto right = reader_.expression(Error::NoSecondExpression);
    if (!right) return false;
    if (!masks && !less && !greater && !equal) {
        reader_.fail(Error::NoOperator);
        return false;
    }
    if (!reader_.expect(codeOf(Token::Then), Error::NoThen)) return false;

    const bool holds = masks ? (*left & *right) != 0 : *left < *right ? less : *left > *right ? greater : equal;
    if (holds || takesEveryBranch_) return true;
    if (currentLine() + 1U < linesPerFile) {
        ++currentLine();
    } else {
        workspace_.setRunning(false);
    }
    return false;
}

void Statements::assignment() {
    const auto target = reader_.variable(Error::MissingVariable);
    if (!target || !reader_.expect('=', Error::MissingEquals)) return;
    const auto value = reader_.expression(Error::BadValue);
    if (!value) return;
    workspace_.assign(*target, *value);
    if (*target >= arraySize) return;

    const Variable end = quirks_.has(Bug::ListFillOverrun) ? variableCount : arraySize;
    if (reader_.peek() == ',') reader_.pass();
    Variable element = *target;
    do {
        ++element;
        if (const auto number = reader_.number(); number && element < end) workspace_.assign(element, *number);
        reader_.skipBlanks();
    } while (reader_.accept(','));
}

void Statements::jump(u8 line) {
    currentLine() = line;
    jumped_ = true;
}

void Statements::goTo() {
    const auto line = reader_.expression(Error::BadValue);
    if (!line) return;
    if (static_cast<u32>(*line) >= linesPerFile) return reader_.fail(Error::LineOverflow);
    jump(low8(*line));
}

void Statements::goSub() {
    u8& depth = workspace_[Workspace::GosubDepth];
    if (currentLine() + 1U >= linesPerFile) return reader_.fail(Error::LineOverflow);
    if (depth >= gosubLimit) {
        if (!quirks_.has(Bug::NinthGosub)) reader_.fail(Error::TooManyCalls);
        return;
    }
    workspace_[Workspace::GosubStack + depth++] = low8(currentLine() + 1);
    reader_.pass();
    goTo();
}

void Statements::goBack() {
    u8& depth = workspace_[Workspace::GosubDepth];
    if (depth == 0) return reader_.fail(Error::NoReturn);
    jump(workspace_[Workspace::GosubStack + --depth]);
}

void Statements::start() {
    // A RUN in line 0 only marks a program that starts by itself, so it never counts as a jump.
    jumped_ = currentLine() != 0 || (!workspace_.running() && !quirks_.has(Bug::RunSkipsLineZero));
    currentLine() = 0;
    workspace_.setRunning(true);
    workspace_[Workspace::GosubDepth] = 0;
}

void Statements::serialize(Archive& archive) {
    archive(startedOn_, index_, jumped_, wait_, listedLine_, inputVariable_, inputNegative_, inputHasDigit_);
    archive.require(index_ < perLine && wait_ <= Wait::NextPage && inputVariable_ < variableCount);
}

}  // namespace polybasic::tiny
