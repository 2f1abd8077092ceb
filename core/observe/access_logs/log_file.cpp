#include "core/observe/access_logs/log_file.h"

#include "core/base/text.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <system_error>

namespace headgate {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t bufferBytes = 64 * 1024;
constexpr int gzipWindowBits = MAX_WBITS + 16;

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> otherPackers{
    {{"BZh", "bzip2"}, {"\xfd\x37zXZ\0"sv, "xz"}, {"\x28\xb5\x2f\xfd", "zstd"}, {"PK\3\4", "zip"}}};

std::string lastFailure()
{
    return std::generic_category().message(errno);
}

} // namespace

Result<std::unique_ptr<LogFile>> LogFile::open(const std::string &path)
{
    const auto failure = [&](const std::string &cause) {
        return Error{.message = "Cannot read the log: " + cause + '.', .file = path};
    };
    const int descriptor =
        path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return failure(lastFailure());
    auto file = std::make_unique<LogFile>(descriptor);
    struct stat status {};
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode))
        return failure("it is a folder");
    file->m_size = S_ISREG(status.st_mode) ? status.st_size : 0;
    file->refill();
    for (const auto &[magic, name] : otherPackers) {
        if (file->m_unread.starts_with(magic))
            return failure(concat("it is packed with ", name, ". Unpack it first, or use gzip"));
    }
    file->m_isGzip = file->m_unread.starts_with("\x1f\x8b");
    if (file->m_isGzip && inflateInit2(&file->m_stream, gzipWindowBits) != Z_OK)
        return failure("zlib could not start");
    return file;
}

LogFile::LogFile(int descriptor) : m_descriptor(descriptor), m_buffer(bufferBytes) {}

LogFile::~LogFile()
{
    if (m_isGzip)
        inflateEnd(&m_stream);
    close(m_descriptor);
}

std::size_t LogFile::read(std::span<char> out)
{
    if (m_isGzip)
        return unpack(out);
    const std::size_t copied = m_unread.copy(out.data(), out.size());
    m_unread.remove_prefix(copied);
    return copied + readRaw(out.subspan(copied));
}

double LogFile::progress() const
{
    return m_size == 0 ? 0 : std::min(1.0, double(m_position - m_unread.size()) / double(m_size));
}

std::size_t LogFile::readRaw(std::span<char> out)
{
    std::size_t filled = 0;
    while (filled < out.size() && !m_hasEnded) {
        const ssize_t count = ::read(m_descriptor, out.data() + filled, out.size() - filled);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            m_trouble = concat("The log could not be read to its end: ", lastFailure(), '.');
        m_hasEnded = count <= 0;
        filled += std::max<ssize_t>(count, 0);
    }
    m_position += filled;
    return filled;
}

bool LogFile::refill()
{
    m_unread = {m_buffer.data(), readRaw(m_buffer)};
    return !m_unread.empty();
}

std::size_t LogFile::unpack(std::span<char> out)
{
    m_stream.next_out = reinterpret_cast<Bytef *>(out.data());
    m_stream.avail_out = out.size();
    while (m_stream.avail_out > 0 && m_trouble.empty()) {
        if (m_unread.empty() && !refill() && !m_isInMember)
            break;
        if (!m_isInMember && m_unread.front() == '\0') { // Padding may follow a member.
            m_unread.remove_prefix(1);
            continue;
        }
        m_stream.next_in = reinterpret_cast<Bytef *>(const_cast<char *>(m_unread.data()));
        m_stream.avail_in = m_unread.size();
        const int outcome = inflate(&m_stream, Z_NO_FLUSH);
        m_unread.remove_prefix(m_unread.size() - m_stream.avail_in);
        m_isInMember = outcome != Z_STREAM_END;
        if (outcome == Z_STREAM_END)
            inflateReset(&m_stream);
        else if (outcome == Z_BUF_ERROR)
            m_trouble = "The gzip file is cut short; the lines before the cut were read.";
        else if (outcome != Z_OK)
            m_trouble = concat("The gzip file is damaged before byte ", m_position - m_unread.size(),
                               "; nothing after that was read.");
    }
    return out.size() - m_stream.avail_out;
}

} // namespace headgate
