#pragma once

#include "dialects/basic/porting/term.hpp"

namespace polybasic::porting {

/// Works out the constants that rules have brought together, as in `X+1-1`.
void foldConstants(Term& term);

/// Whether it may be written twice: it is short, and gives the same value each time.
bool isCheap(const Term& term);

/// Drops each `t=result` after a routine where `result` can be used itself. They are the generated statements.
void dropCopies(std::vector<Term>& statements);

/// Joins neighbouring DIMs, and neighbouring READs.
void joinLists(std::vector<Term>& statements);

}  // namespace polybasic::porting
