// The bytes of a file or of standard input, unpacked if they are gzipped.
#pragma once

#include "core/base/result.h"

#include <zlib.h>

#include <memory>
#include <span>
#include <vector>

namespace headgate {

class LogFile {
public:
    [[nodiscard]] static Result<std::unique_ptr<LogFile>> open(const std::string &path);

    /// Takes over the descriptor.
    explicit LogFile(int descriptor);
    ~LogFile();
    LogFile(const LogFile &) = delete;
    LogFile &operator=(const LogFile &) = delete;

    /// Fills `out`, or less of it at the end. Returns how many bytes it wrote.
    [[nodiscard]] std::size_t read(std::span<char> out);
    [[nodiscard]] double progress() const;
    /// 0 for a pipe, which cannot be opened a second time either.
    [[nodiscard]] std::uint64_t size() const { return m_size; }
    /// A sentence on why the bytes ended early. Empty if they did not.
    [[nodiscard]] const std::string &trouble() const { return m_trouble; }

private:
    std::size_t readRaw(std::span<char> out);
    bool refill();
    std::size_t unpack(std::span<char> out);

    int m_descriptor;
    std::uint64_t m_size = 0;
    std::uint64_t m_position = 0;
    std::vector<char> m_buffer;
    std::string_view m_unread; ///< Of `m_buffer`.
    z_stream m_stream{};
    bool m_isGzip = false;
    bool m_isInMember = false;
    bool m_hasEnded = false;
    std::string m_trouble;
};

} // namespace headgate
