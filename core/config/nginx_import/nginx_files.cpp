#include "core/config/nginx_import/nginx_files.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/storage/files.h"

#include <fnmatch.h>
#include <glob.h>

namespace headgate::nginx {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view dumpMark = "# configuration file ";

std::vector<std::string> filesMatching(const std::string &pattern)
{
    glob_t found{};
    std::vector<std::string> paths;
    if (glob(pattern.c_str(), 0, nullptr, &found) ==
        0) // NOLINT(concurrency-mt-unsafe): only with GLOB_TILDE.
        paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    return paths;
}

std::string decoded(const std::string &bytes, const std::string &path)
{
    Result<std::string> text = decodeText(bytes);
    if (text)
        return *std::move(text);
    if (contains(bytes, '\0'))
        throw Mistake{text.error().in(path)};
    // nginx reads bytes, so a comment may be in any encoding.
    return bytes;
}

bool isPattern(const fs::path &path)
{
    return path.native().find_first_of("*?[") != std::string::npos;
}

bool isBeneath(const fs::path &path, const fs::path &folder)
{
    return path.lexically_normal().native().starts_with((folder / "").native());
}

bool isFolder(const fs::path &path)
{
    std::error_code failure;
    return fs::is_directory(path, failure);
}

/// Files that come with nginx or with Certbot.
bool isKnownToHaveNoLimits(const fs::path &path)
{
    const std::string name = path.filename();
    return name.ends_with("_params") || name.ends_with(".types") ||
           path.parent_path().filename() == "modules-enabled" || path.parent_path().filename() == "modules" ||
           contains(std::array{"fastcgi.conf", "fastcgi-php.conf", "options-ssl-nginx.conf", "snakeoil.conf"},
                    name);
}

} // namespace

Files::Files(std::string path, Notes &notes) : m_path(std::move(path)), m_notes(notes)
{
    // A folder stands for its nginx.conf, or else for its files, as conf.d and sites-enabled do in
    // nginx.conf.
    const bool isOfFolder = isFolder(m_path);
    if (isOfFolder)
        m_path = fs::path(m_path) / "nginx.conf";
    const Result<std::string> bytes = !isOfFolder || !filesMatching(m_path).empty()
                                          ? readFile(m_path)
                                          : concat("include ", patternForFolder(), ';');
    if (!bytes)
        throw Mistake{bytes.error()};
    m_main = {m_path, decoded(*bytes, m_path)};
    std::error_code failure;
    m_folder = fs::absolute(m_path, failure).lexically_normal().parent_path();
    splitDump();
}

std::string Files::patternForFolder() const
{
    const std::vector<std::string> configurations = filesMatching(resolveBeside(m_path, "*.conf"));
    if (configurations.empty() || m_path.find("sites-") != std::string::npos)
        return "*";
    for (const std::string &path : filesMatching(resolveBeside(m_path, "*"))) {
        if (!contains(configurations, path) && !isFolder(path))
            m_notes.difference(
                {path}, "this file's name does not end in .conf, so it is read only if another includes it");
    }
    return "*.conf";
}

void Files::splitDump()
{
    SourceText *section = nullptr;
    std::string first;
    int number = 0;
    for (std::string_view rest = m_main.text; !rest.empty();) {
        const std::string_view line = takeUntil(rest, '\n');
        ++number;
        // A mark right after another is a comment, which came along when the file was pasted from a dump.
        if (line.starts_with(dumpMark) && trimmed(line).ends_with(':') &&
            !(section && section->text.empty())) {
            const std::string name =
                fs::path(line.substr(dumpMark.size(), line.rfind(':') - dumpMark.size())).lexically_normal();
            first = section ? first : name;
            section = &(m_dumped[name] = {m_path, "", number});
        } else if (line.starts_with("nginx: ") && section) { // Its verdict, from the other stream.
            section->text += '\n';
        } else if (section) {
            append(section->text, line, '\n');
        } else if (!line.starts_with("nginx: ") && line.find_first_of(";{") != std::string_view::npos) {
            return;
        }
    }
    if (!section)
        return;
    m_main = m_dumped[first];
    m_dumped.erase(first);
    if (!m_dumped.empty())
        m_folder = fs::path(first).parent_path();
}

void Files::noteUnread() const
{
    for (const auto &[name, source] : m_dumped) {
        if (!m_included.contains(name) && source.text.find("limit_") != std::string::npos)
            m_notes.partial({source.file, {source.linesBefore}},
                            "no include leads to this part of the dump, so any limits in it are left out");
    }
}

std::vector<SourceText> Files::fromDump(const std::string &pattern)
{
    const std::string whole = (m_folder / pattern).lexically_normal();
    std::vector<SourceText> found;
    for (const auto &[name, text] : m_dumped) {
        if (fnmatch(whole.c_str(), name.c_str(), FNM_PATHNAME | FNM_PERIOD) == 0) {
            found.push_back(text);
            m_included.insert(name);
        }
    }
    return found;
}

// The imported file may lie in a folder of the tree, such as sites-enabled, so the folder above is tried too.
std::optional<fs::path> Files::inTree(const fs::path &pattern) const
{
    const auto isThere = [](const fs::path &path) {
        return !filesMatching(path).empty() || (isPattern(path.filename()) && isFolder(path.parent_path()));
    };
    if (pattern.is_relative() ? isThere(m_folder / pattern) : isBeneath(pattern, m_folder))
        return pattern.is_relative() ? fs::path(resolveBeside(m_path, pattern)) : pattern;
    // One that is there, and never was in nginx's own tree, is meant as it is written.
    const auto isOfNginx = [](const fs::path &part) { return part == "nginx" || part == "openresty"; };
    if (pattern.is_absolute() && std::ranges::none_of(pattern, isOfNginx) && !filesMatching(pattern).empty())
        return std::nullopt;
    const fs::path relative = pattern.relative_path();
    for (auto start = relative.begin(); start != relative.end(); ++start) {
        fs::path tail;
        std::for_each(start, relative.end(), [&tail](const fs::path &part) { tail /= part; });
        if (isPattern(*start) || (pattern.is_relative() && start != relative.begin()))
            break;
        for (const fs::path &folder : {m_folder, m_folder.parent_path()}) {
            std::error_code failure;
            if (folder != folder.root_path() && isThere(folder / tail) &&
                !fs::equivalent(folder / tail, m_path, failure))
                return (fs::path(m_path).parent_path() / (folder / tail).lexically_relative(m_folder))
                    .lexically_normal();
        }
    }
    return std::nullopt;
}

void Files::noteMissing(const Directive &include, bool hasFolder) const
{
    const std::string missing = "no file matches " + inQuotes(include.argument(0));
    if (isKnownToHaveNoLimits(include.argument(0)) || (hasFolder && isPattern(include.argument(0))))
        m_notes.other(include, missing);
    else
        m_notes.partial(
            include,
            missing +
                ", so any limits in it are left out. Import the output of nginx -T to have every file.");
}

std::vector<SourceText> Files::includedBy(const Directive &include)
{
    const std::string &written = include.arguments[0].text;
    if (!m_dumped.empty()) {
        std::vector<SourceText> found = fromDump(written);
        if (found.empty())
            noteMissing(include, true);
        return found;
    }
    const std::optional<fs::path> own = inTree(written);
    const std::vector<std::string> paths =
        filesMatching(own ? own->native() : resolveBeside(m_path, written));
    if ((!own || (paths.empty() && !isPattern(written))) && !isKnownToHaveNoLimits(written))
        m_notes.missFile();
    if (paths.empty())
        noteMissing(include, own.has_value());
    else if (!own && !isKnownToHaveNoLimits(written))
        m_notes.difference(include, concat(inQuotes(written),
                                           " is not in the imported folder, so this machine's own was read"));
    else if (own && fs::path(written).is_absolute() && *own != written)
        m_notes.other(include,
                      concat(inQuotes(written), " was read from the copy, as ", inQuotes(own->native())));

    std::vector<SourceText> texts;
    for (std::string path : paths) {
        // A copy of sites-enabled has links to where the tree used to be.
        std::error_code failure;
        if (const fs::path target = fs::read_symlink(path, failure); target.is_absolute()) {
            const std::optional<fs::path> copy = inTree(target);
            if (copy && *copy != path)
                path = *copy;
            else if (own)
                m_notes.difference(include, concat(inQuotes(path), " links to ", inQuotes(target.native()),
                                                   ", so this machine's own was read"));
        }
        const Result<std::string> bytes = readFile(path);
        if (bytes)
            texts.push_back({path, decoded(*bytes, path)});
        else if (!fs::exists(path, failure))
            m_notes.partial(include,
                            inQuotes(path) +
                                " links to a file that is not here, so any limits in it are left out");
        else
            fail(include, include.arguments[0], bytes.error().text());
    }
    return texts;
}

} // namespace headgate::nginx
