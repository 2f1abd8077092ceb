// Whole numbers and texts as bytes, for what is stored in bulk.
#pragma once

#include "core/base/duration.h"

#include <concepts>
#include <string>
#include <vector>

namespace headgate {

/// Seven bits to a byte, the lowest first.
inline void appendVarint(std::string &out, std::uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        out += static_cast<char>(number | 0x80);
    out += static_cast<char>(number);
}

/// A struct takes part with `static void parts(auto &self, auto &pack)`, which calls `pack` with its members.
class Packer {
public:
    /// An `Instant` means nothing to another process, so it is stored as its distance from `origin`.
    explicit Packer(Instant origin = {}) : m_origin(origin) {}

    template <typename... Values>
    void operator()(const Values &...values)
    {
        (put(values), ...);
    }

    [[nodiscard]] std::string &bytes() { return m_bytes; }

private:
    template <typename T>
    void put(const T &value)
    {
        if constexpr (std::unsigned_integral<T>) {
            appendVarint(m_bytes, value);
        } else if constexpr (std::signed_integral<T>) {
            put(static_cast<std::uint64_t>(value) << 1 ^ (value < 0 ? UINT64_MAX : 0));
        } else if constexpr (std::same_as<T, Instant>) {
            put((value - m_origin).count());
        } else if constexpr (requires { value.time_since_epoch(); }) {
            put(value.time_since_epoch().count());
        } else if constexpr (std::same_as<T, std::string>) {
            put(value.size());
            m_bytes += value;
        } else if constexpr (requires { value.size(); }) {
            put(value.size());
            for (const auto &item : value)
                put(item);
        } else {
            T::parts(value, *this);
        }
    }

    Instant m_origin;
    std::string m_bytes;
};

/// Reads what a `Packer` wrote. Beyond the end, all is zero or empty.
class Unpacker {
public:
    explicit Unpacker(std::string_view bytes, Instant origin = {}) : m_origin(origin), m_rest(bytes) {}

    template <typename... Values>
    void operator()(Values &...values)
    {
        (take(values), ...);
    }

    template <typename T>
    [[nodiscard]] T next()
    {
        T value{};
        take(value);
        return value;
    }

    [[nodiscard]] bool isAtEnd() const { return m_rest.empty(); }

private:
    std::uint64_t varint()
    {
        std::uint64_t number = 0;
        for (int shift = 0; shift < 64 && !m_rest.empty(); shift += 7) {
            const auto byte = static_cast<unsigned char>(m_rest.front());
            m_rest.remove_prefix(1);
            number |= std::uint64_t(byte & 0x7f) << shift;
            if (byte < 0x80)
                break;
        }
        return number;
    }

    template <typename T>
    void take(T &value)
    {
        if constexpr (std::unsigned_integral<T>) {
            value = static_cast<T>(varint());
        } else if constexpr (std::signed_integral<T>) {
            const std::uint64_t folded = varint();
            value = static_cast<T>(folded >> 1 ^ (folded % 2 == 0 ? 0 : UINT64_MAX));
        } else if constexpr (std::same_as<T, Instant>) {
            value = m_origin + Duration(next<std::int64_t>());
        } else if constexpr (requires { value.time_since_epoch(); }) {
            value = T(typename T::duration(next<std::int64_t>()));
        } else if constexpr (std::same_as<T, std::string>) {
            const std::uint64_t size = varint();
            value = m_rest.substr(0, size);
            m_rest.remove_prefix(value.size());
        } else if constexpr (requires { value.size(); }) {
            value.clear();
            for (std::uint64_t left = varint(); left > 0 && !isAtEnd(); --left)
                take(value.emplace_back());
        } else {
            T::parts(value, *this);
        }
    }

    Instant m_origin;
    std::string_view m_rest;
};

} // namespace headgate
