#pragma once

// Turns a C++ function into one of `frond._core`. These take their arguments by position; the
// package gives them names, defaults and documentation.

#include "converter.hpp"
#include "interrupt.hpp"

#include <sstream>

namespace frond::python {

/// Runs `work` without the interpreter's lock. `token` then also stands for Ctrl-C.
template <class Work>
auto interruptibly(std::stop_token& token, Work work) {
    std::stop_source stop;
    const std::stop_callback forward(token, [&] { stop.request_stop(); });
    token = stop.get_token();
    const InterruptWatch watch(stop);
    handleSignals();
    auto answer = [&] {
        const Unlocked unlocked;
        return work();
    }();
    handleSignals();
    return answer;
}

/// Reads all arguments, and then reserves their model until the answer is written. If the
/// last argument has a `stopToken`, the call may be long, and is made `interruptibly`.
template <class Answer, class... Parameters, std::size_t... Index>
nb::object invoke(Answer (*function)(Parameters...), const nb::args& objects,
                  std::index_sequence<Index...>) {
    if (objects.size() != sizeof...(Parameters))
        throw nb::type_error("wrong number of arguments");
    Converter converter;
    // A number that stands for a variable needs the model, which a later argument may tell.
    converter.noteFirstOf(objects);
    std::tuple<decltype(converter.read<std::decay_t<Parameters>>(nb::handle()))...> arguments{
        converter.read<std::decay_t<Parameters>>(objects[Index])...};
    const auto work = [&] { return std::apply(function, std::move(arguments)); };
    const Use use(converter.shared());
    auto& last = std::get<sizeof...(Parameters) - 1>(arguments);
    if constexpr (requires { last.stopToken; }) {
        return converter.write(interruptibly(last.stopToken, work));
    } else if constexpr (std::is_void_v<Answer>) {
        work();
        return nb::none();
    } else {
        return converter.write(work());
    }
}

template <class Answer, class... Parameters>
void define(nb::module_& module, const char* name, Answer (*function)(Parameters...)) {
    module.def(name, [function](const nb::args& objects) {
        return invoke(function, objects, std::index_sequence_for<Parameters...>{});
    });
}

/// The same for a lambda that captures nothing.
template <class Lambda>
requires std::is_class_v<Lambda>
void define(nb::module_& module, const char* name, Lambda lambda) {
    define(module, name, +lambda);
}

template <class T>
std::string textOf(const T& printable) {
    std::ostringstream out;
    out << printable;
    return out.str();
}

void defineExpressions(nb::module_& module);
void defineModel(nb::module_& module);
void defineConstraints(nb::module_& module);
void definePropagators(nb::module_& module);
void defineSearches(nb::module_& module);
void defineQuestions(nb::module_& module);
void defineFiles(nb::module_& module);
void defineScheduling(nb::module_& module);

} // namespace frond::python
