#include "core/config/document/state_file.h"

#include "core/base/text.h"
#include "core/config/document/format_version.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/storage/files.h"
#include "core/config/storage/state_folder_lock.h"

#include <filesystem>

namespace headgate {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t formatVersion = 1;

bool isThere(const std::string &path)
{
    std::error_code ignored;
    return fs::exists(path, ignored);
}

} // namespace

Result<Node> loadStateFile(const std::string &path)
{
    if (!isThere(path))
        return Node();
    Result<Node> content = loadDocument(path);
    if (const Status known = content ? checkNotNewer(*content, formatVersion) : content.error(); !known)
        return setAside(path, known.error());
    if ((*content)["version"].integer() != formatVersion)
        return setAside(path, {"the file states no format version"});
    return content;
}

Status saveStateFile(const std::string &path, Node content)
{
    if (path.empty())
        return success;
    content.set("version", Node::ofInteger(formatVersion));
    // A kill can leave QSaveFile's copy behind, named like a person's backup. By this name it can be swept.
    const std::string scratch = concat(path, StateFolderLock::scratchMark);
    if (const Status saved = saveFile(scratch, writeCompactJson(content)); !saved)
        return saved.error().in(path);
    std::error_code fault;
    if (const fs::file_status present = fs::status(path, fault); !fault)
        fs::permissions(scratch, present.permissions(), fault);
    fs::rename(scratch, path, fault);
    if (fault)
        return Error{.message = "cannot save the file: " + fault.message(), .file = path};
    return success;
}

Error setAside(const std::string &path, const Error &cause)
{
    std::string name = path + ".unread";
    for (int number = 2; isThere(name); ++number)
        name = concat(path, '.', number, ".unread");
    std::error_code fault;
    fs::rename(path, name, fault);
    Error error = cause.in(path);
    append(error.message, error.message.ends_with('.') || error.message.ends_with('?') ? " " : ". ",
           fault ? "It is not used, and cannot be renamed: " + fault.message()
                 : "It is not used, and was renamed to " + fs::path(name).filename().string());
    return error;
}

} // namespace headgate
