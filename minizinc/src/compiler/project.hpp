#pragma once

#include "compiler/compiler.hpp"

namespace frond::detail::minizinc {

/// A model's files, and what every compilation of them needs.
class Project {
public:
    /// Throws `InputError` and `Stopped`.
    Project(const std::vector<std::string>& paths, const std::string& encoding,
            Compiler::Arguments flags, const Limits& limits);

    [[nodiscard]] const UserFiles& files() const { return files_; }
    [[nodiscard]] const Outline& outline() const { return outline_; }
    [[nodiscard]] Outline& outline() { return outline_; }
    [[nodiscard]] Compiler compiler(const Limits& limits) const { return {files_, flags_, limits}; }

    /// The files with their amendments, and then these edits.
    [[nodiscard]] Draft draft(const EditsByFile& edits = {}, const EditsByFile& more = {}) const;
    /// Also clears the flat model of fractions, if that can be done.
    [[nodiscard]] Compilation compile(const Draft& draft, const Limits& limits,
                                      Compiler::Arguments arguments = {}) const;
    /// Throws `InputError` if the compiler refuses it. With decimal constants it has to come before
    /// any other draft, since it settles whether they can be hidden from the compiler.
    Compilation compileAsWritten(const Limits& limits);
    [[nodiscard]] bool hasDecimals() const { return !decimals_.empty(); }

private:
    UserFiles files_;
    Compiler::Arguments flags_;
    Outline outline_;
    bool declaresFloatVariable_;
    EditsByFile decimals_;
    EditsByFile emptyOptionals_;
};

} // namespace frond::detail::minizinc
