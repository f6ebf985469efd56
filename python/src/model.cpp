// Declaring, posting and retracting.

#include "define.hpp"

namespace frond::python {
namespace {

ConstraintId postedAt(Model& model, const ConstraintId& id, const std::string& file,
                      std::size_t line) {
    setOrigin(model, id, file, line);
    return id;
}

int visitModel(PyObject* self, visitproc visit, void* argument) {
    if (const int result = visit(reinterpret_cast<PyObject*>(Py_TYPE(self)), argument); result != 0)
        return result;
    const auto* handle = as<ModelHandle>(self);
    return handle != nullptr ? Callback::visitAll(*handle->shared, visit, argument) : 0;
}

int clearModel(PyObject* self) {
    if (const auto* handle = as<ModelHandle>(self))
        Callback::releaseAll(*handle->shared);
    return 0;
}

nb::object variablesOf(const ModelHandle& handle) {
    return Converter(handle.shared).write(declaredVariables(handle.shared));
}

void defineDeclarations(nb::module_& module) {
    static const std::array<PyType_Slot, 3> slots{
        {{Py_tp_traverse, reinterpret_cast<void*>(visitModel)},
         {Py_tp_clear, reinterpret_cast<void*>(clearModel)},
         {0, nullptr}}};
    const nb::class_<ModelHandle> handle(module, "ModelHandle", nb::type_slots(slots.data()));
    module.def("new_model", [] { return Converter().adopt(std::make_shared<Model>()); });
    module.def("variables", variablesOf);
    define(module, "int_var", [](Model& model, Value min, Value max, std::string name) {
        return model.intVar(min, max, std::move(name));
    });
    define(module, "int_var_in",
           [](Model& model, const std::vector<Interval>& domain, std::string name) {
               return model.intVarIn(domain, std::move(name));
           });
    define(module, "bool_var",
           [](Model& model, std::string name) { return model.boolVar(std::move(name)); });
    define(module, "enum_var",
           [](Model& model, const std::vector<std::string>& values, std::string name) {
               return model.enumVar(values, std::move(name));
           });
    define(module, "name_values",
           [](Model& model, const std::vector<IntVar>& variables,
              const std::map<Value, std::string>& names) { model.nameValues(variables, names); });
}

std::string describe(const Posting& self) {
    if (!self.shared)
        return self.label;
    try {
        const Use use(self.shared);
        const Citation citation = cite(*self.shared->model, self.id);
        return textOf(Citation{citation.name, citation.text});
    } catch (const Error&) {
        return self.label; // It is permanent or erased, or its model is in use.
    }
}

nb::object showId(const Posting& self) {
    return Converter::write("<ConstraintId " + describe(self) + '>');
}

template <class Order>
bool compareIds(const Posting& left, const Posting& right) {
    return Order{}(left.id, right.id);
}

void defineIds(nb::module_& module) {
    const auto itself = [](nb::handle self, const nb::args&) { return nb::borrow(self); };
    nb::class_<Posting>(module, "ConstraintId",
                        "One posting of a constraint. Ids compare by the time of posting.")
        .def_prop_ro(
            "label", [](const Posting& self) { return Converter::write(self.label); },
            "The label given at posting.")
        .def("__eq__", compareIds<std::equal_to<>>, nb::is_operator())
        .def("__lt__", compareIds<std::less<>>, nb::is_operator())
        .def("__le__", compareIds<std::less_equal<>>, nb::is_operator())
        .def("__hash__", [](const Posting& self) { return std::hash<ConstraintId>{}(self.id); })
        .def("__copy__", itself)
        .def("__deepcopy__", itself)
        .def("__repr__", showId);
}

void definePostings(nb::module_& module) {
    define(module, "post",
           [](Model& model, const Constraint& constraint, std::string label,
              const std::vector<ConstraintId>& premises, const std::string& file,
              std::size_t line) {
               return postedAt(model, model.postIndirect(constraint, premises, std::move(label)),
                               file, line);
           });
    define(module, "post_permanent",
           [](Model& model, const Constraint& constraint, std::string label) {
               return model.postPermanent(constraint, std::move(label));
           });
    define(module, "post_soft",
           [](Model& model, const Constraint& constraint, const Importance& importance,
              std::string label, const std::string& file, std::size_t line) {
               return postedAt(model, postSoft(model, constraint, importance, std::move(label)),
                               file, line);
           });
    define(module, "post_rated",
           [](Model& model, bool areDegrees, const std::vector<IntVar>& variables,
              const std::vector<RatedRow>& rows, double otherwise, const Importance& importance,
              std::string label, const std::string& file, std::size_t line) {
               const auto post = areDegrees ? postDegrees : postCosts;
               return postedAt(
                   model, post(model, variables, rows, otherwise, importance, std::move(label)),
                   file, line);
           });
    define(module, "reweight", reweight);
    define(module, "retract", [](Model& model, const ConstraintId& id) { model.retract(id); });
    define(module, "reinstate", [](Model& model, const ConstraintId& id) { model.reinstate(id); });
    define(module, "erase", [](Model& model, const ConstraintId& id) { model.erase(id); });
    define(module, "constraints", [](Model& model) { return model.constraints(); });
    define(module, "soft_constraints", softConstraints);
    define(module, "is_posted",
           [](Model& model, const ConstraintId& id) { return model.isPosted(id); });
    define(module, "label", [](Model& model, const ConstraintId& id) { return model.label(id); });
    define(module, "constraint",
           [](Model& model, const ConstraintId& id) { return model.constraint(id); });
    define(module, "cite", cite);
}

} // namespace

void defineModel(nb::module_& module) {
    defineDeclarations(module);
    defineIds(module);
    definePostings(module);
    define(module, "minimize", [](Model& model, const LinearExpr& sum) { model.minimize(sum); });
    define(module, "maximize", [](Model& model, const LinearExpr& sum) { model.maximize(sum); });
    define(module, "clear_objective", [](Model& model) { model.clearObjective(); });
    define(module, "objective", [](Model& model) { return model.objective(); });
    define(module, "propagate",
           [](Model& model, const PropagateOptions& options) { return model.propagate(options); });
    define(module, "check_explanations",
           [](Model& model, bool on) { model.checkExplanations(on); });
}

} // namespace frond::python
