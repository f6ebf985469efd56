// Tells the form of a file, and reads it.

#include "problem/checks.hpp"
#include "quote.hpp"
#include "scheduling/columns.hpp"

#include <algorithm>
#include <map>

namespace frond::scheduling {
namespace detail {
namespace {

struct PublishedForm {
    FileForm form;
    Problem (*read)(const Sheet&);
    const char* name;
    std::string_view extensions;
};

/// Those that are nothing but numbers.
constexpr PublishedForm bareForms[] = {
    {FileForm::JobShop, readJobShop, "a job shop", ".jsp.jss."},
    {FileForm::FlexibleJobShop, readFlexibleJobShop, "a flexible job shop", ".fjs.fjsp."},
    {FileForm::Patterson, readPatterson, "a project in Patterson's form", ".rcp."}};

constexpr const char* askForForm = "; say which form it is with --format";

/// The numbers of a wrong form soon stop making sense. So if no form fits, the one that came
/// furthest is likely to have the right message.
ProblemFile readBareForm(const Source& source, const Sheet& sheet) {
    const std::string name = lowerCase(source.name);
    const std::string extension = name.substr(std::min(name.rfind('.'), name.size())) + '.';
    std::vector<std::pair<const PublishedForm*, Problem>> readings;
    std::multimap<std::size_t, std::pair<const PublishedForm*, std::string>> faults;
    std::optional<InputError> faultOfNamed;
    for (const PublishedForm& form : bareForms) {
        const bool isNamed =
            extension.size() > 2 && form.extensions.find(extension) != std::string::npos;
        try {
            readings.emplace_back(&form, form.read(sheet));
            if (isNamed)
                return {std::move(readings.back().second), form.form};
        } catch (const InputError& error) {
            faults.emplace(error.line(), std::pair(&form, error.cause()));
            if (isNamed)
                faultOfNamed = error;
        }
    }
    if (readings.size() == 1)
        return {std::move(readings[0].second), readings[0].first->form};
    if (readings.size() > 1)
        sheet.fail(sheet.rows().front(), std::string("this could be ") + readings[0].first->name +
                                             " or " + readings[1].first->name + askForForm);
    if (faultOfNamed)
        throw InputError(*faultOfNamed);
    const auto& [line, fault] = *faults.rbegin();
    if (faults.count(line) > 1)
        throw InputError(
            source.name, line,
            std::string("this is no sheet with headings such as 'Job,Step,Machine,Time', "
                        "and no published form fits this line") +
                askForForm + ", to hear why");
    throw InputError(source.name, line,
                     fault.second + " (read as " + fault.first->name +
                         "; if it is none, give --format)");
}

ProblemFile readForm(const Source& source, const Sheet& sheet, std::optional<FileForm> form) {
    const auto rows = sheet.rows();
    const auto isPsplib = [](const SheetRow& row) {
        return row.cells.size() <= 2 &&
               (row.mentions("relations:") || row.mentions("requests/dur"));
    };
    if (!form && std::any_of(rows.begin(), rows.end(), isPsplib))
        form = FileForm::Psplib;
    // A title of a published form may hold a few of the words too, but a size follows it.
    if (const SheetRow* headings = findHeadings(sheet);
        !form && headings != nullptr &&
        (sheet.separator() != ' ' || headings == &rows.back() || headings[1].cells.size() > 2) &&
        !headings->mentions("seed"))
        form = FileForm::Sheet;

    if (form == FileForm::Psplib)
        return {readPsplib(sheet), FileForm::Psplib};
    if (form == FileForm::Sheet) {
        ProblemFile file;
        file.problem = readOrders(sheet, file.notes);
        return file;
    }
    for (const PublishedForm& bare : bareForms)
        if (bare.form == form)
            return {bare.read(sheet), bare.form};
    return readBareForm(source, sheet);
}

} // namespace

void refuseCycle(const Sheet& sheet, const Problem& problem,
                 const std::vector<const SheetRow*>& rows) {
    if (const std::optional<std::size_t> index = precedenceOnCycle(problem)) {
        const Operation& operation = problem.operations[problem.precedences[*index].after];
        sheet.fail(*rows[*index],
                   quote(nameOf({problem.jobs[operation.job].name, operation.step})) +
                       " would have to follow itself: the order forms a cycle");
    }
}

} // namespace detail

ProblemFile readProblem(const Source& source, std::optional<FileForm> form) {
    if (source.text.size() > maxProblemFileBytes)
        throw InputError(source.name, 0,
                         "a problem's file may have " + std::to_string(maxProblemFileBytes) +
                             " bytes at most");
    const detail::Sheet sheet(source, detail::countHeadings);
    ProblemFile file = detail::readForm(source, sheet, form);
    sheet.at(sheet.rows().back(), [&] { detail::requireValid(file.problem); });
    return file;
}

} // namespace frond::scheduling
