#include "tests/fuzz/fuzzing.h"

#include "core/base/text.h"

#include <QTemporaryDir>

#include <cstdio>
#include <fstream>

namespace headgate {

void check(bool holds, std::string_view property, std::string_view evidence)
{
    if (holds)
        return;
    std::string report = concat("This does not hold: ", property, '\n');
    appendPrintable(report, evidence, "%");
    std::fprintf(stderr, "%s\n", report.c_str());
    std::abort();
}

void checkEqual(std::string_view found, std::string_view wanted, std::string_view property)
{
    if (found != wanted)
        check(false, property, concat("found <", found, ">, wanted <", wanted, '>'));
}

char takeByte(std::string_view &input)
{
    const char byte = input.empty() ? '\0' : input.front();
    input.remove_prefix(input.empty() ? 0 : 1);
    return byte;
}

std::vector<std::vector<char>> piecesOf(std::string_view bytes, std::size_t pieceSize)
{
    std::vector<std::vector<char>> pieces;
    while (!bytes.empty()) {
        const std::string_view piece = bytes.substr(0, pieceSize);
        pieces.emplace_back(piece.begin(), piece.end());
        bytes.remove_prefix(piece.size());
    }
    return pieces;
}

std::string scratchFile(std::string_view name, std::string_view bytes)
{
    static const QTemporaryDir folder;
    check(folder.isValid(), "there is a temporary folder");
    std::string path = concat(folder.path().toStdString(), '/', name);
    std::remove(path.c_str()); // Some file systems flush a file that is truncated and written again.
    std::ofstream file(path, std::ios::binary);
    check((file << bytes).flush().good(), "the temporary file is written", path);
    return path;
}

} // namespace headgate

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    headgate::fuzz({reinterpret_cast<const char *>(data), size});
    return 0;
}
