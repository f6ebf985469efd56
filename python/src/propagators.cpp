// Propagators that are written in Python.

#include "define.hpp"

namespace frond::python {
namespace {

/// The methods of `frond.Propagator`.
enum Method : std::size_t {
    Propagate,
    OnInf,
    OnSup,
    OnRemove,
    OnRestoreInf,
    OnRestoreSup,
    OnRestoreValue,
    IsViolatedBy,
    MethodCount,
};

class PythonPropagator final : public Propagator {
public:
    /// A method is null if it is not overridden, which spares its events the call.
    using Methods = std::array<std::shared_ptr<Callback>, MethodCount>;

    PythonPropagator(std::vector<IntVar> variables, Methods methods)
        : Propagator(std::move(variables)), methods_(std::move(methods)) {}

    void propagate(Pruner& pruner) override { run(Propagate, pruner); }
    void awakeOnInf(Pruner& pruner, std::size_t index) override { run(OnInf, pruner, index); }
    void awakeOnSup(Pruner& pruner, std::size_t index) override { run(OnSup, pruner, index); }
    void awakeOnRemove(Pruner& pruner, std::size_t index, Value value) override {
        run(OnRemove, pruner, index, value);
    }
    void awakeOnRestoreInf(Pruner& pruner, std::size_t index) override {
        run(OnRestoreInf, pruner, index);
    }
    void awakeOnRestoreSup(Pruner& pruner, std::size_t index) override {
        run(OnRestoreSup, pruner, index);
    }
    void awakeOnRestoreValue(Pruner& pruner, std::size_t index, Value value) override {
        run(OnRestoreValue, pruner, index, value);
    }

    [[nodiscard]] bool isViolatedBy(const std::vector<Value>& values) const override {
        if (!methods_[IsViolatedBy])
            return true;
        const Locked locked;
        Converter converter;
        const nb::object answer =
            (*methods_[IsViolatedBy])(nb::make_tuple(converter.write(values)));
        return converter.read<bool>(answer);
    }

private:
    template <class... Arguments>
    void run(Method method, Pruner& pruner, Arguments... arguments) const {
        if (!methods_[method])
            return pruner.propagateLater();
        const Locked locked;
        const nb::object lent = nb::cast(LentPruner{methods_[method]->model(), &pruner});
        const std::unique_ptr<LentPruner, void (*)(LentPruner*)> loan(
            nb::inst_ptr<LentPruner>(lent), [](LentPruner* ended) { ended->pruner = nullptr; });
        std::ignore = (*methods_[method])(nb::make_tuple(lent, arguments...));
    }

    Methods methods_;
};

/// The pruner for one of its calls. Meanwhile the Python object has none, so the checker's
/// questions to `is_violated_by` cannot prune.
class Pruning {
public:
    explicit Pruning(LentPruner& lent) : use_(lent.shared), lent_(&lent) {
        if (lent.pruner == nullptr)
            throw Error("a pruner is valid only during the call that got it");
        pruner_ = std::exchange(lent.pruner, nullptr);
    }
    Pruning(const Pruning&) = delete;
    Pruning& operator=(const Pruning&) = delete;
    ~Pruning() { lent_->pruner = pruner_; }

    Pruner& operator*() const { return *pruner_; }

private:
    Use use_;
    LentPruner* lent_;
    Pruner* pruner_ = nullptr;
};

Reason readReason(Converter& converter, nb::handle object) {
    return as<Expression>(object) != nullptr ? Reason{converter.read<Condition>(object)}
                                             : converter.read<Reason>(object);
}

void definePruning(nb::class_<LentPruner>& type, const char* name,
                   bool (Pruner::*prune)(const IntVar&, Value, const Reason&), const char* doc) {
    const auto method = [prune](LentPruner& self, const Variable& x, nb::handle number,
                                nb::handle conditions) {
        Converter converter(self.shared);
        converter.note(x.shared);
        const auto value = converter.read<Value>(number);
        const Reason reason = readReason(converter, conditions);
        return (*Pruning(self).*prune)(x.variable, value, reason);
    };
    type.def(name, method, nb::arg("x"), nb::arg("value"), nb::arg("reason"), doc);
}

void definePruner(nb::module_& module) {
    nb::class_<LentPruner> type(
        module, "Pruner",
        "What a propagator may do, during the call that gets this. A reason is a list of "
        "comparisons that hold now, such as `[x >= 3]`. A pruning returns False once there is a "
        "contradiction.");
    definePruning(type, "update_inf", &Pruner::updateInf, "Makes `x >= value` true.");
    definePruning(type, "update_sup", &Pruner::updateSup, "Makes `x <= value` true.");
    definePruning(type, "remove_value", &Pruner::removeValue, "Makes `x != value` true.");
    definePruning(type, "instantiate", &Pruner::instantiate, "Makes `x == value` true.");
    const auto fail = [](LentPruner& self, nb::handle conditions) {
        Converter converter(self.shared);
        const Reason reason = readReason(converter, conditions);
        (*Pruning(self)).fail(reason);
    };
    type.def("fail", fail, nb::arg("reason"), "The constraint cannot hold with the reason.");
    type.def(
        "propagate_later", [](LentPruner& self) { (*Pruning(self)).propagateLater(); },
        "Asks for one call of `propagate`, after the events that are waiting.");
}

} // namespace

/// The object is a pair: the variables, and the methods or None.
std::unique_ptr<Propagator> Converter::read(nb::handle object, As<std::unique_ptr<Propagator>>) {
    auto variables = read<std::vector<IntVar>>(nb::object(object[0]));
    if (variables.empty())
        throw Error("a propagator needs a variable");
    PythonPropagator::Methods methods;
    for (std::size_t i = 0; i < methods.size(); ++i)
        if (const nb::object method = object[1][i]; !method.is_none())
            methods[i] = callbackOf(method);
    return std::make_unique<PythonPropagator>(std::move(variables), std::move(methods));
}

void definePropagators(nb::module_& module) {
    definePruner(module);
    define(module, "user_constraint", userConstraint);
    define(module, "the_inf", theInf);
    define(module, "the_sup", theSup);
    define(module, "the_hole", [](const IntVar& x, Value value) { return theHole(x, value); });
    define(module, "the_value", theValue);
    define(module, "the_dom", theDom);
}

} // namespace frond::python
