// What the fuzz targets share. A check that fails aborts, so that libFuzzer keeps the input.
#pragma once

#include "core/base/result.h"

#include <string_view>
#include <vector>

namespace headgate {

/// Each target defines this.
void fuzz(std::string_view input);

void check(bool holds, std::string_view property, std::string_view evidence = {});
void checkEqual(std::string_view found, std::string_view wanted, std::string_view property);

/// Whether there is a value. An error must have a message that can be shown.
template <typename T>
[[nodiscard]] bool isAccepted(const Result<T> &result)
{
    if (!result)
        check(!result.error().message.empty(), "an error has a message");
    return static_cast<bool>(result);
}

template <typename T>
T accepted(Result<T> result, std::string_view property, std::string_view evidence = {})
{
    if (!result)
        check(false, property, result.error().text() + ", in: " + std::string(evidence));
    return *std::move(result);
}

/// Zero if the input is empty.
char takeByte(std::string_view &input);

/// Each piece has its own allocation of just its size, so that a read past its end is found.
[[nodiscard]] std::vector<std::vector<char>> piecesOf(std::string_view bytes, std::size_t pieceSize);

/// Writes a file in this process's temporary folder, and returns its path.
std::string scratchFile(std::string_view name, std::string_view bytes);

} // namespace headgate
