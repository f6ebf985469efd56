#include "converter.hpp"

#include <algorithm>

namespace frond::python {
namespace {

bool isTruthValue(nb::handle object) {
    return PyBool_Check(object.ptr()) ||
           std::string_view(Py_TYPE(object.ptr())->tp_name).starts_with("numpy.bool");
}

bool isList(nb::handle object) {
    return !PyUnicode_Check(object.ptr()) &&
           (Py_TYPE(object.ptr())->tp_iter != nullptr || PySequence_Check(object.ptr()) != 0);
}

/// The `int` that a number equals. Data often comes as floats, so 2.0 passes, but 2.5 does not.
nb::object wholeNumber(nb::handle object) {
    if (PyLong_Check(object.ptr()))
        return nb::borrow(object);
    if (isNumber(object))
        if (nb::object whole = call(mirror("whole"), nb::make_tuple(object)); !whole.is_none())
            return whole;
    refuse("an integer", object);
}

} // namespace

bool isNumber(nb::handle object) {
    return PyNumber_Check(object.ptr()) != 0 && !isList(object);
}

void Converter::note(const ModelRef& shared) {
    if (!shared_)
        shared_ = shared;
    else if (shared && shared != shared_)
        throw Error("a variable, constraint or result belongs to another model");
}

void Converter::noteFirstOf(const nb::tuple& objects) {
    for (std::size_t i = 0; i < objects.size() && !shared_; ++i)
        if (const auto* expression = as<Expression>(objects[i]))
            note(expression->shared);
}

nb::object Converter::adopt(std::shared_ptr<Model> model) {
    shared_ = std::make_shared<SharedModel>(std::move(model));
    return nb::cast(new ModelHandle(shared_), nb::rv_policy::take_ownership);
}

bool Converter::read(nb::handle object, As<bool>) {
    if (!isTruthValue(object) && !PyLong_Check(object.ptr()))
        refuse("True or False", object);
    return PyObject_IsTrue(object.ptr()) == 1;
}

Value Converter::read(nb::handle object, As<Value>) {
    int overflow = 0;
    const Value value = PyLong_AsLongLongAndOverflow(wholeNumber(object).ptr(), &overflow);
    if (overflow != 0)
        throw Error("a number does not fit in 64 bits");
    if (value == -1 && PyErr_Occurred() != nullptr)
        throw nb::python_error();
    return value;
}

std::size_t Converter::readUnsigned(nb::handle object, std::size_t most) {
    const std::size_t value = PyLong_AsSize_t(wholeNumber(object).ptr());
    if (PyErr_Occurred() == nullptr && value <= most)
        return value;
    PyErr_Clear();
    throw nb::value_error(("expected a number within 0.." + std::to_string(most)).c_str());
}

double Converter::read(nb::handle object, As<double>) {
    if (!isNumber(object))
        refuse("a number", object);
    const double value = PyFloat_AsDouble(object.ptr());
    if (PyErr_Occurred() != nullptr)
        throw nb::python_error();
    return value;
}

std::string Converter::read(nb::handle object, As<std::string>) {
    if (!PyUnicode_Check(object.ptr()))
        refuse("a string", object);
    // A path may hold bytes that are not UTF-8.
    const auto bytes =
        nb::steal<nb::bytes>(PyUnicode_AsEncodedString(object.ptr(), "utf-8", "surrogateescape"));
    if (!bytes.is_valid())
        throw nb::python_error();
    return {bytes.c_str(), bytes.size()};
}

std::chrono::duration<double> Converter::read(nb::handle object,
                                              As<std::chrono::duration<double>>) {
    const nb::object seconds = nb::hasattr(object, "total_seconds")
                                   ? call(nb::object(object.attr("total_seconds")), nb::tuple())
                                   : nb::borrow(object);
    return std::chrono::duration<double>(read(seconds, As<double>{}));
}

std::stop_token Converter::read(nb::handle object, As<std::stop_token>) {
    if (const auto* source = as<std::stop_source>(object))
        return source->get_token();
    if (!object.is_none())
        refuse("a StopToken", object);
    return {};
}

Model& Converter::read(nb::handle object, As<Model>) {
    const nb::object& handle = held_.emplace_back(nb::getattr(object, "_handle", object));
    const auto* model = as<ModelHandle>(handle);
    if (model == nullptr)
        refuse("a Model", object);
    note(model->shared);
    return *shared_->model;
}

IntVar Converter::read(nb::handle object, As<IntVar>) {
    if (const auto* variable = as<Variable>(object)) {
        note(variable->shared);
        return variable->variable;
    }
    if (as<Expression>(object) != nullptr)
        refuse("a variable (declare one, and post that it equals this)", object);
    if (!shared_ || !isNumber(object))
        refuse("a variable", object);
    const Value value = read<Value>(object);
    const Use use(shared_);
    if (!shared_->constants.contains(value))
        shared_->constants[value] = shared_->model->intVar(value, value, std::to_string(value));
    return shared_->constants[value];
}

BoolVar Converter::read(nb::handle object, As<BoolVar>) {
    const IntVar variable = read<IntVar>(object);
    const Use use(shared_);
    return BoolVar(variable);
}

LinearExpr Converter::read(nb::handle object, As<LinearExpr>) {
    if (PyLong_Check(object.ptr()) || isNumber(object))
        return read<Value>(object);
    const auto* expression = as<Expression>(object);
    if (expression == nullptr)
        refuse("an integer, a variable, a sum or a constraint", object);
    note(expression->shared);
    if (const auto* variable = as<Variable>(object))
        return variable->variable;
    if (const auto* sum = as<Sum>(object))
        return sum->total();
    return howMany({read<Constraint>(object)});
}

Constraint Converter::read(nb::handle object, As<Constraint>) {
    if (const auto* statement = as<Statement>(object)) {
        note(statement->shared);
        return statement->constraint;
    }
    if (as<Boolean>(object) != nullptr)
        return read<BoolVar>(object);
    // It is what comparing the sum of an empty list gives.
    if (isTruthValue(object))
        return read<bool>(object) ? allOf({}) : anyOf({});
    refuse(isList(object) ? "one constraint (all_of and post_all take several)" : "a constraint",
           object);
}

Condition Converter::read(nb::handle object, As<Condition>) {
    if (as<Boolean>(object) != nullptr)
        return {read<IntVar>(object), Relation::Equal, 1};
    const auto* statement = as<Statement>(object);
    if (statement == nullptr || !statement->condition)
        refuse("a comparison of a variable with a number", object);
    note(statement->shared);
    return *statement->condition;
}

ConstraintId Converter::read(nb::handle object, As<ConstraintId>) {
    const auto* posting = as<Posting>(object);
    if (posting == nullptr)
        refuse("a ConstraintId, which post returns", object);
    note(posting->shared);
    return posting->id;
}

OpenShop Converter::read(nb::handle object, As<OpenShop>) {
    const auto fields = fieldsOf(object, {"times", "job_names", "machine_names"});
    if (!std::all_of(fields.begin(), fields.end(), std::mem_fn(&nb::object::is_valid)))
        refuse("an OpenShop", object);
    return OpenShop(read<std::vector<std::vector<Value>>>(fields[0]),
                    read<std::vector<std::string>>(fields[1]),
                    read<std::vector<std::string>>(fields[2]));
}

std::size_t Converter::placeAmong(nb::handle members, nb::handle object) {
    std::string sought = read(object, As<std::string>{});
    std::replace(sought.begin(), sought.end(), '-', '_');
    std::string choices;
    std::size_t place = 0;
    for (const nb::handle member : members) {
        const std::string name = read(member, As<std::string>{});
        if (name == sought)
            return place;
        choices += (place++ == 0 ? "" : ", ") + name;
    }
    throw nb::value_error(("'" + sought + "' is not one of " + choices).c_str());
}

std::vector<nb::object> Converter::fieldsOf(nb::handle object,
                                            std::initializer_list<const char*> names) {
    std::vector<nb::object> values;
    if (PyDict_Check(object.ptr())) {
        for (const nb::handle key : itemsOf(object))
            if (const std::string name = read(key, As<std::string>{});
                std::find(names.begin(), names.end(), name) == names.end())
                throw nb::type_error(("unexpected keyword argument '" + name + "'").c_str());
        for (const char* name : names)
            values.push_back(nb::borrow(PyDict_GetItemString(object.ptr(), name)));
    } else if (isList(object)) {
        for (const nb::handle item : itemsOf(object))
            values.push_back(nb::borrow(item));
    } else {
        for (const char* name : names)
            if (nb::hasattr(object, name))
                values.emplace_back(object.attr(name));
    }
    if (values.size() == names.size())
        return values;
    std::string all;
    for (const char* name : names)
        all.append(all.empty() ? "(" : ", ").append(name);
    refuse(all + ')', object);
}

nb::tuple Converter::listOf(nb::handle object, bool flattens) {
    if (!isList(object))
        refuse("a list", object);
    nb::object list = nb::borrow(object);
    if (PyDict_Check(object.ptr()))
        list = nb::steal(PyDict_Items(object.ptr()));
    else if (flattens && !PyList_Check(object.ptr()))
        list = nb::getattr(object, "flat", object);
    nb::tuple items = itemsOf(list);
    noteFirstOf(items);
    return items;
}

const std::any& Converter::nativeOf(nb::handle object, const std::type_info& type, const char* name,
                                    bool needsModel) {
    const auto* native = as<Native>(held_.emplace_back(nb::getattr(object, "_native", object)));
    if (native == nullptr || native->object.type() != type)
        refuse(name != nullptr ? std::string("a ") + name : "what a reader returned", object);
    if (needsModel)
        note(native->shared);
    return native->object;
}

std::shared_ptr<Callback> Converter::callbackOf(nb::handle function) {
    if (PyCallable_Check(function.ptr()) == 0)
        refuse("a function", function);
    auto callback = std::make_shared<Callback>(function);
    callback->belongTo(shared_);
    return callback;
}

nb::object Converter::write(const std::string& text) {
    return nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

nb::object Converter::write(const IntVar& variable) {
    const Variable handle{{shared_}, variable};
    return shared_ && shared_->booleans.contains(variable) ? nb::cast(Boolean{handle})
                                                           : nb::cast(Variable(handle));
}

nb::object Converter::write(const BoolVar& variable) {
    shared_->booleans.insert(variable);
    return write(static_cast<const IntVar&>(variable));
}

nb::object Converter::write(const LinearExpr& expression) {
    return nb::cast(Sum{{shared_}, std::make_shared<std::vector<LinearExpr>>(1, expression), 1});
}

nb::object Converter::write(const Constraint& constraint) {
    return nb::cast(Statement{{shared_}, constraint});
}

nb::object Converter::write(const Condition& condition) {
    return nb::cast(Statement{{shared_}, condition, condition});
}

nb::object Converter::write(const ConstraintId& id) {
    const Use use(shared_);
    return nb::cast(Posting{shared_, id, shared_ ? shared_->model->label(id) : ""});
}

} // namespace frond::python
