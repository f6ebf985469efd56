#include "compiler/project.hpp"

#include "compiler/faults.hpp"
#include "compiler/fractions.hpp"
#include "compiler/whole_numbers.hpp"

namespace frond::detail::minizinc {

Project::Project(const std::vector<std::string>& paths, const std::string& encoding,
                 Compiler::Arguments flags, const Limits& limits)
    : files_(paths, encoding, libraryTest(limits)), flags_(std::move(flags)),
      outline_(files_.models()), declaresFloatVariable_(outline_.declaresFloatVariable()),
      decimals_(declaresFloatVariable_ ? EditsByFile() : hideDecimals(outline_)),
      emptyOptionals_(allowEmptyOptionals(outline_)) {
    readWholeNumbers(files_, compiler(limits));
}

Draft Project::draft(const EditsByFile& edits, const EditsByFile& more) const {
    return files_.draft({&decimals_, &emptyOptionals_, &edits, &more});
}

Compilation Project::compile(const Draft& draft, const Limits& limits,
                             Compiler::Arguments arguments) const {
    Compilation compiled = compiler(limits).compile(draft, std::move(arguments));
    if (compiled.succeeded && !declaresFloatVariable_)
        compiled.objectiveScale = clearFractions(compiled.flat.text).value_or(1);
    return compiled;
}

Compilation Project::compileAsWritten(const Limits& limits) {
    Compilation compiled = compile(draft(), limits);
    // A constant that had to stay one, as for `round`, or the user's own fault.
    if (hasDecimals() &&
        (!compiled.succeeded ||
         compiled.flat.text.find("constraint frond_is_one") != std::string::npos)) {
        decimals_.clear();
        compiled = compile(draft(), limits);
    }
    if (!compiled.succeeded && !emptyOptionals_.empty()) {
        emptyOptionals_.clear();
        compiled = compile(draft(), limits);
    }
    if (!compiled.succeeded)
        throw refusal(compiler(limits), "MiniZinc cannot compile this", compiled.messages);
    return compiled;
}

} // namespace frond::detail::minizinc
