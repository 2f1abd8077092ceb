#include "core/config/policy/presets.h"

#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/rejection.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"

#include <QDir>

namespace headgate {

std::vector<std::string> presetNames()
{
    std::vector<std::string> names;
    for (const QFileInfo &file : QDir(":/presets").entryInfoList(QDir::Files, QDir::Name))
        names.push_back(file.baseName().toStdString());
    return names;
}

Result<std::string> presetText(const std::string &name)
{
    const std::vector<std::string> names = presetNames();
    if (!contains(names, lowerCased(name)))
        return Error{concat("there is no preset ", inQuotes(name), " (", joined(names, ", "), ')',
                            didYouMean(name, names))};
    return readFile(concat(":/presets/", lowerCased(name), ".json"));
}

Result<PolicyFile> loadPreset(const std::string &name)
{
    const Result<std::string> text = presetText(name);
    if (!text)
        return text.error();
    Result<Node> document = readJson(*text, JsonDialect::Strict);
    if (!document)
        return document.error();
    return readPolicy(*std::move(document));
}

} // namespace headgate
