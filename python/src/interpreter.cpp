#include "interpreter.hpp"

#include <cxxabi.h>
#include <unistd.h>
#include <utility>

namespace frond::python {
namespace {

/// Set while this thread has given up the lock.
thread_local PyThreadState* suspended = nullptr;

template <class Function>
auto sleepingAtExit(Function function) {
    try {
        return function();
    } catch (abi::__forced_unwind&) {
        while (true)
            pause();
    }
}

void resume() {
    sleepingAtExit([] { PyEval_RestoreThread(std::exchange(suspended, nullptr)); });
}

template <class Object, class Function>
Object resultOf(Function function) {
    PyObject* const result = sleepingAtExit(function);
    if (result == nullptr)
        throw nb::python_error();
    return nb::steal<Object>(result);
}

} // namespace

Unlocked::Unlocked() {
    suspended = PyEval_SaveThread();
}

Unlocked::~Unlocked() {
    resume();
}

Locked::Locked() : wasUnlocked_(suspended != nullptr) {
    if (wasUnlocked_)
        resume();
}

Locked::~Locked() {
    if (wasUnlocked_)
        suspended = PyEval_SaveThread();
}

nb::object call(nb::handle callable, const nb::tuple& arguments, nb::handle keywords) {
    return resultOf<nb::object>(
        [&] { return PyObject_Call(callable.ptr(), arguments.ptr(), keywords.ptr()); });
}

nb::tuple itemsOf(nb::handle iterable) {
    return resultOf<nb::tuple>([&] { return PySequence_Tuple(iterable.ptr()); });
}

nb::object mirror(const char* name) {
    static PyObject* mirrors = nullptr;
    if (mirrors == nullptr)
        mirrors = nb::object(nb::module_::import_("frond._core").attr("mirrors")).release().ptr();
    return nb::handle(mirrors)[name];
}

void refuse(const std::string& what, nb::handle found) {
    const nb::str shown(call(mirror("describe"), nb::make_tuple(found)));
    throw nb::type_error(("expected " + what + ", not " + shown.c_str()).c_str());
}

} // namespace frond::python
