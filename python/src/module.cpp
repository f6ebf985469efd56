// The module `frond._core`.

#include "define.hpp"

namespace frond::python {
namespace {

void raise(const char* name, const nb::tuple& arguments) {
    PyErr_SetObject(mirror(name).ptr(), arguments.ptr());
}

void translateErrors(const std::exception_ptr& thrown, void*) {
    Converter converter;
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        raise("InputError",
              nb::make_tuple(Converter::write(error.what()), Converter::write(error.file()),
                             error.line(), converter.write(error.column()),
                             Converter::write(error.cause())));
    } catch (const Error& error) {
        raise("Error", nb::make_tuple(Converter::write(error.what())));
    }
}

void defineStopToken(nb::module_& module) {
    nb::class_<std::stop_source>(module, "StopToken",
                                 "Ends the calls that get it as `stop_token`, on request.")
        .def(nb::init<>())
        .def(
            "request_stop", [](std::stop_source& stop) { stop.request_stop(); },
            "Any thread or callback may call this. The request is never withdrawn.")
        .def_prop_ro(
            "stop_requested", [](const std::stop_source& stop) { return stop.stop_requested(); },
            "Whether `request_stop` has been called.");
}

} // namespace
} // namespace frond::python

NB_MODULE(_core, module) { // NOLINT(performance-unnecessary-value-param)
    using namespace frond::python;
    // Python does not promise to free every object before it ends.
    nb::set_leak_warnings(false);
    nb::register_exception_translator(translateErrors);
    // Each long call needs it, and a daemon thread must not be importing when Python exits.
    nb::module_::import_("signal");
    module.attr("mirrors") = nb::dict();
    module.attr("VERSION") = FROND_VERSION;
    module.attr("MAX_VALUE") = frond::maxValue;
    const nb::class_<Native> native(module, "Native");
    defineStopToken(module);
    defineExpressions(module);
    defineModel(module);
    defineConstraints(module);
    definePropagators(module);
    defineSearches(module);
    defineQuestions(module);
    defineFiles(module);
    defineScheduling(module);
}
