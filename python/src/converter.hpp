#pragma once

#include "handles.hpp"
#include "records.hpp"
#include "scheduling_records.hpp"

#include <functional>
#include <utility>

namespace frond::python {

/// Converts the arguments and the answer of one call. It learns the call's model from the handles
/// that it reads, refuses those of any other, and gives that model to the handles that it writes.
///
/// Reading and writing run Python code, so nothing is converted straight from a model's own data.
class Converter {
public:
    explicit Converter(ModelRef shared = {}) : shared_(std::move(shared)) {}

    [[nodiscard]] const ModelRef& shared() const { return shared_; }
    /// Throws `Error` if the call has another model already.
    void note(const ModelRef& shared);
    /// Unless it has a model, takes that of the first expression among the objects.
    void noteFirstOf(const nb::tuple& objects);

    /// A value; for a `Model` or whatever `KeepsNative`, a reference that lasts as long as this.
    template <class T>
    decltype(auto) read(nb::handle object) {
        return read(object, std::type_identity<T>{});
    }

    /// Sets the fields that a dictionary or a dataclass has by name, or a tuple in order.
    template <IsRecord T>
    void fill(T& record, nb::handle object) {
        const auto readAll = [&](const auto&... fields) {
            const std::vector<nb::object> values = fieldsOf(object, {fields.name...});
            auto value = values.begin();
            (readField(record.*fields.member, fields.name, *value++), ...);
        };
        std::apply(readAll, recordOf<T>.fields);
    }

    static nb::object write(const std::string& text);
    static nb::object write(std::chrono::duration<double> time) { return write(time.count()); }
    nb::object write(const IntVar& variable);
    nb::object write(const BoolVar& variable);
    nb::object write(const LinearExpr& expression);
    nb::object write(const Constraint& constraint);
    nb::object write(const Condition& condition);
    nb::object write(const ConstraintId& id);

    template <class T>
    requires std::is_arithmetic_v<T>
    static nb::object write(T number) { return nb::cast(number); }

    template <class T>
    requires std::is_enum_v<T>
    static nb::object write(T member) { return mirror(nameOfEnum<T>)[static_cast<int>(member)]; }

    template <class T>
    nb::object write(const std::optional<T>& value) {
        return value ? write(*value) : nb::none();
    }

    template <class T>
    nb::object write(const std::vector<T>& items) {
        nb::list list;
        for (const T& item : items)
            list.append(write(item));
        return list;
    }

    template <class Key, class T>
    nb::object write(const std::map<Key, T>& entries) {
        nb::dict dictionary;
        for (const auto& [key, value] : entries)
            dictionary[write(key)] = write(value);
        return dictionary;
    }

    template <IsRecord T>
    nb::object write(const T& record) {
        nb::dict fields = writeFields(record);
        if constexpr (KeepsNative<T>)
            fields["_native"] = Native{shared_, std::make_shared<T>(record)};
        return recordOf<T>.name ? call(mirror(recordOf<T>.name), nb::tuple(), fields)
                                : nb::object(std::move(fields));
    }

    /// What holds a new model becomes a dictionary of its fields, with the handle as `model`.
    template <IsRecord T>
    nb::object write(const std::shared_ptr<T>& holder) {
        if (!holder)
            return nb::none();
        Model* model = nullptr;
        if constexpr (requires { holder->model(); })
            model = &holder->model();
        else
            model = &holder->model;
        const nb::object handle = adopt({holder, model});
        nb::dict fields = writeFields(*holder);
        fields["model"] = handle;
        fields["_native"] = Native{shared_, holder};
        return fields;
    }

    /// Makes this the call's model, and returns its `ModelHandle`.
    nb::object adopt(std::shared_ptr<Model> model);

private:
    template <class T>
    using As = std::type_identity<T>;

    static bool read(nb::handle object, As<bool>);
    static Value read(nb::handle object, As<Value>);
    static double read(nb::handle object, As<double>);
    static std::string read(nb::handle object, As<std::string>);
    static std::chrono::duration<double> read(nb::handle object, As<std::chrono::duration<double>>);
    static std::stop_token read(nb::handle object, As<std::stop_token>);
    Model& read(nb::handle object, As<Model>);
    IntVar read(nb::handle object, As<IntVar>);
    BoolVar read(nb::handle object, As<BoolVar>);
    LinearExpr read(nb::handle object, As<LinearExpr>);
    Constraint read(nb::handle object, As<Constraint>);
    Condition read(nb::handle object, As<Condition>);
    ConstraintId read(nb::handle object, As<ConstraintId>);
    OpenShop read(nb::handle object, As<OpenShop>);
    std::unique_ptr<Propagator> read(nb::handle object, As<std::unique_ptr<Propagator>>);

    template <class T>
    requires OneOf<T, unsigned, std::size_t>
    static T read(nb::handle object, As<T>) {
        return static_cast<T>(readUnsigned(object, std::numeric_limits<T>::max()));
    }

    template <class T>
    requires std::is_enum_v<T>
    static T read(nb::handle object, As<T>) {
        return static_cast<T>(placeAmong(mirror(nameOfEnum<T>), object));
    }

    template <class T>
    std::optional<T> read(nb::handle object, As<std::optional<T>>) {
        return object.is_none() ? std::nullopt : std::optional<T>(read<T>(object));
    }

    template <class T>
    std::vector<T> read(nb::handle object, As<std::vector<T>>) {
        const nb::tuple items = listOf(object, OneOf<T, Value, IntVar, BoolVar, Constraint>);
        std::vector<T> list;
        list.reserve(items.size());
        for (const nb::handle item : items)
            list.push_back(read<T>(item));
        return list;
    }

    template <class Key, class T>
    std::map<Key, T> read(nb::handle object, As<std::map<Key, T>>) {
        std::map<Key, T> entries;
        for (const nb::handle entry : listOf(object, false))
            entries.emplace(read<Key>(nb::object(entry[0])), read<T>(nb::object(entry[1])));
        return entries;
    }

    template <IsRecord T>
    decltype(auto) read(nb::handle object, As<T>) {
        if constexpr (KeepsNative<T>) {
            // An answer owns its data, and can be shown while its model is in use.
            constexpr bool needsModel = !OneOf<T, Explanation, Conflicts, Repairs>;
            return *std::any_cast<std::shared_ptr<T>>(
                nativeOf(object, typeid(std::shared_ptr<T>), recordOf<T>.name, needsModel));
        } else {
            T record;
            fill(record, object);
            return record;
        }
    }

    template <class Answer, class... Arguments>
    std::function<Answer(Arguments...)> read(nb::handle object,
                                             As<std::function<Answer(Arguments...)>>) {
        if (object.is_none())
            return {};
        return [callback = callbackOf(object)](Arguments... arguments) -> Answer {
            const Locked locked;
            Converter converter(callback->model());
            const nb::object answer = (*callback)(nb::make_tuple(converter.write(arguments)...));
            if constexpr (!std::is_void_v<Answer>) {
                Answer value = converter.read<Answer>(answer);
                callback->belongTo(converter.shared());
                return value;
            }
        };
    }

    template <class T>
    void readField(T& field, const char* name, nb::handle value) {
        try {
            if (value.is_valid())
                field = read<T>(value);
        } catch (const nb::builtin_exception& error) {
            throw nb::builtin_exception(error.type(),
                                        (std::string(name) + ": " + error.what()).c_str());
        }
    }

    template <class T>
    nb::dict writeFields(const T& record) {
        nb::dict values;
        const auto writeAll = [&](const auto&... fields) {
            ((values[fields.name] = write(std::invoke(fields.member, record))), ...);
        };
        std::apply(writeAll, recordOf<T>.fields);
        return values;
    }

    static std::size_t readUnsigned(nb::handle object, std::size_t most);
    static std::size_t placeAmong(nb::handle members, nb::handle object);
    /// One for each name, which is null if a dictionary lacks it.
    static std::vector<nb::object> fieldsOf(nb::handle object,
                                            std::initializer_list<const char*> names);
    /// The items of a list or a dictionary. With `flattens`, an array may have any shape.
    nb::tuple listOf(nb::handle object, bool flattens);
    const std::any& nativeOf(nb::handle object, const std::type_info& type, const char* name,
                             bool needsModel);
    std::shared_ptr<Callback> callbackOf(nb::handle function);

    ModelRef shared_;
    /// What the references that were read point into.
    std::vector<nb::object> held_;
};

/// Whether it is a number of Python or NumPy, whole or not.
bool isNumber(nb::handle object);

} // namespace frond::python
